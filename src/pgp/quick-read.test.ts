import fc from 'fast-check';
import * as openpgp from 'openpgp';
import { expect, test } from 'vitest';
import { EncryptionKey } from './keys';
import { decrypt, encrypt } from './messages';
import { quickRead, quickReadWithSessionKey } from './quick-read';
import { sampleKey } from './testing/keys';

const [reader, writer] = await Promise.all([sampleKey(), sampleKey()]);
const recipient = await EncryptionKey.check(reader.toPublic(), new Date(), 'Sample');

test('it reads what OpenPGP.js reads, however many have signed', async () => {
  const text = fc.string({ unit: 'grapheme', size: 'medium' });
  await fc.assert(
    fc.asyncProperty(text, fc.subarray([reader, writer]), async (written, signers) => {
      const armored = await encrypt(`${written}\n`, recipient, signers);
      const { text, sessionKey } = await decrypt(armored, reader);
      expect(await quickRead(armored, reader)).toEqual({ text, sessionKey });
      expect(quickReadWithSessionKey(armored, sessionKey)).toBe(text);
    }),
    { numRuns: 40 },
  );
});

test('no changed byte gives another text', async () => {
  const armored = await encrypt('the text', recipient, [writer]);
  const { data } = await openpgp.unarmor(armored);
  let refused = 0;
  for (let at = 0; at < data.length; at++) {
    const read = await quickRead(
      openpgp.armor(openpgp.enums.armor.message, data.with(at, data[at] ^ 1), 0, 0, '', true),
      reader,
    );
    if (read) expect(read.text).toBe('the text');
    else refused++;
  }
  // Only the recipient's key ID and a few length and type bytes of its packet go unread.
  expect(data.length - refused).toBeLessThan(16);
});

test('every other shape is left to OpenPGP.js', async () => {
  const message = () => openpgp.createMessage({ text: 'the text' });
  const doubled = await message();
  doubled.packets.push((await message()).packets[0]);
  const others = [
    { message: (await message()).compress(openpgp.enums.compression.zlib), encryptionKeys: reader },
    { message: await message(), encryptionKeys: [reader, writer] },
    { message: await message(), encryptionKeys: writer },
    { message: await message(), encryptionKeys: reader, sessionKey: { data: new Uint8Array(16), algorithm: 'aes128' } },
    { message: doubled, encryptionKeys: reader },
  ];
  for (const options of others) expect(await quickRead(await openpgp.encrypt(options), reader)).toBeUndefined();
  await fc.assert(
    fc.asyncProperty(
      fc.base64String(),
      async (junk) =>
        void expect(
          quickReadWithSessionKey(`-----BEGIN PGP MESSAGE-----\n\n${junk}\n=`, new Uint8Array(32)),
        ).toBeUndefined(),
    ),
  );
});
