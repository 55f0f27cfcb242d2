import { expect, onTestFinished, test, vi } from 'vitest';
import { seeded } from '../../../e2e/support/seeded';
import { Consent } from '../../problems/consent';
import { may } from '../account/rights';
import { folderPaths } from '../folders/folder-tree';
import { openItem } from '../read/open-item';
import { planDelete } from '../access/plan';
import { catalogRecord } from '../account/catalog';
import { chooseOffline } from '../read/offline-copies';
import { listVersions, readVersion } from '../undo/shelf-of-versions';
import { doJob, failing, createLogin, practice, reopen, syncedVault } from '../testing/practice';
import { syncRecord } from './sync-state';
import { stampOfRow } from '../items/item';
import { LatchkeyError } from '../../problems/errors';
import { sync, syncChanges, syncIfDue } from './sync';

const MINUTE = 60_000;

/** The clock stands still, so that changes share a second, until `wait` moves it. */
async function teamOf(count, { inOneSecond = 0 } = {}) {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  const { server, user, colleague } = await practice();
  const dated = (name, number) => ({
    name: `${name} ${number}`,
    modified: new Date(Date.now() - MINUTE * Math.max(number + 1, inOneSecond)),
  });
  const many = (name, length, step) => Array.from({ length }, (_, number) => dated(name, number * step));
  await server.addManyItems(
    colleague,
    many('Shared', count, 1).map((item) => ({ ...item, shareWith: [{ user, type: 7 }] })),
  );
  await server.addManyItems(colleague, many('Theirs', count / 10, 10));
  const vault = await syncedVault(server, user);
  const { resources, permissions } = server.store;
  const grantOn = (id) => permissions.of(id).find(({ aro_foreign_key }) => aro_foreign_key === user.id);
  const idsWhere = (shared) =>
    [...resources.values()].filter(({ id }) => Boolean(grantOn(id)) === shared).map(({ id }) => id);
  let made = 0;
  const changes = {
    create: () => server.addItem(colleague, { name: `New ${made++}`, shareWith: [{ user, type: 1 }] }),
    edit: (pick) => server.editItem(colleague, pick(idsWhere(true)), { name: `Edited ${made++}` }),
    delete: (pick) => resources.delete(pick(idsWhere(true))),
    lose: (pick) => permissions.delete(grantOn(pick(idsWhere(true))).id),
    async gain(pick) {
      const id = pick(idsWhere(false));
      const { modified } = resources.get(id);
      await server.editItem(colleague, id, { shareWith: [{ user, type: 1 }] });
      resources.get(id).modified = modified;
    },
  };
  const wait = (ms) => vi.setSystemTime(Date.now() + ms);
  /** What a sync asked for, once `ms` have passed. */
  async function costAfter(ms, synced = vault) {
    wait(ms);
    const before = server.requests.length;
    await syncIfDue(synced);
    const requests = server.requests.slice(before).filter(({ path }) => !path.startsWith('/auth/'));
    const lists = requests.filter(({ path, query }) => path === '/resources.json' && !query.includes('has-id'));
    return {
      requests: requests.length,
      lists: lists.length,
      kb: requests.reduce((sum, { bytes }) => sum + bytes, 0) / 1000,
      isFull: lists.some(({ query }) => query.includes('limit=5000')),
    };
  }
  const expectInStep = () => {
    const stamps = vault.index.all().map(({ id, modified, digest }) => `${id} ${modified} ${digest}`);
    const listed = idsWhere(true).map((id) => `${id} ${stampOfRow(resources.get(id))}`);
    expect(stamps.sort()).toEqual(listed.sort());
  };
  return { server, user, colleague, vault, changes, wait, costAfter, expectInStep, grantOn };
}

const middle = (ids) => ids[ids.length >> 1];

