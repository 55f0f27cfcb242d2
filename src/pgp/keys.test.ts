import { readFileSync } from 'node:fs';
import * as openpgp from 'openpgp';
import { expect, test } from 'vitest';
import { assertSignsAndDecrypts, parsePrivateKey, unlockKey } from './keys';
import { sampleKey } from './testing/keys';

const PASSPHRASE = 'sample-passphrase';

test('legacy AEAD protection is told from a wrong passphrase', async () => {
  const key = await parsePrivateKey(readFileSync(new URL('fixtures/keys/legacy-aead.asc', import.meta.url), 'utf8'));
  await expect(unlockKey(key, PASSPHRASE)).rejects.toThrow('keyLegacyProtection');
  await expect(unlockKey(key, 'other')).rejects.toThrow('wrongPassphrase');
});

test('standard AEAD protection opens', async () => {
  const config = { aeadProtect: true, preferredAEADAlgorithm: openpgp.enums.aead.ocb };
  const key = await openpgp.encryptKey({ privateKey: await sampleKey(), passphrase: PASSPHRASE, config });
  expect((await unlockKey(key, PASSPHRASE)).isDecrypted()).toBe(true);
  await expect(unlockKey(key, 'other')).rejects.toThrow('wrongPassphrase');
});

test('an offline primary key is enough beside a signing subkey, and a stub to decrypt with is not', async () => {
  const key = await sampleKey({ subkeys: [{}, { sign: true }] });
  key.keyPacket.makeDummy();
  await expect(assertSignsAndDecrypts(key, new Date())).resolves.toBeUndefined();
  key.subkeys[0].keyPacket.makeDummy();
  await expect(assertSignsAndDecrypts(key, new Date())).rejects.toThrow('keyCannotDecrypt');
});
