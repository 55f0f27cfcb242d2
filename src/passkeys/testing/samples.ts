import { generateKeyPairSync, randomBytes } from 'node:crypto';
import { toPasskey } from '../passkey';

const KEY_OPTIONS = { ec: { namedCurve: 'P-256' }, ed25519: {}, rsa: { modulusLength: 2048 } };

/** A passkey with a key that Node made. */
export function samplePasskey(type = 'ec', changes = {}) {
  const keys = generateKeyPairSync(type, KEY_OPTIONS[type]);
  const passkey = toPasskey({
    rpId: 'shop.test',
    credentialId: randomBytes(16).toString('base64url'),
    userHandle: randomBytes(8).toString('base64url'),
    username: 'ada',
    privateKey: keys.privateKey.export({ type: 'pkcs8', format: 'der' }).toString('base64'),
    ...changes,
  });
  return { passkey, ...keys };
}

/** The custom fields that Passbolt's own import makes of a KeePassXC entry. */
export function keePassXcFields({ passkey, privateKey }, more = {}) {
  return Object.entries({
    CREDENTIAL_ID: passkey.credentialId,
    PRIVATE_KEY_PEM: privateKey.export({ type: 'pkcs8', format: 'pem' }),
    RELYING_PARTY: passkey.rpId,
    USERNAME: passkey.username,
    USER_HANDLE: passkey.userHandle,
    ...more,
  }).map(([name, value]) => ({ id: crypto.randomUUID(), type: 'text', label: `KPEX_PASSKEY_${name}`, value }));
}
