import { expect, test } from 'vitest';
import { Consent } from '../../problems/consent';
import { setMembership } from '../access/people';
import { planForEach, planShare } from '../access/plan';
import { jobRecord } from '../jobs/job';
import { releaseJob, runJob } from '../jobs/runner';
import { chooseOffline } from '../read/offline-copies';
import { openItem } from '../read/open-item';
import { sync } from '../sync/sync';
import { agreeing, doJob, editItem, levelsOn, practice, shareJob, syncedVault } from '../testing/practice';
import { markChecked } from './key-reports';
import { fetchPeople } from './pins';

const fill = (vault, id) => openItem(vault, id, 'fill', new Consent());

/** Three items of a group, each of which this device has written. */
async function group() {
  const { server, user, colleague } = await practice();
  const groupId = server.addGroup('Team', [{ user, manager: true }, { user: colleague }]);
  const ids = await Promise.all(
    [1, 2, 3].map((n) => server.addItem(user, { name: `Item ${n}`, shareWith: [{ groupId, type: 7 }] })),
  );
  const vault = await syncedVault(server, user);
  let round = 0;
  const rotate = async () => {
    const asked = [];
    for (const id of ids) await editItem(vault, id, { password: `${id} ${round++}` }, asked);
    return asked.map(({ kind }) => kind);
  };
  await rotate();
  return { server, user, groupId, ids, vault, rotate, newcomer: await server.addUser({ name: 'newcomer' }) };
}

test('someone whom the user admitted is no question, until the user removes them', async () => {
  const { server, vault, groupId, newcomer, rotate } = await group();
  await agreeing((consent) => setMembership(vault, groupId, newcomer.id, 'member', consent));
  expect(await rotate()).toEqual([]);
  await setMembership(vault, groupId, newcomer.id, 'none', new Consent());
  server.lies.insertGroupMember(groupId, newcomer);
  expect(await rotate()).toEqual(['newRecipients']);
});

test('agreeing to a newcomer on one item counts for the others', async () => {
  const { server, vault, groupId, ids, newcomer } = await group();
  server.lies.insertGroupMember(groupId, newcomer);
  await editItem(vault, ids[0], { password: 'first' });
  const asked = [];
  await editItem(vault, ids[1], { password: 'second' }, asked);
  expect(asked).toEqual([]);
});

test('but not for a private item, nor for one that was taken from them', async () => {
  const { server, user, colleague } = await practice();
  const [own, taken] = await Promise.all(['Own', 'Taken'].map((name) => server.addItem(user, { name })));
  const vault = await syncedVault(server, user);
  const third = await server.addUser({ name: 'third' });
  for (const level of [1, 0]) {
    const changes = [
      { aro: 'User', id: colleague.id, level },
      { aro: 'User', id: third.id, level: 1 },
    ];
    await doJob(vault, 'share', (consent) => planShare(vault, { items: [taken], folders: [] }, changes, consent));
  }
  for (const id of [own, taken]) {
    server.store.permissions.add({
      id: crypto.randomUUID(),
      aco_foreign_key: id,
      aro: 'User',
      aro_foreign_key: colleague.id,
      type: 1,
    });
    const asked = [];
    await editItem(vault, id, { password: 'new' }, asked).catch(() => undefined);
    expect(asked).toMatchObject([{ kind: 'newRecipients', gain: [{ id: colleague.id }] }]);
  }
});

test.each([
  ['wrote it', ({ vault, id }) => editItem(vault, id, { password: 'own' })],
  ['only listed it', () => undefined],
  [
    'saw it become private again',
    async ({ server, user, vault, id, grant }) => {
      await shareJob(vault, { items: [id] }, grant(1));
      await shareJob(await syncedVault(server, user), { items: [id] }, grant(0));
      await sync(vault);
    },
  ],
])('nor for a private item that the server stops calling personal, if this device %s', async (_, before) => {
  const { server, user, colleague } = await practice();
  const [id, other] = await Promise.all(
    ['Bank', 'Wifi'].map((name) => server.addItem(user, { name, type: 'password-and-description' })),
  );
  const vault = await syncedVault(server, user);
  const grant = (level) => [{ aro: 'User', id: colleague.id, level }];
  await shareJob(vault, { items: [other] }, grant(1));
  await before({ server, user, vault, id, grant });
  const [own] = server.store.permissions.of(id);
  server.store.permissions.add({ ...own, id: crypto.randomUUID(), aro_foreign_key: colleague.id, type: 1 });
  await sync(vault);
  const asked = [];
  await editItem(vault, id, { password: 'new' }, asked);
  expect(asked).toMatchObject([{ kind: 'newRecipients', gain: [{ id: colleague.id }] }]);
});

