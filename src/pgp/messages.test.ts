import * as openpgp from 'openpgp';
import { expect, test } from 'vitest';
import { EncryptionKey, mergeKeys, unlockKey } from './keys';
import { decrypt, decryptFrom, encrypt, isSignedBy } from './messages';
import { sampleKey } from './testing/keys';

const [reader, writer] = await Promise.all([sampleKey(), sampleKey()]);
const fit = (key) => EncryptionKey.check(key.toPublic(), new Date(), 'Sample');
const seal = async (message, options = {}) => openpgp.encrypt({ message, encryptionKeys: reader, ...options });
const text = (value) => openpgp.createMessage({ text: value });
const verdict = async (armored, key) => (await decrypt(armored, reader)).signatures[0].check(key);
const HOUR = 3_600_000;

test('a message has its checksum line even for a key that advertises AEAD', async () => {
  const modern = await sampleKey({ config: { aeadProtect: true } });
  const armored = await encrypt('\ufeff päss ', await fit(modern), [writer]);
  expect(armored).toMatch(/\n=[\w+/]{4}\n-----END/);
  expect(await decryptFrom(armored, modern, writer)).toBe('\ufeff päss ');
});

test('an unsigned or foreign message is not called signed, and every failure looks the same', async () => {
  const unsigned = await seal(await text('x'));
  expect(await isSignedBy(await decrypt(unsigned, reader), writer)).toBe(false);
  const foreign = await seal(await text('x'), { signingKeys: reader });
  const misaddressed = await encrypt('x', await fit(writer), [writer]);
  for (const armored of [unsigned, foreign, misaddressed, 'junk', unsigned.replace(/\n\n(.{100})./s, '\n\n$1!')]) {
    await expect(decryptFrom(armored, reader, writer)).rejects.toMatchObject({ code: 'cannotDecrypt', details: [] });
  }
});

test('a signature over other text is a mismatch', async () => {
  const signature = await openpgp.readSignature({
    armoredSignature: await openpgp.sign({ message: await text('signed'), signingKeys: writer, detached: true }),
  });
  expect(await verdict(await seal(await text('other'), { signature }), writer)).toBe('mismatch');
});

test('a signed message with a packet appended is rejected', async () => {
  const signed = await openpgp.sign({ message: await text('signed'), signingKeys: writer, format: 'object' });
  signed.packets.push((await text('forged')).packets[0]);
  await expect(decrypt(await seal(signed), reader)).rejects.toThrow('cannotDecrypt');
});

test('a compression bomb is refused', async () => {
  const config = { preferredCompressionAlgorithm: openpgp.enums.compression.zlib };
  const bomb = (size) =>
    openpgp
      .createMessage({ binary: new Uint8Array(size) })
      .then((message) => seal(message.compress(config.preferredCompressionAlgorithm)));
  expect((await decrypt(await bomb(1000), reader)).text).toHaveLength(1000);
  await expect(decrypt(await bomb(17 * 1024 * 1024), reader)).rejects.toThrow('cannotDecrypt');
});

test('an oversized key derivation is refused', async () => {
  const config = {
    aeadProtect: true,
    s2kType: openpgp.enums.s2k.argon2,
    s2kArgon2Params: { passes: 1, parallelism: 1, memoryExponent: 8 },
  };
  const locked = await openpgp.encryptKey({ privateKey: writer, passphrase: 'sample', config });
  for (const { keyPacket } of locked.getKeys()) keyPacket.s2k.encodedM = 21;
  await expect(unlockKey(locked, 'sample')).rejects.toThrow('keyDerivationTooLarge');
});

test('an old signature outlives its key’s expiry or retirement, but not its compromise', async () => {
  const brief = await sampleKey({ keyExpirationTime: 2 * 3600 });
  const date = new Date(Date.now() - 23 * HOUR);
  expect(await verdict(await seal(await text('x'), { signingKeys: brief, date }), brief)).toBe('good');
  await expect(fit(brief)).rejects.toMatchObject({ code: 'recipientKeyExpired', details: ['Sample'] });

  const armored = await seal(await text('x'), { signingKeys: writer, date });
  const revoked = async (flag) =>
    (await openpgp.revokeKey({ key: writer, reasonForRevocation: { flag }, format: 'object' })).publicKey;
  const retired = await revoked(openpgp.enums.reasonForRevocation.keyRetired);
  expect(await verdict(armored, retired)).toBe('good');
  expect(await verdict(armored, await revoked(openpgp.enums.reasonForRevocation.keyCompromised))).toBe('unusable');
  await expect(fit(await mergeKeys(retired, writer.toPublic()))).rejects.toThrow('recipientKeyRevoked');
});

test('a signer’s fast clock does not void the signature', async () => {
  expect(
    await verdict(await seal(await text('x'), { signingKeys: writer, date: new Date(Date.now() + HOUR) }), writer),
  ).toBe('good');
});

test('nothing is encrypted to a weak key', async () => {
  await expect(fit(await sampleKey({ type: 'rsa', rsaBits: 1024, config: { minRSABits: 1024 } }))).rejects.toThrow(
    'recipientKeyWeak',
  );
});