test('an idle sync is one short list, and ten changes of every kind cost under 200 kB', async () => {
  const { server, changes, costAfter, expectInStep } = await teamOf(1500);
  const idle = await costAfter(5 * MINUTE);
  expect(idle).toMatchObject({ requests: 1, lists: 1 });
  expect(idle.kb).toBeLessThan(20);

  const random = seeded(1);
  const pick = (ids) => ids[random(ids.length)];
  for (const kind of ['create', 'create', 'create', 'edit', 'edit', 'edit', 'edit', 'delete', 'delete', 'lose'])
    await changes[kind](pick);
  const busy = await costAfter(5 * MINUTE);
  expect(busy.isFull).toBe(false);
  expect(busy.kb).toBeLessThan(200);
  expectInStep();

  await changes.gain(middle);
  expect(await costAfter(5 * MINUTE)).toMatchObject({ isFull: false });
  expectInStep();
  expect(server.errorLog).toEqual([]);
});

test.each([1, 2, 3])(
  'random changes, many in one second, leave the index as the list is (seed %i)',
  async (seed) => {
    const { vault, changes, wait, expectInStep } = await teamOf(400, { inOneSecond: 150 });
    const random = seeded(seed);
    const pick = (ids) => ids[random(ids.length)];
    for (let round = 0; round < 20; round++) {
      // An old item gained and another lost leave no trace for a probe. The next test has that.
      const kinds = ['create', 'edit', ...(random(3) ? ['delete', 'lose'] : ['gain'])];
      for (let count = random(round % 7 ? 6 : 40); count > 0; count--) {
        await changes[pick(kinds)](pick);
        if (!random(8)) wait(1000);
      }
      await syncChanges(vault);
      expectInStep();
      wait(pick([0, 0, 1000, 5 * MINUTE]));
    }
  },
  60_000,
);

test('what a probe misses is caught on use, and by a full pass after twelve hours', async () => {
  const { vault, changes, costAfter, expectInStep, grantOn } = await teamOf(100);
  const [lost, lowered, later] = vault.index
    .all()
    .sort((a, b) => a.modified - b.modified)
    .map(({ id }) => id);
  await changes.lose(() => lost);
  await changes.gain(middle);
  grantOn(lowered).type = grantOn(later).type = 1;
  expect(await costAfter(5 * MINUTE)).toMatchObject({ requests: 1 });
  await expect(openItem(vault, lost, 'fill', new Consent())).rejects.toThrow('notFound');
  await openItem(vault, lowered, 'view', new Consent());
  expect([lost, lowered, later].map((id) => vault.index.get(id)?.level)).toEqual([undefined, 1, 7]);

  expect(await costAfter(11 * 60 * MINUTE)).toMatchObject({ isFull: false });
  expect(await costAfter(60 * MINUTE)).toMatchObject({ isFull: true });
  expect(vault.item(later).level).toBe(1);
  expectInStep();
  expect(await costAfter(5 * MINUTE)).toMatchObject({ requests: 1 });
});

test('an item that is kept offline is not filled once it is lost, though a gain hides that from the count', async () => {
  const { server, vault, changes, costAfter, expectInStep } = await teamOf(100);
  const { id } = middle(vault.index.all().sort((a, b) => a.modified - b.modified));
  await chooseOffline(vault, { items: [id], folders: [] }, true);
  const idle = await costAfter(5 * MINUTE);
  expect([idle.requests, idle.lists]).toEqual([2, 1]);
  await changes.lose(() => id);
  await changes.gain((ids) => ids.at(-1));
  await costAfter(5 * MINUTE);
  expectInStep();
  failing(server, () => true, 503);
  await expect(openItem(vault, id, 'fill', new Consent())).rejects.toThrow('serverError');
});

test('a server whose counts never add up is not asked for ever', async () => {
  const { vault, changes, costAfter } = await teamOf(100);
  await changes.lose(middle);
  // Every request by id denies all of them.
  const { send } = vault.api;
  vault.api.send = async (request) => {
    const reply = await send.call(vault.api, request);
    return request.query?.['filter[has-id][]']
      ? { ...reply, header: { ...reply.header, pagination: { count: 0 } } }
      : reply;
  };
  const cost = await costAfter(5 * MINUTE);
  expect([cost.isFull, vault.index.size]).toEqual([true, 99]);
  expect(cost.requests).toBeLessThan(170);
});