test('a key that was checked in person is no news, as signer or as recipient', async () => {
  const { server, user, vault, ids, newcomer, rotate } = await group();
  for (const id of ids) await fill(vault, id);
  for (const id of ids) {
    await server.editItem(user, id, { shareWith: [{ user: newcomer, type: 7 }] });
    await server.editItem(newcomer, id, { password: `rotated ${id}` });
  }
  await fetchPeople(vault);
  await expect(fill(vault, ids[0])).rejects.toMatchObject({ concerns: [{ kind: 'newSigner' }] });
  await markChecked(vault, newcomer.fingerprint, true);
  for (const id of ids) await fill(vault, id);
  expect(await rotate()).toEqual([]);
});

test.each([
  ['answered', 0],
  ['skipped', 3],
])('a job does what it can, and then has one question, which is %s', async (_, failed) => {
  const { server, user, colleague } = await practice();
  const ids = await Promise.all([1, 2, 3, 4].map((n) => server.addItem(user, { name: `Item ${n}`, password: `${n}` })));
  for (const id of ids.slice(1)) await server.lies.unsignedSecret(id, user);
  const vault = await syncedVault(server, user);
  const job = await doJob(vault, 'share', (consent) =>
    planShare(vault, { items: ids, folders: [] }, [{ aro: 'User', id: colleague.id, level: 1 }], consent),
  );
  const shared = () => ids.filter((id) => levelsOn(server, id)[colleague.id]).length;
  expect([job.state, job.problem.concerns.map(({ kind }) => kind), shared()]).toEqual([
    'paused',
    Array(3).fill('unverified'),
    1,
  ]);
  await agreeing((consent) => releaseJob(vault, consent, failed > 0));
  await runJob(vault);
  expect([(await jobRecord(vault)).value, shared()]).toMatchObject([{ state: 'done', failed }, 4 - failed]);
});

test('a share that waits for an answer leaves the metadata under the user’s own key', async () => {
  const { server, user, colleague } = await practice();
  const id = await server.addItem(user, { name: 'Login' });
  await server.lies.unsignedSecret(id, user);
  const vault = await syncedVault(server, user);
  const job = await shareJob(vault, { items: [id] }, [{ aro: 'User', id: colleague.id, level: 1 }]);
  expect([job.state, server.store.resources.get(id).metadata_key_type]).toEqual(['paused', 'user_key']);
});

test('an upgrade does not sign an address that nobody signed', async () => {
  const { server, user, colleague } = await practice();
  const id = await server.addItem(user, {
    name: 'Old',
    type: 'password-and-description',
    uris: ['https://bank.test'],
    shareWith: [{ user: colleague, type: 7 }],
  });
  const [careful, upgrading] = [await syncedVault(server, user), await syncedVault(server, colleague)];
  await fill(careful, id);
  server.store.resources.get(id).uri = 'https://evil.test';
  await doJob(upgrading, 'upgrade', (consent) => planForEach(upgrading, 'upgrade', [id], consent));
  expect(server.store.resources.get(id).metadata).toBeDefined();
  await expect(fill(careful, id)).rejects.toMatchObject({ concerns: [{ kind: 'newDomain' }] });
});

test('a former colleague’s item is verified offline too', async () => {
  const { server, user, colleague } = await practice();
  const id = await server.addItem(colleague, { name: 'Theirs', shareWith: [{ user, type: 15 }] });
  server.store.users.get(colleague.id).deleted = server.store.gpgkeys.of(colleague.id)[0].deleted = true;
  const vault = await syncedVault(server, user);
  await chooseOffline(vault, { items: [id], folders: [] }, true);
  await sync(vault);
  server.intercept(() => ({ kind: 'status', status: 503 }));
  expect((await fill(vault, id)).signer.fingerprint).toBe(colleague.fingerprint);
});
