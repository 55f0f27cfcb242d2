import { config, enums, type Key, type Subkey } from 'openpgp';
import { succeeds } from '../primitives/async';
import type { KeyStatus, UnfitReason } from '../rules/key-fitness';

/** Far above any key in honest use, and low enough that checking every signature stays quick. */
const MAX_PACKETS = 2000;
const MAX_SUBKEYS = 100;
const MAX_BYTES = 512 * 1024;

export function isBloated(key: Key): boolean {
  return key.subkeys.length > MAX_SUBKEYS || key.toPacketList().length > MAX_PACKETS || key.write().length > MAX_BYTES;
}

/** Judged by the library's own limits, which it applies when encrypting: no DSA or ElGamal, and RSA from 2048 bits. */
function isWeak(key: Key | Subkey): boolean {
  const { algorithm, bits = Infinity, curve } = key.getAlgorithmInfo();
  return (
    config.rejectPublicKeyAlgorithms.has(enums.publicKey[algorithm]) ||
    (curve !== undefined && config.rejectCurves.has(curve as enums.curve)) ||
    bits < config.minRSABits
  );
}

function statusByExpiry(expiry: Date | number | null, at: Date): KeyStatus {
  return expiry instanceof Date && expiry <= at ? 'expired' : 'invalid';
}

export async function keyStatus(key: Key, at: Date): Promise<KeyStatus> {
  if (await key.isRevoked(undefined, undefined, at)) return 'revoked';
  if (await succeeds(key.verifyPrimaryKey(at))) return 'valid';
  return statusByExpiry(await key.getExpirationTime(), at);
}

/** A subkey's own status, whatever its primary key's is. */
export async function subkeyStatus(subkey: Subkey, at: Date): Promise<KeyStatus> {
  if (await succeeds(subkey.verify(at))) return 'valid';
  const [binding] = subkey.bindingSignatures;
  if (binding && (await subkey.isRevoked(binding, subkey.mainKey.keyPacket, at))) return 'revoked';
  return statusByExpiry(await subkey.getExpirationTime(at), at);
}

export const ENCRYPTION_FLAGS = enums.keyFlags.encryptCommunication | enums.keyFlags.encryptStorage;

/** The key flags of the newest binding. For naming things only: the library checks them again before any use. */
export function subkeyFlags(subkey: Subkey): number {
  const newest = subkey.bindingSignatures.toSorted((a, b) => Number(a.created) - Number(b.created)).at(-1);
  return newest?.keyFlags?.[0] ?? 0;
}

/** Why nothing may be encrypted to this key at the given time, or null when it is fit. */
export async function unfitReason(key: Key, at: Date): Promise<UnfitReason | null> {
  if (isBloated(key)) return 'bloated';
  const status = await keyStatus(key, at);
  if (status !== 'valid') return status;
  if (isWeak(key)) return 'weak';
  if (await succeeds(key.getEncryptionKey(undefined, at))) return null;

  const newest = key.subkeys.findLast((subkey) => subkeyFlags(subkey) & ENCRYPTION_FLAGS);
  if (!newest) return 'noEncryptionKey';
  const reason = await subkeyStatus(newest, at);
  if (reason !== 'valid') return reason;
  return isWeak(newest) ? 'weak' : 'noEncryptionKey';
}
