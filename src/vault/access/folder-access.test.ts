import { expect, test } from 'vitest';
import { Consent } from '../../problems/consent';
import { addSubfolder } from '../folders/add-subfolder';
import { folderPaths } from '../folders/folder-tree';
import { setFolderName } from '../folders/write-folders';
import { findStrayOwners, planFollowFolder } from '../health/stray-owners';
import { Importer } from '../jobs/importer';
import { releaseJob, runJob } from '../jobs/runner';
import { sync } from '../sync/sync';
import { agreeing, createLogin, doJob, levelsOn, practice, shareJob, syncedVault } from '../testing/practice';
import { setMembership } from './people';
import { planMove, planShare } from './plan';

async function team() {
  const { server, boss, user, colleague } = await practice();
  const groupId = server.addGroup('Ops', [{ user: boss, manager: true }, { user }]);
  const shareWith = [{ groupId, type: 7 }];
  const folderId = server.addFolder(boss, 'Ops', { shareWith });
  return { server, boss, user, colleague, groupId, folderId, shareWith, ofFolder: levelsOn(server, folderId) };
}

test('what is made in a folder or moved into it has its permissions, and the review gives the own level', async () => {
  const { server, user, folderId, ofFolder } = await team();
  const own = server.addFolder(user, 'Own');
  const tree = server.addFolder(user, 'Tree', { parentId: own });
  const items = await Promise.all(
    [undefined, own, tree].map((folderId) => server.addItem(user, { name: 'Mine', folderId })),
  );
  const vault = await syncedVault(server, user);
  const asked = [[], [], []];
  const made = await createLogin(vault, { name: 'Made' }, folderId, asked[0]);
  const subfolder = await agreeing((consent) => addSubfolder(vault, 'Sub', folderId, consent), asked[1]);
  await doJob(
    vault,
    'move',
    (consent) => planMove(vault, { items: items.slice(0, 2), folders: [tree] }, folderId, consent),
    asked[2],
  );
  for (const id of [made, subfolder, tree, ...items]) expect(levelsOn(server, id)).toEqual(ofFolder);
  expect(asked).toMatchObject(Array(3).fill([{ kind: 'share', ownLevels: [7] }]));
  expect(vault.item(made).level).toBe(7);
});

test('giving up ownership is put to the user even when nobody gains access', async () => {
  const { server, user, folderId, boss, shareWith } = await team();
  const id = await server.addItem(user, { name: 'Shared', shareWith: [...shareWith, { user: boss, type: 15 }] });
  const vault = await syncedVault(server, user);
  await expect(planMove(vault, { items: [id], folders: [] }, folderId, new Consent())).rejects.toMatchObject({
    concerns: [{ gain: [], ownLevels: [7] }],
  });
});

test.each([
  ['at once', false],
  ['after a question about an item', true],
])('handing a folder over and leaving it reaches all that it holds, %s', async (_, unsigned) => {
  const { server, user, colleague } = await practice();
  const top = server.addFolder(user, 'Top');
  const middle = server.addFolder(user, 'Middle', { parentId: top });
  const deep = server.addFolder(user, 'Deep', { parentId: middle });
  const item = await server.addItem(user, { name: 'Item', folderId: deep });
  if (unsigned) await server.lies.unsignedSecret(item, user);
  const vault = await syncedVault(server, user);
  const job = await shareJob(vault, { folders: [top] }, [
    { aro: 'User', id: colleague.id, level: 15 },
    { aro: 'User', id: user.id, level: 0 },
  ]);
  await agreeing((consent) => releaseJob(vault, consent));
  await runJob(vault);
  expect(job).toMatchObject({ state: 'done', failures: [] });
  for (const id of [top, middle, deep, item]) expect(levelsOn(server, id)).toEqual({ [colleague.id]: 15 });
});

test('so does removing the group through which the user has it', async () => {
  const { server, boss, user, groupId } = await team();
  const shareWith = [{ groupId, type: 15 }];
  const folderId = server.addFolder(boss, 'Owned', { shareWith });
  const item = await server.addItem(boss, { name: 'Item', folderId, shareWith });
  await shareJob(await syncedVault(server, user), { folders: [folderId] }, [{ aro: 'Group', id: groupId, level: 0 }]);
  for (const id of [folderId, item]) expect(levelsOn(server, id)).toEqual({ [boss.id]: 15 });
});

