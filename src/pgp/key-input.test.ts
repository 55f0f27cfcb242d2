import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import * as openpgp from 'openpgp';
import { describe, expect, test } from 'vitest';
import { LatchkeyError } from '../problems/errors';
import { readKeyInput, readPrivateKeyInput } from './key-input';

const fixture = (name) => readFileSync(new URL(`fixtures/keys/${name}.asc`, import.meta.url), 'utf8');
const armored = fixture('plain');
const key = await openpgp.readPrivateKey({ armoredKey: armored });
const userIDs = { email: 'other@example.test' };
const other = await openpgp.generateKey({ userIDs, format: 'object' });
const v6 = await openpgp.generateKey({ userIDs, type: 'curve25519', config: { v6Keys: true } });
const message = await openpgp.createMessage({ text: 'hello' });
const encrypted = await openpgp.encrypt({ message, encryptionKeys: other.publicKey });
const signature = await openpgp.sign({ message, signingKeys: other.privateKey, detached: true });
const read = (input) => readKeyInput(Buffer.from(input));
const unframed = (text) => text.replace(/^-----.*$/gm, '');
const unchecked = (text) => text.replace(/^=.{4}\n/m, '');

const habits = {
  'with a byte-order mark and CRLF': (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`,
  'with CR alone': (text) => text.replaceAll('\n', '\r'),
  'in UTF-16': (text) => Buffer.from(text, 'utf16le'),
  'among Latin-1 prose': (text) => Buffer.from(`Voilà ma clé\n${text}\nÀ bientôt`, 'latin1'),
  'on one line': (text) => text.replaceAll('\n', ' '),
  'without line ends': (text) => text.replaceAll('\n', ''),
  'quoted twice': (text) => text.replace(/^/gm, '> > '),
  'quoted with initials': (text) => text.replace(/^/gm, 'SA> '),
  'with typographic dashes': (text) => text.replaceAll('-----', '—–'),
  'with odd spaces': (text) => text.replaceAll(' ', '\u00a0').replace(/.{30}/g, '$&\u200b'),
  'without a frame, among prose': (text) => `Here is my key\n${unframed(text)}\nBest regards`,
  'without frame or checksum, among prose': (text) => `my key\n${unframed(unchecked(text))}\nBest regards`,
  'in JSON from PHP': (text) => JSON.stringify({ armored_key: text, id: 1 }).replaceAll('/', '\\/'),
  'in JSON from .NET': (text) => JSON.stringify(text).replaceAll('+', '\\u002B'),
  'in JSON within JSON': (text) => JSON.stringify(JSON.stringify(text)),
  'in HTML': (text) => `<p>${text.replaceAll('\n', '<br />').replaceAll('+', '&#43;')}</p>`,
  'in a raw mail': (text) => `Content-Transfer-Encoding: quoted-printable\n\n${text.replaceAll('=', '=3D')}`,
  'in a URL': encodeURIComponent,
  'in rich text': (text) => `{\\rtf1\\ansi\\f0\\fs24 ${text.replaceAll('\n', '\\par\n')}}`,
  'in base64': (text) => btoa(text),
  'after other blocks': (text) => [encrypted, other.publicKey.armor(), signature, text].join('\n'),
};

describe.each([
  ['GnuPG', armored],
  ['Sequoia, with comments', fixture('sequoia-unprotected')],
  ['version 6', v6.privateKey],
])('a key from %s', (_, text) => {
  test.each(Object.entries(habits))('is read %s', async (_, mangle) => {
    const expected = await openpgp.readKey({ armoredKey: text });
    expect((await read(mangle(text))).write()).toEqual(expected.write());
  });
});

test('a binary key is read, also with a line end added', async () => {
  expect((await read(key.write())).write()).toEqual(key.write());
  expect((await read([...key.write(), 10])).write()).toEqual(key.write());
});

test('any wrapping and indentation gives the same key', async () => {
  const [, body, checksum] = /\n\n([^=]+)(=.{4})/.exec(armored);
  const gap = fc.constantFrom('\n', '\r\n', ' ', '\n\t', '\n> ', '\n\n', '\\n');
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 20, max: 200 }), gap, async (width, gap) => {
      const lines = body.replaceAll('\n', '').match(new RegExp(`.{1,${width}}`, 'g'));
      expect((await read([...lines, checksum].join(gap))).write()).toEqual(key.write());
    }),
  );
});

test('one wrong or missing character is always called damage', async () => {
  const place = fc.integer({ min: armored.indexOf('\n\n') + 2, max: armored.indexOf('\n=') - 1 });
  await fc.assert(
    fc.asyncProperty(place, fc.constantFrom('A', 'z', '0', '/', '!', ''), async (at, typo) => {
      fc.pre(armored[at] !== typo && armored[at] !== '\n');
      const mistyped = armored.slice(0, at) + typo + armored.slice(at + 1);
      await expect(read(mistyped)).rejects.toThrow(/keyInput(Checksum|Incomplete)/);
    }),
  );
});

test('arbitrary bytes are refused with a known error', async () => {
  await fc.assert(
    fc.asyncProperty(fc.uint8Array({ maxLength: 300 }), async (bytes) => {
      await expect(readKeyInput(bytes)).rejects.toBeInstanceOf(LatchkeyError);
    }),
  );
});

test.each([
  ['keyInputEmpty', ' \n'],
  ['keyInputTooLarge', armored + ' '.repeat(1024 * 1024)],
  ['keyInputNotFound', 'correct horse battery staple'],
  ['keyInputIncomplete', armored.slice(0, 600)],
  ['keyInputIncomplete', armored.slice(300)],
  ['keyInputIncomplete', key.write().slice(0, -9)],
  ['keyInputChecksum', other.publicKey.armor() + armored.replace('3YEc', '3YEd')],
  ['keyInputMessage', encrypted],
  ['keyInputMessage', unframed(encrypted)],
  ['keyInputMessage', (await openpgp.unarmor(encrypted)).data],
  ['keyInputSignature', signature],
  ['keyInputRevocation', other.revocationCertificate],
  ['keyInputSsh', '-----BEGIN OPENSSH PRIVATE KEY-----\nb3BlbnNzaA==\n-----END OPENSSH PRIVATE KEY-----'],
  ['keyInputSsh', 'ssh-ed25519 AAAAC3NzaC1lZDI1NTE5 sample'],
  ['keyInputCertificate', '-----BEGIN CERTIFICATE-----\nMIIB\n-----END CERTIFICATE-----'],
  ['keyInputPem', '-----BEGIN RSA PRIVATE KEY-----\nMIIB\n-----END RSA PRIVATE KEY-----'],
  ['keyInputFingerprint', key.getFingerprint()],
  ['keyInputPublic', key.toPublic().armor()],
  ['keyInputSeveral', armored + other.privateKey.armor()],
  ['keyInputStub', fixture('stub-only')],
])('the wrong thing is named: %s (%#)', async (code, input) => {
  await expect(readPrivateKeyInput(Buffer.from(input))).rejects.toThrow(code);
});

test('the same private key pasted twice is one key', async () => {
  expect((await readPrivateKeyInput(Buffer.from(armored + armored))).getFingerprint()).toBe(key.getFingerprint());
});
