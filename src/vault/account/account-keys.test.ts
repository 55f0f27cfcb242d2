import { readFileSync } from 'node:fs';
import * as openpgp from 'openpgp';
import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { EncryptionKey, parsePrivateKey } from '../../pgp/keys';
import { encrypt } from '../../pgp/messages';
import { createAccount, protectWithNew, renewedKeyUnderPrimary, unlockAccount } from './account-keys';
import { wrapUnderPrimary } from './key-under-primary';

test('no account is made from a key whose only signing part is kept offline', async () => {
  const file = new URL('../../pgp/fixtures/keys/offline-primary.asc', import.meta.url);
  const key = await parsePrivateKey(readFileSync(file, 'utf8'));
  await expect(createAccount({}, 'id', key, 'sample-passphrase', new Date())).rejects.toThrow('keyCannotSign');
});

describe('the key under its primary key', () => {
  const PASSPHRASE = 'a long passphrase';
  const newKey = async (options) =>
    (await openpgp.generateKey({ userIDs: [{ name: 'Sample' }], format: 'object', ...options })).privateKey;
  let key, account, keys;

  beforeAll(async () => {
    key = await newKey();
    ({ account, keys } = await createAccount({}, 'id', key, PASSPHRASE, new Date()));
  });
  afterEach(() => void vi.restoreAllMocks());

  /** Unlocks, and tells how often the passphrase was hashed. */
  async function hashesToUnlock(stored, passphrase = PASSPHRASE) {
    const decrypt = vi.spyOn(openpgp.SecretKeyPacket.prototype, 'decrypt');
    expect(await unlockAccount(stored, passphrase)).toEqual({ ...keys, unlockedAt: expect.any(Number) });
    const { length } = decrypt.mock.calls;
    decrypt.mockRestore();
    return length;
  }

  test('gives the same keys for one hash of the passphrase, and none for a wrong one', async () => {
    expect(await hashesToUnlock(account)).toBe(1);
    await expect(unlockAccount(account, 'another passphrase')).rejects.toThrow('wrongPassphrase');
    expect(await renewedKeyUnderPrimary(account, key)).toBeUndefined();
  });

  test('serves an RSA key too', async () => {
    const rsa = await createAccount({}, 'id', await newKey({ type: 'rsa', rsaBits: 2048 }), PASSPHRASE, new Date());
    const decrypt = vi.spyOn(openpgp.SecretKeyPacket.prototype, 'decrypt');
    expect((await unlockAccount(rsa.account, PASSPHRASE)).armoredPrivateKey).toBe(rsa.keys.armoredPrivateKey);
    expect(decrypt).toHaveBeenCalledOnce();
  });

  test('is passed over and made anew when it is missing, damaged, forged or of an earlier passphrase', async () => {
    const cases = [
      [{ keyUnderPrimary: undefined }],
      [{ keyUnderPrimary: { ...account.keyUnderPrimary, data: 'not hex' } }],
      [{ keyUnderPrimary: await wrapUnderPrimary(await newKey(), account.armoredPrivateKey) }],
      [{ armoredPrivateKey: await protectWithNew(key, 'another passphrase') }, 'another passphrase'],
    ];
    for (const [changes, passphrase] of cases) {
      const changed = { ...account, ...changes };
      expect(await hashesToUnlock(changed, passphrase)).toBeGreaterThan(1);
      const keyUnderPrimary = await renewedKeyUnderPrimary(changed, key);
      expect(await hashesToUnlock({ ...changed, keyUnderPrimary }, passphrase)).toBe(1);
    }
  });

  test('spares no check of who signed the cache key', async () => {
    const recipient = await EncryptionKey.check(key.toPublic(), new Date(), 'Sample');
    const wrappedCacheKey = await encrypt(keys.cacheKey, recipient, [await newKey()]);
    await expect(unlockAccount({ ...account, wrappedCacheKey }, PASSPHRASE)).rejects.toThrow('damagedData');
  });

  test('is neither made nor used where the primary key is a stub, which anyone could copy', async () => {
    const offline = await newKey({ subkeys: [{}, { sign: true }] });
    offline.keyPacket.makeDummy();
    const made = await createAccount({}, 'id', offline, PASSPHRASE, new Date());
    expect(made.account.keyUnderPrimary).toBeUndefined();
    const stale = { ...made.account, keyUnderPrimary: account.keyUnderPrimary };
    expect((await unlockAccount(stale, PASSPHRASE)).cacheKey).toBe(made.keys.cacheKey);
  });
});