test('owners left behind are found, by them or by another owner, and mended', async () => {
  const { server, boss, user, colleague, folderId, shareWith, ofFolder } = await team();
  const left = [...shareWith, { user: boss, type: 15 }];
  const subfolder = server.addFolder(user, 'Sub', { parentId: folderId, shareWith: left });
  const items = await Promise.all(
    [folderId, subfolder].map((folderId) => server.addItem(user, { name: 'Left', folderId, shareWith: left })),
  );
  await server.addItem(boss, { name: 'Meant', folderId, shareWith: [...shareWith, { user: colleague, type: 15 }] });
  await server.addItem(user, { name: 'Never shared', folderId });
  for (const person of [user, boss]) {
    const found = await findStrayOwners(await syncedVault(server, person));
    expect(found.map(({ name, people }) => `${name}: ${people}`)).toEqual([
      'Sub: Sample User',
      'Left: Sample User',
      'Left: Sample User',
    ]);
  }
  const vault = await syncedVault(server, user);
  await doJob(vault, 'share', (consent) => planFollowFolder(vault, { items, folders: [subfolder] }, consent));
  for (const id of [subfolder, ...items]) expect(levelsOn(server, id)).toEqual(ofFolder);
  expect([await findStrayOwners(vault), server.store.secretReads]).toEqual([[], []]);
});

test('sharing a tree, or importing into new folders, does not fetch the folder list for each', async () => {
  const { server, user, colleague } = await practice();
  const top = server.addFolder(user, 'Top');
  const below = Array.from({ length: 6 }, (_, place) => server.addFolder(user, `Sub ${place}`, { parentId: top }));
  const vault = await syncedVault(server, user);
  server.requests.length = 0;
  const changes = [{ aro: 'User', id: colleague.id, level: 1 }];
  await doJob(vault, 'share', (consent) => planShare(vault, { items: [], folders: [top] }, changes, consent));
  for (const name of 'abc') await addSubfolder(vault, name, null, new Consent());
  for (const id of below) expect(levelsOn(server, id)[colleague.id]).toBe(1);
  const lists = server.requests.filter(({ path, query }) => path === '/folders.json' && query.includes('limit=5000'));
  // One for the review, and one once it is agreed to.
  expect(lists.map(({ query }) => query.includes('contain[permissions]'))).toEqual([false, false]);
});

test('an encrypted folder name stays encrypted, and goes to the shared key when the folder is shared', async () => {
  const { server, user, colleague } = await practice();
  const id = server.addFolder(user, 'Hidden');
  await server.encryptFolderName(user, id);
  const vault = await syncedVault(server, user);
  await setFolderName(vault, id, 'Renamed', new Consent());
  expect(server.store.folders.get(id).metadata_key_type).toBe('user_key');
  await doJob(vault, 'share', (consent) =>
    planShare(vault, { items: [], folders: [id] }, [{ aro: 'User', id: colleague.id, level: 1 }], consent),
  );
  expect(folderPaths(await syncedVault(server, colleague)).get(id)).toEqual(['Renamed']);
  expect(JSON.stringify(server.requests)).not.toContain('Renamed');
});

test('where clear folders are forbidden, a new one is refused with the reason, and an import goes on without', async () => {
  const { server, user } = await practice();
  const known = server.addFolder(user, 'Known');
  server.settings.metadataTypes.allow_creation_of_v4_folders = false;
  const vault = await syncedVault(server, user);
  await expect(addSubfolder(vault, 'New', null, new Consent())).rejects.toThrow('cannotCreateFolders');
  const entry = {
    name: 'Entry',
    username: '',
    password: 'p',
    uris: [],
    note: '',
    description: '',
    otpauth: '',
    pin: '',
    fields: [],
    expires: null,
    folder: ['Known', 'New'],
  };
  const importer = new Importer(vault);
  expect(importer.preview(entry).problem.code).toBe('folderNotCreated');
  await importer.add(entry, 'key', new Consent());
  expect(vault.index.all()).toMatchObject([{ folderId: known }]);
});

test('admitting someone to a group logs no read of its secrets', async () => {
  const { server, boss, colleague, groupId, shareWith } = await team();
  const id = await server.addItem(boss, { name: 'Shared', password: 'secret', shareWith });
  const vault = await syncedVault(server, boss);
  await agreeing((consent) => setMembership(vault, groupId, colleague.id, 'member', consent));
  await sync(vault);
  expect([(await server.readItem(colleague, id)).secret.password, server.store.secretReads]).toEqual(['secret', []]);
});
