import { holdsSecret, type PrivateKey } from '../../pgp/keys';
import { unwrap, wrap, type Wrapped, wrappingKey } from '../store/wrapping';

// Each part of an OpenPGP key is protected on its own, so unlocking it runs the passphrase's slow hash once for each,
// although a guess can be tried on one part alone. The whole unlocked key is therefore also kept under the secret of
// its primary key. That takes one hash to open, and a guess costs what it did.

const PURPOSE = new TextEncoder().encode('Latchkey: the key under its primary key');

const keyFrom = ({ keyPacket }: PrivateKey): Promise<CryptoKey> =>
  wrappingKey(new Uint8Array(keyPacket.write()), {
    name: 'HKDF',
    hash: 'SHA-256',
    salt: new Uint8Array(),
    info: PURPOSE,
  });

/**
 * Undefined where the primary key is kept offline: its stub holds no secret to wrap anything under.
 * @param armoredProtected the stored key. After any change to it, the copy is no longer used.
 */
export async function wrapUnderPrimary(unlocked: PrivateKey, armoredProtected: string): Promise<Wrapped | undefined> {
  return holdsSecret(unlocked) ? wrap(unlocked.armor(), await keyFrom(unlocked), armoredProtected) : undefined;
}

/** The unlocked key's armor, or null if the copy is damaged or was made for another stored key. */
export async function unwrapByPrimary(
  copy: Wrapped,
  primary: PrivateKey,
  armoredProtected: string,
): Promise<string | null> {
  return unwrap(copy, await keyFrom(primary), armoredProtected);
}