test('a change of groups brings a full pass, whether a probe or a write notices it', async () => {
  const { server, user, colleague, vault, changes, costAfter } = await teamOf(100);
  const join = (name) => server.addGroup(name, [{ user: colleague, manager: true }, { user }]);
  const first = join('First');
  await changes.gain((ids) => ids.at(-1));
  expect(await costAfter(5 * MINUTE)).toMatchObject({ isFull: true });
  const second = join('Second');
  await createLogin(vault, { name: 'Written', password: 'new' });
  expect(catalogRecord(vault).value.me.groups).toEqual([first, second]);
  expect(await costAfter(5 * MINUTE)).toMatchObject({ isFull: true });
});

test('a metadata key that is handed over later opens the items at the next sync', async () => {
  const { server, user, costAfter } = await teamOf(10);
  const withoutCopies = (keys) => keys.map((key) => ({ ...key, metadata_private_keys: [] }));
  const handOver = server.intercept(({ path }) =>
    path === '/metadata/keys.json' ? { kind: 'rewrite', body: withoutCopies } : undefined,
  );
  for (const { id } of server.store.sessionKeys.of(user.id)) server.store.sessionKeys.delete(id);
  const newcomer = await syncedVault(server, user);
  const unreadable = () => newcomer.index.all().filter(({ problem }) => problem).length;
  expect(unreadable()).toBe(10);
  handOver();
  await costAfter(5 * MINUTE, newcomer);
  expect(unreadable()).toBe(0);
});

test('deleting a folder alone asks anew what it holds, for the undo', async () => {
  const { server, user, vault } = await teamOf(10);
  const folderId = server.addFolder(user, 'Folder');
  const id = await server.addItem(user, { name: 'Own' });
  await sync(vault);
  await server.editItem(user, id, { folderId });
  await doJob(vault, 'delete', (consent) => planDelete(vault, { items: [], folders: [folderId] }, false, consent));
  const [version] = await listVersions(vault, folderId);
  expect(JSON.stringify(await readVersion(vault, version))).toContain(id);
});

test('rules are read again on unlock and before a write, and not by an idle sync', async () => {
  const { server, vault, wait, costAfter } = await teamOf(10);
  server.settings.deniedActions = ['Secrets.copy'];
  await costAfter(5 * MINUTE);
  expect(may(vault, 'copy')).toBe(true);
  wait(1000);
  const unlocked = await reopen({ ...vault, keys: { ...vault.keys, unlockedAt: Date.now() } });
  expect(await costAfter(0, unlocked)).toMatchObject({ lists: 1, isFull: false });
  expect(may(unlocked, 'copy')).toBe(false);
  await createLogin(vault, { name: 'Written', password: 'new' });
  expect(may(vault, 'copy')).toBe(false);
});

test('a new row brings its folder and its key along', async () => {
  const { server, user, vault, costAfter } = await teamOf(10);
  const folderId = server.addFolder(user, 'New folder');
  await server.rotateMetadataKey();
  const id = await server.addItem(user, { name: 'Under the new key', folderId, metadataKey: 'shared' });
  await costAfter(5 * MINUTE);
  expect([vault.item(id).name, folderPaths(vault).get(folderId)]).toEqual(['Under the new key', ['New folder']]);
});

test('what a full disk has refused is asked for again after a restart', async () => {
  const { vault, changes, costAfter, wait } = await teamOf(100);
  const { shelf } = vault.platform;
  const { put } = shelf;
  shelf.put = (name, record) =>
    name.startsWith('items/') ? Promise.reject(new LatchkeyError('storageFailed')) : put(name, record);
  await changes.edit(middle);
  const names = (opened) => opened.index.all().map(({ name }) => name);
  wait(MINUTE);
  await changes.create();
  await costAfter(5 * MINUTE);
  const restarted = await reopen(vault);
  expect(syncRecord(restarted).value.since * 1000).toBeLessThan(Date.now() - 5 * MINUTE);
  await costAfter(5 * MINUTE, restarted);
  expect(names(restarted).sort()).toEqual(names(vault).sort());
});
