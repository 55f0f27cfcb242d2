import { describe, expect, test } from 'vitest';
import { ITEM_TYPES } from '../../../demo/client/item-types';
import { hasPlugin } from '../../passbolt/discovery';
import { startTotpEnrolment } from '../../passbolt/second-factors';
import { Consent } from '../../problems/consent';
import { fetchDirectory } from '../access/people';
import { planForEach } from '../access/plan';
import { catalogRecord } from '../account/catalog';
import { rightsOf } from '../account/rights';
import { openItem } from '../read/open-item';
import { connectVault, doJob, editItem, practice, syncedVault } from '../testing/practice';
import { sync } from './sync';

const FAILURES = [
  ...[400, 403, 404, 500].map((status) => ({ kind: 'status', status })),
  ...[200, 404].map((status) => ({ kind: 'html', status })),
];
const SIDE_REQUESTS = {
  '/settings.json': 'settings',
  '/users/me.json': 'me',
  '/resource-types.json': 'resourceTypes',
  '/metadata/types/settings.json': 'types',
  '/metadata/keys/settings.json': 'personalKeys',
  '/password-policies/settings.json': 'password',
  '/export-policies/settings.json': 'csvExport',
  '/password-expiry/settings.json': 'expiry',
  '/rbacs/me.json': 'rules',
  '/offline/settings.json': 'offline',
  '/metadata/keys.json': 'metadataKeys',
  '/folders.json': 'folders',
  '/users.json': 'people',
  // Only an aid to speed, so nothing is missing without it.
  '/metadata/session-keys.json': undefined,
};
const rights = (vault) => rightsOf(catalogRecord(vault).value);
const names = (vault) =>
  vault.index
    .all()
    .map(({ name }) => name)
    .sort();

describe('no side request takes the vault away', () => {
  async function team() {
    const { server, user } = await practice({ offlinePolicy: { max_items: 5 }, deniedActions: ['Secrets.copy'] });
    await server.addItem(user, { name: 'Own', folderId: server.addFolder(user, 'Folder') });
    await server.addItem(user, { name: 'Shared', metadataKey: 'shared' });
    return { server, user, known: await syncedVault(server, user) };
  }

  test('the list below is every request of a sync', async () => {
    const paths = (await team()).server.requests
      .map(({ path }) => path)
      .filter((path) => !/^\/(auth|resources)/.test(path));
    expect(new Set(paths)).toEqual(new Set(Object.keys(SIDE_REQUESTS)));
  });

  test.each(Object.entries(SIDE_REQUESTS))('%s', async (failing, part) => {
    const { server, user, known } = await team();
    const { missing, ...before } = structuredClone(catalogRecord(known).value);
    expect(missing).toEqual([]);
    for (const fault of FAILURES) {
      const fresh = await connectVault(server, user);
      server.store.sessionKeys.clear();
      const mend = server.intercept(({ path }) => (path === failing ? fault : undefined));
      await Promise.all([sync(fresh), sync(known)]);
      mend();
      const forbidsOffline = part === 'offline' && fault.status === 403;
      expect(names(fresh)).toEqual(part === 'metadataKeys' ? ['', 'Own'] : ['Own', 'Shared']);
      expect(catalogRecord(fresh).value.missing).toEqual(part && !forbidsOffline ? [part] : []);
      expect(rightsOf(before)).toEqual(expect.arrayContaining(rights(fresh)));
      expect(names(known)).toEqual(['Own', 'Shared']);
      if (!forbidsOffline) expect(catalogRecord(known).value).toMatchObject(before);

      await Promise.all([sync(fresh), sync(known)]);
      expect([names(fresh), rights(fresh), catalogRecord(fresh).value.missing]).toEqual([
        ['Own', 'Shared'],
        rightsOf(before),
        [],
      ]);
    }
  });

  test.each(FAILURES)('and a list that fails with %j leaves the items that were known', async (fault) => {
    const { server, known } = await team();
    server.intercept(({ path }) => (path === '/resources.json' ? fault : undefined));
    await expect(sync(known)).rejects.toThrow();
    expect(names(known)).toEqual(['Own', 'Shared']);
  });
});

test('behind a proxy with its own 404 page, a lost item is told from a lost server', async () => {
  const { server, user } = await practice({ proxyOwns404: true });
  const [kept, deleted] = [
    await server.addItem(user, { name: 'Kept' }),
    await server.addItem(user, { name: 'Deleted' }),
  ];
  const vault = await syncedVault(server, user);
  server.store.resources.delete(deleted);
  await expect(openItem(vault, deleted, 'view', new Consent())).rejects.toThrow('notFound');
  const mend = server.intercept(() => ({ kind: 'html', status: 404 }));
  await expect(openItem(vault, kept, 'view', new Consent())).rejects.toThrow('proxyError');
  expect(names(vault)).toEqual(['Kept']);
  mend();
  server.suspend(user);
  server.expireAccessTokens();
  await expect(sync(vault)).rejects.toThrow('suspended');
});

