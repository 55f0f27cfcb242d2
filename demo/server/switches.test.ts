import * as openpgp from 'openpgp';
import { describe, expect, test } from 'vitest';
import { connect } from '../client';
import { parseKey, unlock } from '../client/pgp';
import { startPracticeServer } from '.';
import { encryptBulkRows, makeMetadataKey } from './bulk-rows';
import { useTeam } from './testing/team';

const team = useTeam();

describe('faults', () => {
  test.each([
    [{ kind: 'drop-request' }, false],
    [{ kind: 'status', status: 429 }, false],
    [{ kind: 'html', status: 502 }, false],
    [{ kind: 'drop-reply' }, true],
    [{ kind: 'reset-after-write' }, true],
    [{ kind: 'truncate' }, true],
    [{ kind: 'garble' }, true],
  ])('%j fails the call, and whether the write lands is %s', async (fault, lands) => {
    const { server, owner } = team;
    const remove = server.intercept(({ path }) => (path === '/folders.json' ? fault : undefined));
    await expect(team.call(owner, 'POST', '/folders.json', { name: fault.kind })).rejects.toThrow();
    remove();
    expect([...server.store.folders.values()].some(({ name }) => name === fault.kind)).toBe(lands);
  });

  test('a rewrite replaces the body, and the log has the request', async () => {
    const remove = team.server.intercept(() => ({ kind: 'rewrite', body: (body) => `not ${body}` }));
    expect(JSON.parse((await team.raw('/healthcheck/status.json?a[b]=1')).text).body).toBe('not OK');
    remove();
    expect(team.server.requests.at(-1)).toMatchObject({
      path: '/healthcheck/status.json',
      query: 'a[b]=1',
      status: 200,
    });
  });
});

describe('lies', () => {
  async function verdicts(id) {
    const key = await unlock(team.owner);
    const message = await openpgp.readMessage({ armoredMessage: team.server.store.secrets.of(id)[0].data });
    const { signatures } = await openpgp.decrypt({ message, decryptionKeys: key, verificationKeys: key });
    return Promise.all(signatures.map(({ verified }) => verified.catch((error) => error.message)));
  }

  test.each([
    ['unsignedSecret', []],
    ['strangerSignedSecret', [expect.stringMatching(/Could not find signing key/)]],
    ['brokenSignature', [expect.stringMatching(/digest|verification failed/)]],
  ])('%s keeps the text and spoils the signature', async (lie, expected) => {
    const id = await team.server.addItem(team.owner, { name: lie, password: 'kept' });
    expect(await verdicts(id)).toEqual([true]);
    await team.server.lies[lie](id, team.owner);
    expect(await verdicts(id)).toEqual(expected);
    expect((await team.server.readItem(team.owner, id)).secret.password).toBe('kept');
  });

  test('metadata gains an address, then becomes v4', async () => {
    const { server, owner } = team;
    const id = await server.addItem(owner, { name: 'Target', password: 'p', metadataKey: 'shared' });
    await server.lies.addAddress(id, 'https://other.test');
    await server.lies.downgradeToV4(id);
    expect(await server.readItem(owner, id)).toMatchObject({
      slug: 'password-and-description',
      metadata: { name: 'Target', uri: 'https://other.test' },
    });
  });

  test.each([
    ['expireUserKey', /expired/],
    ['revokeUserKey', /revoked/],
  ])('%s serves the same key, unfit for encryption', async (lie, reason) => {
    const user = await team.server.addUser({ name: lie });
    await team.server.lies[lie](user);
    const [row] = team.server.store.gpgkeys.of(user.id);
    expect(row.fingerprint).toBe(user.fingerprint);
    await expect((await parseKey(row.armored_key)).getEncryptionKey()).rejects.toThrow(reason);
  });

  test('the holder of a changed key can log in and read', async () => {
    const user = await team.server.addUser({ name: 'changing' });
    const id = await team.server.addItem(user, { name: 'Kept', metadataKey: 'shared' });
    const changed = await team.server.lies.changeUserKey(user);
    await expect(team.connect(user)).rejects.toThrow('400');
    expect((await (await team.connect(changed)).readItem(id)).metadata.name).toBe('Kept');
  });

  test('a retired metadata key is served revoked, until it is rolled back', async () => {
    const { server } = team;
    const revoked = () =>
      Promise.all(
        [...server.store.metadataKeys.values()].map(async (row) => (await parseKey(row.armored_key)).isRevoked()),
      );
    await server.rotateMetadataKey();
    expect(await revoked()).toEqual([true, false]);
    server.lies.rollBackMetadataKey();
    expect(await revoked()).toEqual([false]);
  });
});

test('bulk rows survive JSON, and open on another server with the same keys', async () => {
  const metadataKey = await makeMetadataKey();
  const rows = JSON.parse(JSON.stringify(await encryptBulkRows(team.owner, metadataKey, 40)));
  const server = await startPracticeServer({ metadataKey });
  const user = await server.addUser({ name: 'user', armoredPrivateKey: team.owner.armoredPrivateKey });
  server.addBulkItems(user, rows);
  const client = await connect({
    ...user,
    url: server.url,
    userId: user.id,
    resolveTo: '127.0.0.1',
    ca: server.certificate.cert,
  });
  expect(await client.listItems()).toEqual(rows.map(({ id, name }) => ({ id, name })));
  await server.close();
  expect((await server.readItem(user, rows[2].id)).metadata.name).toBe(rows[2].name);
  const sessionKeys = { data: Buffer.from(rows[2].sessionKey.slice(2), 'hex'), algorithm: 'aes256' };
  const message = await openpgp.readMessage({ armoredMessage: rows[2].metadata });
  expect((await openpgp.decrypt({ message, sessionKeys })).data).toContain(rows[2].name);
});
