import { expect, test } from 'vitest';
import { answerTo, Consent } from '../../problems/consent';
import { createLogin, doJob, practice, syncedVault } from '../testing/practice';
import { pinsRecord } from '../trust/pins';
import { planMove, planShare, previewShare } from './plan';

async function sharing() {
  const { server, boss, user, colleague } = await practice();
  const groupId = server.addGroup('Ops', [{ user: boss, manager: true }]);
  const selection = { items: [await server.addItem(user, { name: 'Mine' })], folders: [] };
  const changes = [
    { aro: 'Group', id: groupId, level: 7 },
    { aro: 'User', id: colleague.id, level: 1 },
  ];
  const vault = await syncedVault(server, user);
  const shown = await previewShare(vault, selection, changes);
  const share = (given = changes) => planShare(vault, selection, given, new Consent([answerTo(shown)]));
  return { server, boss, colleague, vault, changes, shown, share };
}

test('a preview names each person with their level, agrees to nobody, and answers the share', async () => {
  const { boss, colleague, vault, shown, share } = await sharing();
  expect(shown.gain).toMatchObject([
    { id: boss.id, groups: ['Ops'], levels: [7] },
    { id: colleague.id, groups: [], levels: [1] },
  ]);
  expect((await pinsRecord(vault)).value.agreed).toBeUndefined();
  expect(Object.keys((await share()).approved)).toEqual([boss.id, colleague.id]);
});

test('a preview answers for no other level, and for no key that has changed since', async () => {
  const { server, colleague, changes, share } = await sharing();
  await expect(share([changes[0], { ...changes[1], level: 15 }])).rejects.toMatchObject({
    concerns: [{ kind: 'share' }],
  });
  await server.lies.changeUserKey(colleague);
  await expect(share()).rejects.toMatchObject({ concerns: [{ kind: 'personKey' }] });
});

test('a move and a new item name the folder that shares them', async () => {
  const { server, user, colleague } = await practice();
  const parentId = server.addFolder(user, 'Work');
  const folderId = server.addFolder(user, 'Ops', { parentId, shareWith: [{ user: colleague, type: 7 }] });
  const items = [await server.addItem(user, { name: 'Mine' })];
  const vault = await syncedVault(server, user);
  const [moving, making] = [[], []];
  await doJob(vault, 'move', (consent) => planMove(vault, { items, folders: [] }, folderId, consent), moving);
  await createLogin(vault, { name: 'Made' }, folderId, making);
  expect([...moving, ...making]).toMatchObject(
    ['move', 'create'].map((is) => ({ cause: { is, folder: ['Work', 'Ops'] }, gain: [{ levels: [7] }] })),
  );
});
