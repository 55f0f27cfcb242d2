import { readFileSync } from 'node:fs';
import * as openpgp from 'openpgp';
import { expect, test } from 'vitest';
import { inspectKey } from './inspect';
import { EncryptionKey } from './keys';
import { unfitReason } from './policy';

const made = new Date('2025-01-01T00:00:00Z');
const now = new Date('2027-01-01T00:00:00Z');
const DAY = 86_400;
const fixture = (name) =>
  openpgp.readKey({ armoredKey: readFileSync(new URL(`fixtures/keys/${name}.asc`, import.meta.url), 'utf8') });
const generate = async (options = {}) => {
  const userIDs = { name: 'Sample User', email: 'User@Example.test' };
  return (await openpgp.generateKey({ userIDs, date: made, format: 'object', ...options })).privateKey;
};
const { keyCompromised, keyRetired } = openpgp.enums.reasonForRevocation;

test('a healthy key is described in full, in JSON', async () => {
  const key = await generate();
  const report = await inspectKey(key, now);
  expect(JSON.parse(JSON.stringify(report))).toStrictEqual(report);
  expect(report).toMatchObject({
    fingerprint: key.getFingerprint().toUpperCase(),
    version: 4,
    private: true,
    status: 'valid',
    algorithm: 'Ed25519',
    created: made.toISOString(),
    expires: null,
    canEncrypt: true,
    canSign: true,
    userIds: [{ name: 'Sample User', email: 'user@example.test', primary: true, revoked: false }],
    subkeys: [{ algorithm: 'X25519', usage: ['encrypt'], status: 'valid' }],
  });
});

test('photos and revoked IDs are marked', async () => {
  const { userIds, photos } = await inspectKey(await fixture('photo-and-revoked-id'), now);
  expect(userIds).toMatchObject([
    { email: 'zoe@xn--bcher-kva.example.test', revoked: false, primary: true },
    { email: 'old@example.test', revoked: true, primary: false, revocation: { reason: 'userIdInvalid' } },
  ]);
  expect(photos).toMatchObject([{ revoked: false, dataUrl: expect.stringMatching(/^data:image\/jpeg;base64,\/9j\//) }]);
  expect((await inspectKey(await fixture('revoked-photo'), now)).photos).toMatchObject([{ revoked: true }]);
});

test('an ID that the key never signed is not shown', async () => {
  const packets = (await generate()).toPacketList();
  packets.push(openpgp.UserIDPacket.fromObject({ email: 'admin@example.test' }));
  expect((await inspectKey(new openpgp.PrivateKey(packets), now)).userIds).toHaveLength(1);
});

test('expiry is judged at the stated time', async () => {
  const key = await generate({ keyExpirationTime: DAY });
  expect(await unfitReason(key, made)).toBeNull();
  expect(await unfitReason(key, now)).toBe('expired');
  expect(await unfitReason(key, new Date(0))).toBe('invalid');
  expect(await inspectKey(key, now)).toMatchObject({
    status: 'expired',
    expires: '2025-01-02T00:00:00.000Z',
    canEncrypt: false,
    canSign: false,
  });
});

test('a revoked key gives its reason', async () => {
  const key = await (await generate()).revoke({ flag: keyCompromised, string: 'Laptop lost' }, made);
  expect(await unfitReason(key, now)).toBe('revoked');
  expect((await inspectKey(key, now)).revocation).toEqual({ reason: 'compromised', text: 'Laptop lost' });
});

test('the only encryption subkey decides when it is revoked or expired', async () => {
  const key = await generate();
  key.subkeys[0] = await key.subkeys[0].revoke(key.keyPacket, { flag: keyRetired }, made);
  expect(await unfitReason(key, now)).toBe('revoked');
  expect(await inspectKey(key, now)).toMatchObject({
    status: 'valid',
    subkeys: [{ status: 'revoked', revocation: { reason: 'retired' } }],
  });
  expect(await unfitReason(await generate({ subkeys: [{ keyExpirationTime: DAY }] }), now)).toBe('expired');
});

test('RSA 2048 is fit; less, and DSA, are weak', async () => {
  const rsa = (rsaBits) => ({ type: 'rsa', rsaBits });
  const config = { minRSABits: 1024 };
  expect(await unfitReason(await generate(rsa(2048)), now)).toBeNull();
  expect(await unfitReason(await generate({ ...rsa(1024), config }), now)).toBe('weak');
  expect(await unfitReason(await generate({ subkeys: [rsa(1024)], config }), now)).toBe('weak');
  expect(await unfitReason(await fixture('dsa'), now)).toBe('weak');
});

test('a key that only signs is named as such', async () => {
  expect(await unfitReason(await generate({ subkeys: [] }), now)).toBe('noEncryptionKey');
});

test('a key flooded with signatures is refused', async () => {
  const key = await generate();
  key.users[0].otherCertifications = Array(2001).fill(key.users[0].selfCertifications[0]);
  expect(await unfitReason(key, now)).toBe('bloated');
  await expect(EncryptionKey.check(key, now, 'Sample')).rejects.toThrow('recipientKeyBloated');
  expect(await inspectKey(key, now)).toMatchObject({ status: 'invalid', canEncrypt: false });
});
