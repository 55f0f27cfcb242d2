import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Consent } from '../../problems/consent';
import { setMembership } from '../access/people';
import { planDelete, planMove } from '../access/plan';
import { folderPaths } from '../folders/folder-tree';
import { releaseJob, runJob } from '../jobs/runner';
import { openItem } from '../read/open-item';
import { sync } from '../sync/sync';
import {
  agreeing,
  doJob,
  editItem,
  failing,
  levelsOn,
  practice,
  reopen,
  shareJob,
  syncedVault,
} from '../testing/practice';
import { itemVersions, restoreVersion, undoEdit } from './item-versions';
import { planRestore, recentlyDeleted } from './recently-deleted';
import { dropExpiredVersions, dropVersionsOf } from './shelf-of-versions';
import { planUndo } from './undo-job';

const remove = (vault, selection, withContent = true, asked = []) =>
  doJob(
    vault,
    'delete',
    (consent) => planDelete(vault, { items: [], folders: [], ...selection }, withContent, consent),
    asked,
  );
const undo = (vault, job, asked) => doJob(vault, 'restore', (consent) => planUndo(vault, job.id, consent), asked);
const deleted = async (vault) => (await recentlyDeleted(vault, 100)).rows.map(({ name }) => name);
const stored = (vault) => vault.platform.shelf.names('undo/');
const placesIn = (vault) =>
  vault.index
    .all()
    .map(({ name, folderId }) => [...(folderPaths(vault).get(folderId) ?? []), name].join('/'))
    .sort();

describe('an edit', () => {
  test('is undone without touching what was changed since, unless that is the same part', async () => {
    const { server, user } = await practice();
    const id = await server.addItem(user, { name: 'Login', password: 'first' });
    const vault = await syncedVault(server, user);
    const edit = await editItem(vault, id, { password: 'second', name: 'Renamed' });
    await server.editItem(user, id, { note: 'from elsewhere' });
    await undoEdit(vault, id, edit.undo, new Consent());
    expect(await server.readItem(user, id)).toMatchObject({
      metadata: { name: 'Login' },
      secret: { password: 'first', description: 'from elsewhere' },
    });
    const again = await editItem(vault, id, { password: 'third' });
    await server.editItem(user, id, { password: 'theirs' });
    await expect(undoEdit(vault, id, again.undo, new Consent())).rejects.toThrow('changedSinceEdit');
  });

  test('can be undone though its reply was lost', async () => {
    const { server, user } = await practice();
    const id = await server.addItem(user, { name: 'Login', password: 'first' });
    const vault = await syncedVault(server, user);
    const stop = server.intercept(({ method, path }) =>
      method === 'PUT' && path.startsWith('/resources/') ? (stop(), { kind: 'drop-reply' }) : undefined,
    );
    await undoEdit(vault, id, (await editItem(vault, id, { password: 'second' })).undo, new Consent());
    expect((await server.readItem(user, id)).secret.password).toBe('first');
  });

  test('that never landed gives a later save nothing to undo', async () => {
    const { server, user } = await practice();
    const id = await server.addItem(user, { name: 'Login', password: 'first' });
    const vault = await syncedVault(server, user);
    const mend = failing(server, ({ method }) => method === 'PUT', 502);
    await expect(editItem(vault, id, { password: 'second' })).rejects.toThrow();
    mend();
    expect((await editItem(vault, id, { password: 'first' })).undo).toBeNull();
  });

  test('keeps every version until the lock when the server comes to forbid copies', async () => {
    const { server, user } = await practice();
    const id = await server.addItem(user, { name: 'Login', password: '1' });
    const vault = await syncedVault(server, user);
    for (const password of '234') await editItem(vault, id, { password });
    vault.keys.unlockedAt = Date.now() + 1;
    server.settings.offlinePolicy = null;
    await sync(vault);
    const passwords = async () => (await itemVersions(vault, id, new Consent())).map(({ values }) => values.password);
    expect(await passwords()).toEqual(['3', '2', '1']);
    vault.keys.unlockedAt++;
    expect(await passwords()).toEqual([]);
  });

  test('is in one history with the server’s revisions, and either can be restored', async () => {
    const { server, user } = await practice({ maxRevisions: 5 });
    const id = await server.addItem(user, { name: 'Login', password: 'first' });
    await server.editItem(user, id, { password: 'second' });
    const vault = await syncedVault(server, user);
    await editItem(vault, id, {
      password: 'third',
      fields: [{ id: crypto.randomUUID(), type: 'text', label: 'Later', value: 'kept' }],
    });
    const versions = await itemVersions(vault, id, new Consent());
    expect(versions).toMatchObject([
      { source: 'device', values: { password: 'second' } },
      { source: 'server', values: { password: 'first' } },
    ]);
    await restoreVersion(vault, id, versions[1].key, new Consent());
    expect((await server.readItem(user, id)).secret).toMatchObject({
      password: 'first',
      custom_fields: [{ secret_value: 'kept' }],
    });
    await restoreVersion(vault, id, versions[0].key, new Consent());
    expect((await server.readItem(user, id)).secret.password).toBe('second');
  });

  test('an unsigned version is not signed without a question', async () => {
    const { server, user } = await practice();
    const id = await server.addItem(user, { name: 'Login', password: 'planted' });
    await server.lies.unsignedSecret(id, user);
    const vault = await syncedVault(server, user);
    const { undo: version } = await editItem(vault, id, { password: 'own' });
    await expect(restoreVersion(vault, id, version, new Consent())).rejects.toMatchObject({
      concerns: [{ kind: 'unverified' }],
    });
  });
});

