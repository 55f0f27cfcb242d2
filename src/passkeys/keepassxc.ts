import { type Passkey, toPasskey } from './passkey';

/** KeePassXC spreads one passkey over several strings of an entry, and Passbolt imports each as a custom field. */
export const KEEPASSXC_PREFIX = 'KPEX_PASSKEY_';
export const KEEPASSXC_KEY_LABEL = `${KEEPASSXC_PREFIX}PRIVATE_KEY_PEM`;

export const holdsPemKey = (value: unknown): boolean => String(value).includes('-----BEGIN PRIVATE KEY-----');

export function fromKeePassXc(fields: readonly { label: string; value: unknown }[]): Passkey | null {
  const read = (name: string) => fields.find(({ label }) => label === KEEPASSXC_PREFIX + name)?.value;
  const [credentialId, userHandle] = [read('CREDENTIAL_ID') ?? read('GENERATED_USER_ID'), read('USER_HANDLE')];
  // These two go to the site, and a key under their label can pass for base64url.
  if ([credentialId, userHandle].some(holdsPemKey)) return null;
  // Before it stored these flags, KeePassXC registered every passkey with both unset.
  const isSet = (name: string) => /^(1|true)$/i.test(String(read(name)));
  return toPasskey({
    rpId: read('RELYING_PARTY'),
    credentialId,
    userHandle,
    username: read('USERNAME'),
    privateKey: String(read('PRIVATE_KEY_PEM') ?? '').replace(/-----[A-Z ]+-----|\s/g, ''),
    backupEligible: isSet('FLAG_BE'),
    backedUp: isSet('FLAG_BS'),
  });
}
