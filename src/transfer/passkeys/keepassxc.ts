import { passkeysIn } from '../../passkeys/fields';
import { fromKeePassXc, KEEPASSXC_PREFIX } from '../../passkeys/keepassxc';
import { bytesOf, type Passkey, toPasskey } from '../../passkeys/passkey';
import { parseJson } from '../../text/json';
import { fieldOf, type FoundPasskey, warningIf } from '../draft';
import { emptyEntry, type Entry, type Field } from '../entry';
import { hasAny, type JsonFormat, record, text } from '../json';

export const PASSKEY_TAG = 'Passkey';
/** Holds what KeePassXC has no string for. */
const REST = `${KEEPASSXC_PREFIX}LATCHKEY`;

export function passkeyFromStrings(strings: Field[]): FoundPasskey {
  const valueOf = (wanted: string) => strings.find(({ label }) => label === wanted)?.value;
  const passkey = fromKeePassXc(strings);
  const { credentialId, displayName, hmac } = record(parseJson(valueOf(REST) ?? ''));
  // KeePassXC may have put another passkey in the entry since.
  const whole = passkey && passkey.credentialId === credentialId ? toPasskey({ ...passkey, displayName, hmac }) : null;
  const hasFlag = valueOf(`${KEEPASSXC_PREFIX}FLAG_BE`) !== undefined;
  return { passkey: whole ?? passkey, warnings: warningIf(!hasFlag, 'passkeyFlagAssumed') };
}

function toPem(privateKey: string): string {
  const base64 = btoa(String.fromCharCode(...bytesOf(privateKey)));
  return `-----BEGIN PRIVATE KEY-----\n${base64.replace(/.{1,64}/g, '$&\n')}-----END PRIVATE KEY-----\n`;
}

export function stringsOfPasskey(passkey: Passkey): Field[] {
  const { credentialId, displayName, hmac } = passkey;
  const string = (name: string, value: string, hidden = false) => ({ label: KEEPASSXC_PREFIX + name, value, hidden });
  return [
    string('CREDENTIAL_ID', credentialId, true),
    string('PRIVATE_KEY_PEM', toPem(passkey.privateKey), true),
    string('RELYING_PARTY', passkey.rpId),
    string('USERNAME', passkey.username),
    string('USER_HANDLE', passkey.userHandle, true),
    string('FLAG_BE', passkey.backupEligible ? '1' : '0'),
    string('FLAG_BS', passkey.backedUp ? '1' : '0'),
    ...fieldOf(REST, displayName || hmac ? JSON.stringify({ credentialId, displayName, hmac }) : '', true),
  ];
}

/** KeePassXC has room for one passkey in an entry, so each further one gets an entry beside it. */
export function onePasskeyEach(entry: Entry): { entry: Entry; passkey?: Passkey }[] {
  const found = passkeysIn(entry.fields);
  const [first, ...further] = found.map(({ passkey }) => passkey);
  const fields = entry.fields.filter((field) => !found.some((holder) => holder.fields.includes(field)));
  const { name, uris, folder } = entry;
  return [
    { entry: { ...entry, fields }, passkey: first },
    ...further.map((passkey) => ({
      entry: { ...emptyEntry(), name, uris, folder, username: passkey.username },
      passkey,
    })),
  ];
}

/** The `.passkey` file, which holds one. */
export const passkeyFile: JsonFormat = {
  name: 'KeePassXC',
  recognises: (data) => 'relyingParty' in data && hasAny(data, 'credentialId', 'privateKey'),
  drafts({ relyingParty, url, username, credentialId, userHandle, privateKey }) {
    const strings = Object.entries({
      RELYING_PARTY: relyingParty,
      USERNAME: username,
      CREDENTIAL_ID: credentialId,
      USER_HANDLE: userHandle,
      PRIVATE_KEY_PEM: privateKey,
    }).flatMap(([name, value]) => fieldOf(KEEPASSXC_PREFIX + name, text(value)));
    const found = passkeyFromStrings(strings);
    const name = text(relyingParty);
    if (!found.passkey) return [{ name, omitted: { code: 'leftOutDamagedPasskey', details: [] } }];
    return [{ name, username: text(username), uris: [text(url) || `https://${name}`], passkeys: [found] }];
  },
};