describe('a delete', () => {
  test('is undone whole: content, unknown members, folders, people, favourite and history', async () => {
    const { server, user, colleague } = await practice();
    const shareWith = [{ user: colleague, type: 7 }];
    const top = server.addFolder(user, 'Top', { shareWith });
    const inner = server.addFolder(user, 'Inner', { parentId: top, shareWith });
    server.addFolder(user, 'Empty', { parentId: top });
    const icon = { type: 'keepass-icon-set', value: 3 };
    const sample = {
      name: 'Login',
      password: 'first',
      note: 'note',
      totpSecret: 'JBSWY3DP',
      fields: [{ label: 'a', value: 'b' }],
      extraMetadata: { icon },
    };
    const id = await server.addItem(user, { ...sample, folderId: inner, shareWith, favourite: true });
    const vault = await syncedVault(server, user);
    await editItem(vault, id, { password: 'second' });
    const [before, levels] = [await server.readItem(user, id), levelsOn(server, id)];
    const job = await remove(vault, { folders: [top] });
    await sync(vault);
    expect([server.store.resources.size, job.subject, (await deleted(vault)).length]).toEqual([
      0,
      { name: 'Top', count: 1 },
      4,
    ]);
    const icons = (await recentlyDeleted(vault, 100)).rows.flatMap((row) => row.icon ?? []);
    expect(icons).toMatchObject([{ kind: 'login', glyph: 3 }]);

    const asked = [];
    expect(await undo(vault, job, asked)).toMatchObject({ state: 'done', failed: 0 });
    expect(asked).toMatchObject([{ kind: 'share', gain: [{ id: colleague.id }] }]);
    const [made] = vault.index.all();
    expect([await server.readItem(colleague, made.id), levelsOn(server, made.id), made.favourite]).toEqual([
      before,
      levels,
      true,
    ]);
    expect([placesIn(await syncedVault(server, colleague)), folderPaths(vault).size, await deleted(vault)]).toEqual([
      ['Top/Inner/Login'],
      3,
      [],
    ]);
    expect(await itemVersions(vault, made.id, new Consent())).toMatchObject([{ values: { password: 'first' } }]);
  });

  test.each([true, false])(
    'of a folder (with content: %s) is undone without what was deleted from it earlier',
    async (withContent) => {
      const { server, user } = await practice();
      const folderId = server.addFolder(user, 'Top');
      const [earlier] = await Promise.all(['Earlier', 'Kept'].map((name) => server.addItem(user, { name, folderId })));
      const vault = await syncedVault(server, user);
      await remove(vault, { items: [earlier] });
      await undo(vault, await remove(vault, { folders: [folderId] }, withContent));
      expect([placesIn(vault), await deleted(vault)]).toEqual([['Top/Kept'], ['Earlier']]);
    },
  );

  test('of a folder alone is undone by putting its content back', async () => {
    const { server, user } = await practice();
    const top = server.addFolder(user, 'Top');
    for (const folderId of [top, server.addFolder(user, 'Inner', { parentId: top })])
      await server.addItem(user, { name: 'Item', folderId });
    const vault = await syncedVault(server, user);
    await undo(vault, await remove(vault, { folders: [top] }, false));
    expect(placesIn(await syncedVault(server, user))).toEqual(['Top/Inner/Item', 'Top/Item']);
  });

  test.each([
    ['password-and-description', (server, id) => (server.store.resources.get(id).uri = 'https://other.test')],
    ['v5-default', (server, id) => server.lies.addAddress(id, 'https://other.test')],
  ])('of a %s with an address that nobody signed is undone only after a question', async (type, addAddress) => {
    const { server, user } = await practice();
    const id = await server.addItem(user, { name: 'Bank', type, uris: ['https://bank.test'] });
    const vault = await syncedVault(server, user);
    await openItem(vault, id, 'fill', new Consent());
    await addAddress(server, id);
    const job = await undo(vault, await remove(vault, { items: [id] }));
    expect([job.problem?.concerns, server.store.resources.size]).toMatchObject([[{ kind: 'newDomain' }], 0]);
    await agreeing((consent) => releaseJob(vault, consent));
    await runJob(vault);

    const [made] = server.store.resources.keys();
    if (type === 'v5-default') await server.lies.addAddress(made, 'https://third.test');
    else server.store.resources.get(made).uri = 'https://third.test';
    await expect(openItem(vault, made, 'fill', new Consent())).rejects.toMatchObject({
      concerns: [{ kind: 'newDomain', details: ['Bank', 'third.test'] }],
    });
  });

  test('is undone with no question when a known person signed the new address', async () => {
    const { server, user } = await practice();
    const id = await server.addItem(user, { name: 'Bank', uris: ['https://bank.test'] });
    const vault = await syncedVault(server, user);
    await openItem(vault, id, 'fill', new Consent());
    await server.editItem(user, id, { uris: ['https://other.test'] });
    expect(await undo(vault, await remove(vault, { items: [id] }))).toMatchObject({ state: 'done', failed: 0 });
  });

  test('of an unsigned secret is undone only after a question', async () => {
    const { server, user } = await practice();
    const id = await server.addItem(user, { name: 'Login' });
    await server.lies.unsignedSecret(id, user);
    const vault = await syncedVault(server, user);
    const job = await undo(vault, await remove(vault, { items: [id] }));
    expect(job.problem.concerns).toMatchObject([{ kind: 'unverified' }]);
  });

  test('made while the metadata key could not be had is undone once it can', async () => {
    const { server, user, colleague } = await practice();
    const id = await server.addItem(user, { name: 'Login', shareWith: [{ user: colleague, type: 7 }] });
    const mend = failing(server, ({ path }) => path === '/metadata/keys.json', 500);
    const vault = await syncedVault(server, user);
    const job = await remove(vault, { items: [id] });
    mend();
    await sync(vault);
    expect(await deleted(vault)).toEqual(['Login']);
    await undo(vault, job);
    expect(placesIn(vault)).toEqual(['Login']);
  });

  test('of an upgraded bare password is undone as v5, or not at all', async () => {
    const { server, user } = await practice();
    const [first, second] = await Promise.all(
      ['First', 'Second'].map((name) => server.addItem(user, { name, password: name, type: 'v5-password-string' })),
    );
    server.settings.metadataTypes.default_resource_types = 'v4';
    const vault = await syncedVault(server, user);
    await undo(vault, await remove(vault, { items: [first] }));
    expect(vault.index.all().filter(({ name }) => name === 'First')).toMatchObject([{ type: 'v5-default' }]);
    server.settings.metadataTypes.allow_creation_of_v5_resources = false;
    await sync(vault);
    const { failures } = await undo(vault, await remove(vault, { items: [second] }));
    expect(failures).toMatchObject([{ name: 'Second', problem: { code: 'cannotCreate' } }]);
  });

  test.each(['password-and-description', 'password-string', 'v5-password-string', 'v5-note'])(
    'of a %s is restored once, though the reply is lost',
    async (type) => {
      const { server, user } = await practice();
      const id = await server.addItem(user, { name: 'Item', type, password: 'secret', note: 'secret' });
      const vault = await syncedVault(server, user);
      await remove(vault, { items: [id] });
      const stop = server.intercept(({ method, path }) =>
        method === 'POST' && path === '/resources.json' ? (stop(), { kind: 'drop-reply' }) : undefined,
      );
      await doJob(vault, 'restore', (consent) => planRestore(vault, { items: [id], folders: [] }, consent));
      const read = await Promise.all([...server.store.resources.keys()].map((made) => server.readItem(user, made)));
      expect(read.map(({ secret }) => secret.password ?? secret.description ?? secret)).toEqual(['secret']);
    },
  );
});

