import { sha256 } from '@noble/hashes/sha2.js';
import { toHex } from '../text/hex';
import { parseJson } from '../text/json';
import { fromKeePassXc, KEEPASSXC_PREFIX } from './keepassxc';
import { fromMembers, toMembers } from './members';
import type { Passkey } from './passkey';

// Passbolt's own clients drop members that they do not know, and keep custom fields. So a passkey is one of those.

interface Field {
  label: string;
  value: unknown;
}

/** The word is part of the format, and is never translated. */
const LABEL = /^Passkey ([a-z\d_.-]+) ([\da-f]{8})$/;

/** Tells a site's passkeys apart in a label, which can be read without the secret. */
export const tagOf = (credentialId: string): string =>
  toHex(sha256(new TextEncoder().encode(credentialId)).subarray(0, 4));

export const labelOf = ({ rpId, credentialId }: Pick<Passkey, 'rpId' | 'credentialId'>): string =>
  `Passkey ${rpId} ${tagOf(credentialId)}`;

/** A label only helps to find a passkey. The value decides which site it signs for. */
export function readLabel(label: string): { rpId: string; tag: string } | null {
  const [, rpId, tag] = LABEL.exec(label) ?? [];
  return rpId && tag ? { rpId, tag } : null;
}

/** A custom field, but for its id. */
export const toField = (passkey: Passkey) => ({
  type: 'password',
  label: labelOf(passkey),
  value: JSON.stringify(toMembers(passkey)),
});

const fromField = ({ value }: Field): Passkey | null => fromMembers(parseJson(String(value)));

/** Without its right label, a passkey is never found. Any other field is left as it is. */
export function withPasskeyLabel<F extends Field>(field: F): F {
  const passkey = fromField(field);
  return passkey ? { ...field, label: labelOf(passkey) } : field;
}

const isKeePassXcField = ({ label }: Field): boolean => label.startsWith(KEEPASSXC_PREFIX);

/** Whether a field holds a passkey or a part of one, even damaged or relabelled. It is no text to show, copy or fill. */
export const isPasskeyField = (field: Field): boolean =>
  isKeePassXcField(field) || LABEL.test(field.label) || fromField(field) !== null;

/** The usable passkeys among an item's custom fields, each with the fields that hold it. */
export function passkeysIn<F extends Field>(fields: readonly F[]): { passkey: Passkey; fields: F[] }[] {
  const keePassXcFields = fields.filter(isKeePassXcField);
  return [
    ...fields.map((field) => ({ passkey: fromField(field), fields: [field] })),
    { passkey: fromKeePassXc(keePassXcFields), fields: keePassXcFields },
  ].flatMap(({ passkey, fields }) => (passkey ? [{ passkey, fields }] : []));
}

/** A tag names a passkey in our own format alone, and null the one in KeePassXC's fields. */
export function passkeysTagged(fields: readonly Field[], tag: string | null): Passkey[] {
  if (tag === null) return [fromKeePassXc(fields)].filter((passkey) => passkey !== null);
  return fields.flatMap((field) => fromField(field) ?? []).filter(({ credentialId }) => tagOf(credentialId) === tag);
}
