import { generateKeyPairSync } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isPasskeyField, passkeysIn, readLabel, tagOf, toField } from './fields';
import { toPasskey } from './passkey';
import { keePassXcFields, samplePasskey } from './testing/samples';

test.each([
  ['ec', -7],
  ['ed25519', -8],
  ['rsa', -257],
])('a passkey with an %s key fits one password field, and comes back from it', (type, algorithm) => {
  const { passkey } = samplePasskey(type, { hmac: { withUv: 'AAAA', withoutUv: 'BBBB' } });
  const field = toField(passkey);
  expect(passkey.algorithm).toBe(algorithm);
  expect(field.value.length).toBeLessThan(4096);
  expect(readLabel(field.label)).toEqual({ rpId: 'shop.test', tag: tagOf(passkey.credentialId) });
  expect(passkeysIn([{ label: 'PIN', value: 1234 }, field])).toEqual([{ passkey, fields: [field] }]);
});

test('any names, ids and flags come back as they were', () => {
  const { passkey: sample } = samplePasskey();
  const binary = fc.uint8Array({ minLength: 1 }).map((bytes) => Buffer.from(bytes));
  fc.assert(
    fc.property(binary, fc.string({ unit: 'binary' }), fc.boolean(), (id, username, backupEligible) => {
      const passkey = toPasskey({ ...sample, credentialId: id.toString('base64'), username, backupEligible });
      expect(passkey).toMatchObject({ credentialId: id.toString('base64url'), backedUp: backupEligible });
      expect(passkeysIn([toField(passkey)])[0].passkey).toEqual(passkey);
    }),
  );
});

test('KeePassXC’s fields are one passkey, whose flags are unset unless they are stored', () => {
  const sample = samplePasskey('ed25519');
  const fields = keePassXcFields(sample);
  expect(passkeysIn(fields)).toEqual([
    { passkey: { ...sample.passkey, backupEligible: false, backedUp: false }, fields },
  ]);
  expect(passkeysIn(keePassXcFields(sample, { FLAG_BE: '1', FLAG_BS: '1' }))[0].passkey).toEqual(sample.passkey);
  expect(fields.every(isPasskeyField)).toBe(true);
});

test('a damaged or relabelled passkey is still no ordinary field', () => {
  const field = toField(samplePasskey().passkey);
  const damaged = { ...field, value: field.value.slice(1) };
  expect(passkeysIn([damaged])).toEqual([]);
  expect([damaged, { ...field, label: 'Mine' }].every(isPasskeyField)).toBe(true);
  expect(isPasskeyField({ label: 'Passkey hint', value: 'the blue one' })).toBe(false);
});

test('a key on another curve, and junk, are no passkey', () => {
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-384' });
  const onAnotherCurve = privateKey.export({ type: 'pkcs8', format: 'der' }).toString('base64');
  expect(samplePasskey('ec', { privateKey: onAnotherCurve }).passkey).toBeNull();
  fc.assert(fc.property(fc.string(), fc.json(), (label, value) => !passkeysIn([{ label, value }]).length));
});