test('a move is undone with the permissions that it changed', async () => {
  const { server, user, colleague } = await practice();
  const [own, team] = [
    server.addFolder(user, 'Own'),
    server.addFolder(user, 'Team', { shareWith: [{ user: colleague, type: 1 }] }),
  ];
  const ids = await Promise.all([own, undefined].map((folderId) => server.addItem(user, { name: 'Item', folderId })));
  const vault = await syncedVault(server, user);
  await undo(
    vault,
    await doJob(vault, 'move', (consent) => planMove(vault, { items: ids, folders: [] }, team, consent)),
  );
  expect([placesIn(vault), ...ids.map((id) => levelsOn(server, id))]).toEqual([
    ['Item', 'Own/Item'],
    { [user.id]: 15 },
    { [user.id]: 15 },
  ]);
});

test('a move that gives up ownership offers no undo, as its people would keep their access', async () => {
  const { server, user, boss } = await practice();
  const team = server.addFolder(boss, 'Team', { shareWith: [{ user, type: 7 }] });
  const id = await server.addItem(user, { name: 'Mine' });
  const vault = await syncedVault(server, user);
  const job = await doJob(vault, 'move', (consent) => planMove(vault, { items: [id], folders: [] }, team, consent));
  expect(job).toMatchObject({ failed: 0, undoable: false });
});

