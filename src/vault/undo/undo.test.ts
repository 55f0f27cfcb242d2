import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Consent } from '../../problems/consent';
import { setMembership } from '../access/people';
import { planDelete, planMove } from '../access/plan';
import { folderPaths } from '../folders/folder-tree';
import { openItem } from '../read/open-item';
import { sync } from '../sync/sync';
import { agreeing, doJob, editItem, levelsOn, practice, reopen, syncedVault } from '../testing/practice';
import { itemVersions, restoreVersion, undoEdit } from './item-versions';
import { planRestore, recentlyDeleted } from './recently-deleted';
import { dropExpiredVersions } from './shelf-of-versions';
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
  [...vault.index.all()]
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

  test('of a folder alone is undone by putting its content back', async () => {
    const { server, user } = await practice();
    const top = server.addFolder(user, 'Top');
    for (const folderId of [top, server.addFolder(user, 'Inner', { parentId: top })])
      await server.addItem(user, { name: 'Item', folderId });
    const vault = await syncedVault(server, user);
    await undo(vault, await remove(vault, { folders: [top] }, false));
    expect(placesIn(await syncedVault(server, user))).toEqual(['Top/Inner/Item', 'Top/Item']);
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

  test('when the delete never landed', async () => {
    const { server, user } = await practice();
    const id = await server.addItem(user, { name: 'Stays' });
    const vault = await syncedVault(server, user);
    server.intercept(({ method }) => (method === 'DELETE' ? { kind: 'status', status: 403 } : undefined));
    await remove(vault, { items: [id] });
    await sync(vault);
    expect(await stored(vault)).toEqual([]);
  });
});
