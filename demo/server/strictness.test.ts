import { TOTP, URI } from 'otpauth';
import { expect, test } from 'vitest';
import { parseKey, seal } from '../client/pgp';
import { SLUGS } from '../client/item-types';
import { seedSampleVault, SHOP_LOGIN } from '../sample-vault';
import { startPracticeServer } from '.';
import { useTeam } from './testing/team';

const team = useTeam();
const sealedFor = async (user) => seal('x', await parseKey(user.armoredPublicKey));

test('the sample vault has every type, and the official extension would keep every item', async () => {
  const server = await startPracticeServer();
  const { user, items } = await seedSampleVault(server, (host, path) => `https://${host}${path}`);
  const read = await Promise.all(Object.values(items).map((id) => server.readItem(user, id)));
  await server.close();
  expect(new Set(read.map(({ slug }) => slug))).toEqual(new Set(SLUGS));
  expect(read[0].secret.password).toBe(SHOP_LOGIN.password);
});

test.each([
  [{ extraMetadata: { object_type: undefined } }, /object_type/],
  [{ extraMetadata: { uris: [null] } }, /uris/],
  [{ totpSecret: 'jbswy3dp' }, /secret_key/],
  [{ type: 'v5-pin-code', pin: '12' }, /pin_code/],
  [{ fields: [{ label: 'a', value: 'b' }], extraSecret: { custom_fields: [] } }, /custom fields/],
])('the strict reader drops %j', async (flaw, reason) => {
  const id = await team.server.addItem(team.owner, { name: 'Flawed', ...flaw });
  await expect(team.server.readItem(team.owner, id)).rejects.toThrow(reason);
});

test('a secret needs a correct armor checksum', async () => {
  const create = (data) => team.call(team.owner, 'POST', '/resources.json', { name: 'x', secrets: [{ data }] });
  const data = await sealedFor(team.owner);
  await expect(create(data.replace(/^=.{4}\n/m, ''))).rejects.toThrow('isValidOpenPGPMessage');
  await expect(create(data.replace(/^=.{4}$/m, '=AAAA'))).rejects.toThrow('isValidOpenPGPMessage');
  await expect(create(data)).resolves.toMatchObject({ name: 'x' });
});

test('a long address gets 414', async () => {
  const ids = (count) => `/resources.json?${`filter[has-id][]=${team.owner.id}&`.repeat(count)}`;
  expect((await team.raw(ids(100))).status).toBe(401);
  expect((await team.raw(ids(200))).status).toBe(414);
});

test('the client shares with a group and edits for everyone, across an expired token and MFA', async () => {
  const { server, colleague } = team;
  const careful = await server.addUser({ name: 'careful', totp: true });
  const groupId = server.addGroup('Readers', [{ user: colleague, manager: true }]);
  const client = await team.connect(careful);
  const id = await client.createItem({ name: 'Shared', password: 'old', shareWith: [{ groupId, type: 1 }] });
  server.expireAccessTokens();
  await client.editItem(id, { password: 'new' });
  expect((await server.readItem(colleague, id)).secret.password).toBe('new');
  expect(await client.listItems()).toEqual([{ id, name: 'Shared' }]);
  await client.close();
});

test('losing access expires an item only after a logged read, and leaves `modified` alone', async () => {
  const { server, owner, colleague } = team;
  for (const reads of [false, true]) {
    const id = await server.addItem(owner, { name: 'Lent', shareWith: [{ user: colleague, type: 1 }] });
    const row = Object.assign(server.store.resources.get(id), { modified: '2020-01-01T00:00:00+00:00' });
    if (reads) await team.call(colleague, 'GET', `/secrets/resource/${id}.json`);
    const permissions = [{ id: server.store.permissions.of(id)[1].id, delete: true }];
    await team.call(owner, 'PUT', `/share/resource/${id}.json`, { permissions });
    expect([row.expired !== null, row.modified]).toEqual([reads, '2020-01-01T00:00:00+00:00']);
    expect(server.store.secrets.of(id)).toHaveLength(1);
  }
});

test('each user has their own tree, and a reader cannot take an item out of a shared folder', async () => {
  const { server, owner, colleague } = team;
  const shareWith = [{ user: colleague, type: 1 }];
  const [mine, ours] = [server.addFolder(owner, 'Mine'), server.addFolder(owner, 'Ours', { shareWith })];
  const id = await server.addItem(owner, { name: 'Moved', folderId: mine, shareWith });
  const parent = async (user) => (await team.call(user, 'GET', `/resources/${id}.json`)).folder_parent_id;
  const move = (user, folder_parent_id) => team.call(user, 'PUT', `/move/resource/${id}.json`, { folder_parent_id });
  expect([await parent(owner), await parent(colleague)]).toEqual([mine, null]);
  await move(owner, ours);
  expect(await parent(colleague)).toBe(ours);
  await expect(move(colleague, null)).rejects.toThrow('has_folder_access');
});

test('only an administrator changes a role, and a group keeps a manager', async () => {
  const { server, admin, owner } = team;
  const role_id = (await team.call(owner, 'GET', '/roles.json')).find(({ name }) => name === 'admin').id;
  await expect(team.call(owner, 'PUT', `/users/${owner.id}.json`, { role_id })).rejects.toThrow('403');
  const invited = server.invite('invited');
  expect((await team.call(admin, 'PUT', `/users/${invited.id}.json`, { role_id })).role.name).toBe('admin');
  const groupId = server.addGroup('Managed', [{ user: owner, manager: true }]);
  const groups_users = [{ id: server.store.groupUsers.of(groupId)[0].id, delete: true }];
  await expect(team.call(owner, 'PUT', `/groups/${groupId}.json`, { groups_users })).rejects.toThrow('at_least_one');
});

test('enrolment needs the right code, and a code is owed from then on', async () => {
  const user = await team.server.addUser({ name: 'enrolling' });
  const { otpProvisioningUri } = await team.call(user, 'GET', '/mfa/setup/totp.json');
  const enrol = (totp) => team.call(user, 'POST', '/mfa/setup/totp.json', { otpProvisioningUri, totp });
  await expect(enrol('wrong')).rejects.toThrow('isValidOtp');
  // The server's clock is moved to the start of a step, so that the code cannot go stale on the way.
  const timestamp = Math.ceil(Date.now() / 30_000) * 30_000;
  team.server.settings.clockOffsetSeconds = (timestamp - Date.now()) / 1000;
  await enrol(new TOTP({ secret: URI.parse(otpProvisioningUri).secret }).generate({ timestamp }));
  await expect(team.call(user, 'GET', '/users/me.json')).rejects.toThrow('one-time code');
});