describe('what is kept goes', () => {
  async function kept(settings, deviceSettings) {
    const { server, boss, user } = await practice(settings);
    const groupId = server.addGroup('Team', [{ user: boss, manager: true }, { user }]);
    const [edited, gone] = await Promise.all(
      ['Edited', 'Gone'].map((name) =>
        server.addItem(boss, { name, password: 'first', shareWith: [{ groupId, type: 7 }] }),
      ),
    );
    const vault = await syncedVault(server, user, deviceSettings);
    await editItem(vault, edited, { password: 'second' });
    const asked = [];
    await remove(vault, { items: [gone] }, true, asked);
    const leave = async () =>
      agreeing(async (consent) => setMembership(await syncedVault(server, boss), groupId, user.id, 'none', consent));
    return { server, user, vault, edited, leave, undoable: asked[0].undoable };
  }

  test('after 30 days, with no key', async () => {
    const { vault } = await kept();
    onTestFinished(() => vi.useRealTimers());
    for (const [days, left] of [
      [29.9, 2],
      [0.2, 0],
    ]) {
      vi.setSystemTime(Date.now() + days * 86_400_000);
      await dropExpiredVersions(vault.platform.shelf, true);
      expect(await stored(vault)).toHaveLength(left);
    }
  });

  test('with access: at the next use, or the next sync', async () => {
    const { vault, edited, leave } = await kept();
    await sync(vault);
    await leave();
    await expect(openItem(vault, edited, 'view', new Consent())).rejects.toThrow('notFound');
    expect(await stored(vault)).toHaveLength(1);
    await sync(vault);
    expect(await stored(vault)).toEqual([]);
  });

  test('with a suspended account', async () => {
    const { server, user, vault } = await kept();
    server.suspend(user);
    server.expireAccessTokens();
    await expect(sync(vault)).rejects.toThrow('suspended');
    expect(await stored(vault)).toEqual([]);
  });

  test.each(['from the start', 'since'])('at the lock, where copies are forbidden %s', async (when) => {
    const { server, vault } = await kept({ offlinePolicy: when === 'since' ? undefined : null });
    server.settings.offlinePolicy = null;
    await sync(vault);
    expect(await deleted(await reopen(vault))).toEqual(['Gone']);
    await vault.platform.untilLockKey.set(undefined);
    expect(await deleted(await reopen(vault))).toEqual([]);
    await dropExpiredVersions(vault.platform.shelf, true);
    expect(await stored(vault)).toEqual([]);
  });

  test('nowhere, when it is turned off, and the review says so', async () => {
    const { vault, undoable } = await kept({}, { undoCopies: false });
    expect([await stored(vault), undoable]).toEqual([[], false]);
  });

  test.each([
    ['at once, when the delete is refused', 403, 0],
    ['at the next sync, when a delete with no answer never landed', 502, 1],
  ])('%s', async (_, status, untilSync) => {
    for (const kind of ['items', 'folders']) {
      const { server, user } = await practice();
      const id = kind === 'items' ? await server.addItem(user, { name: 'Stays' }) : server.addFolder(user, 'Stays');
      const vault = await syncedVault(server, user);
      failing(server, ({ method }) => method === 'DELETE', status);
      await remove(vault, { [kind]: [id] });
      expect(await stored(vault)).toHaveLength(untilSync);
      await sync(vault);
      expect(await stored(vault)).toEqual([]);
    }
  });

  describe('with the shared folder that it was in', () => {
    async function sharedFolder() {
      const { server, user, boss } = await practice();
      const shareWith = [{ user, type: 7 }];
      const top = server.addFolder(boss, 'Top', { shareWith });
      const inner = server.addFolder(boss, 'Inner', { shareWith, parentId: top });
      const id = await server.addItem(boss, { name: 'Theirs', shareWith, folderId: inner });
      const own = await server.addItem(user, { name: 'Own', folderId: inner });
      const vault = await syncedVault(server, user);
      for (const item of [id, own]) await remove(vault, { items: [item] });
      await sync(vault);
      const lose = async () => {
        await shareJob(await syncedVault(server, boss), { folders: [top] }, [{ aro: 'User', id: user.id, level: 0 }]);
        await sync(vault);
      };
      return { vault, inner, lose };
    }

    test('unless the user alone owned it', async () => {
      const { vault, lose } = await sharedFolder();
      await lose();
      expect(await deleted(vault)).toEqual(['Own']);
    });

    test('but not with one that this device deleted', async () => {
      const { vault, inner, lose } = await sharedFolder();
      await remove(vault, { folders: [inner] });
      await dropVersionsOf(vault, inner);
      await sync(vault);
      expect(await deleted(vault)).toEqual(['Own', 'Theirs']);
      await lose();
      expect(await deleted(vault)).toEqual(['Own']);
    });
  });
});