describe('a large vault', () => {
  function addRows(server, user, count) {
    const dates = { created: '2025-01-01T00:00:00+00:00', modified: '2025-01-01T00:00:00+00:00' };
    for (let row = 0; row < count; row++) {
      const id = crypto.randomUUID();
      server.store.resources.set(id, {
        id,
        ...dates,
        name: `Item ${row}`,
        resource_type_id: ITEM_TYPES['password-and-description'].id,
      });
      server.store.permissions.add({ id, aco_foreign_key: id, aro: 'User', aro_foreign_key: user.id, type: 15 });
    }
  }

  test('of 100,000 items syncs from a server with stock memory, which logs no error', async () => {
    const { server, user } = await practice();
    addRows(server, user, 100_000);
    const vault = await syncedVault(server, user);
    expect([vault.index.size, server.errorLog]).toEqual([100_000, []]);
    await expect(vault.api.send({ path: '/resources.json', query: { limit: 12_000 } })).rejects.toThrow('serverError');
  }, 180_000);

  test('on a smaller server finds a page size that works, and keeps to it', async () => {
    const { server, user } = await practice({ maxRowsInReply: 2000 });
    addRows(server, user, 3000);
    const vault = await syncedVault(server, user);
    await sync(vault);
    expect([vault.index.size, server.errorLog.length]).toEqual([3000, 2]);
  });

  test('keeps an item that every pass missed, and drops one that is gone', async () => {
    const { server, user } = await practice();
    const [missed, gone] = [
      await server.addItem(user, { name: 'Missed' }),
      await server.addItem(user, { name: 'Gone' }),
    ];
    const vault = await syncedVault(server, user);
    server.store.resources.delete(gone);
    const hide = (id) =>
      server.intercept(({ query }) =>
        query.includes('page=') ? { kind: 'rewrite', body: (rows) => rows.filter((row) => row.id !== id) } : undefined,
      );
    const show = hide(missed);
    await sync(vault);
    expect([names(vault), catalogRecord(vault).value.missing]).toEqual([['Missed'], []]);
    show();
    hide(await server.addItem(user, { name: 'Never listed' }));
    await sync(vault);
    expect(catalogRecord(vault).value.missing).toEqual(['items']);
  });
});

test.each([
  [undefined, true],
  [true, true],
  [false, false],
  ['false', false],
  [0, false],
  [null, false],
])('a plugin with enabled: %j is on: %s', (enabled, on) => {
  expect(hasPlugin({ passbolt: { plugins: { sample: { enabled } } } }, 'sample')).toBe(on);
});

test('without folders a private item is still known as private, and an edit or an upgrade keeps it so', async () => {
  const { server, user } = await practice({ pluginsOff: ['folders'] });
  const ids = [
    await server.addItem(user, { name: 'New' }),
    await server.addItem(user, { name: 'Old', type: 'password-and-description' }),
  ];
  const vault = await syncedVault(server, user);
  expect(ids.map((id) => vault.item(id).personal)).toEqual([true, null]);
  await editItem(vault, ids[0], { name: 'Renamed' });
  for (const action of ['upgrade', 'expire'])
    await doJob(vault, action, () => ({ tasks: ids.map((id) => ({ action, id })), approved: {} }));
  expect(ids.map((id) => server.store.resources.get(id).metadata_key_type)).toEqual(['user_key', 'user_key']);
});

test('where personal keys have come to be forbidden, an edit asks before it uses the shared one', async () => {
  const { server, user } = await practice();
  const id = await server.addItem(user, { name: 'Private' });
  server.settings.metadataKeys.allow_usage_of_personal_keys = false;
  const asked = [];
  await editItem(await syncedVault(server, user), id, { username: 'new' }, asked);
  expect(asked).toEqual([{ kind: 'toSharedKey', details: ['Private'] }]);
});

test('work on many shared items says first that the server mails their people', async () => {
  const { server, user, colleague } = await practice();
  const shareWith = [{ user: colleague, type: 1 }];
  const ids = await Promise.all(
    [{ shareWith }, { shareWith }, {}].map((item) =>
      server.addItem(user, { name: 'Old', type: 'password-and-description', ...item }),
    ),
  );
  const vault = await syncedVault(server, user);
  for (const action of ['upgrade', 'expire']) {
    await expect(planForEach(vault, action, ids, new Consent())).rejects.toMatchObject({
      concerns: [{ kind: 'mailsPeople', details: ['2'] }],
    });
  }
  expect((await planForEach(vault, 'favourite', ids, new Consent())).tasks).toHaveLength(3);
});

test('on 5.1, someone who lacks only a later metadata key is still in the directory', async () => {
  const { server, boss, user } = await practice({ version: '5.1' });
  await server.rotateMetadataKey();
  server.store.metadataPrivateKeys.delete(server.store.metadataPrivateKeys.of(user.id).at(-1).id);
  const { people } = await fetchDirectory(await syncedVault(server, boss));
  expect(people.filter(({ lacksMetadataKey }) => lacksMetadataKey)).toMatchObject([{ id: user.id }]);
});

test('enrolling an app when one is on already says so', async () => {
  await expect(
    startTotpEnrolment({ send: async () => ({ body: { verified: '2025-01-01T00:00:00+00:00' } }) }),
  ).rejects.toThrow('mfaAlreadyOn');
});
