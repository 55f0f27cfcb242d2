import { expect, test } from 'vitest';
import { labelOf, passkeysIn, passkeysTagged, tagOf, toField } from '../../passkeys/fields';
import { keePassXcFields, samplePasskey } from '../../passkeys/testing/samples';
import { decodeItem } from '../items/decode';
import { valuesForOthers } from '../logins/other-inputs';
import { compareWithHistory } from '../trust/since-last-use';

const sample = samplePasskey('ed25519');
const spread = keePassXcFields(sample);
const own = { id: 'own', ...toField(sample.passkey) };
const pem = spread.find(({ label }) => label.endsWith('PEM'));
const labelHalf = ({ id, label }) => ({ id, metadata_key: label });

function joined(inSecret, inMetadata) {
  const shown = inMetadata.map((field) => ({ ...labelHalf(field), metadata_value: field.value }));
  const hidden = inSecret.map(({ id, value }) => ({ id, secret_value: value }));
  const original = { custom_fields: [...inSecret.map(labelHalf), ...shown] };
  return decodeItem('v5-default', { original }, JSON.stringify({ password: '', custom_fields: hidden }), null).content;
}

test('no part of a passkey is taken from metadata', () => {
  expect(passkeysIn(joined([own, ...spread], []).fields)).toHaveLength(2);
  expect(passkeysIn(joined([], [own, { ...own, id: 'other', label: 'Room' }]).fields)).toEqual([]);
  for (const moved of spread.filter(({ label }) => !label.endsWith('USERNAME'))) {
    const rest = spread.filter((field) => field !== moved);
    expect(passkeysIn(joined(rest, [moved]).fields)).toEqual([]);
  }
});

test('a relabelled key goes to no site', () => {
  for (const name of ['USER_HANDLE', 'CREDENTIAL_ID'])
    expect(passkeysIn(keePassXcFields(samplePasskey(), { [name]: pem.value }))).toEqual([]);
  const content = { password: '', fields: [{ ...pem, label: 'Room' }] };
  expect(valuesForOthers([{ names: ['Room'] }], content, '').filter(Boolean)).toEqual([]);
});

test('a tag names only our own format, and no tag only KeePassXC’s', () => {
  const tag = tagOf(sample.passkey.credentialId);
  const dummy = { label: labelOf(sample.passkey), value: '' };
  expect([passkeysTagged([dummy, ...spread], tag), passkeysTagged([own], null)]).toEqual([[], []]);
});

test.each(['fill', 'write'])('KeePassXC’s labels are asked about unless a known person signed: %s', async (purpose) => {
  const vault = { index: new Map(), store: { keyedHash: async (text) => text } };
  const known = { name: 'Ada', fingerprint: 'A', firstSeen: 0 };
  const open = async (fields, metadataSigner) => {
    const metadata = { text: JSON.stringify({ custom_fields: fields.map(labelHalf) }), signatures: [] };
    const item = { id: 'one', name: 'Shop', domains: '' };
    const evidence = {
      item,
      ciphertext: 'same',
      secret: { signatures: [] },
      secretSigner: known,
      metadata,
      metadataSigner,
    };
    const { concerns, remember } = await compareWithHistory(vault, evidence, purpose);
    remember();
    return concerns.map(({ kind }) => kind).join();
  };
  expect([await open([own], null), await open(spread, known)]).toEqual(['', '']);
  expect([await open(spread, null), await open(spread, null)]).toEqual(['unverified', '']);
  expect(await open(spread.slice(1), null)).toBe('unverified');
  expect(await open(spread, { name: 'Eve', fingerprint: 'E', firstSeen: Infinity })).toBe('newSigner');
});
