import * as v from 'valibot';
import { fromHex, toHex } from '../../text/hex';
import type { Account } from '../account/account';
import type { UnlockedKeys } from '../vault';

/** An account's unlocked keys under AES-GCM, in hex. The passphrase is no part of it. */
export const WrappedKeys = v.object({ protection: v.string(), iv: v.string(), data: v.string() });
export type WrappedKeys = v.InferOutput<typeof WrappedKeys>;

export type Opened = [Account, UnlockedKeys];

const encoder = new TextEncoder();

export const randomHex = (bytes: number): string => toHex(crypto.getRandomValues(new Uint8Array(bytes)));

/** Changes whenever the passphrase does. */
const protectionOf = async ({ armoredPrivateKey }: Account): Promise<string> =>
  toHex(new Uint8Array(await crypto.subtle.digest('SHA-256', encoder.encode(armoredPrivateKey))));

/** False once the passphrase has changed, even if the worker stopped before it could delete the wrapped keys. */
export const isCurrent = async (wrapped: WrappedKeys, account: Account): Promise<boolean> =>
  wrapped.protection === (await protectionOf(account));

export async function wrappingKey(material: BufferSource, derivation: HkdfParams | Pbkdf2Params): Promise<CryptoKey> {
  const base = await crypto.subtle.importKey('raw', material, derivation.name, false, ['deriveKey']);
  return crypto.subtle.deriveKey(derivation, base, { name: 'AES-GCM', length: 256 }, false, ['encrypt', 'decrypt']);
}

const cipherFor = ({ id }: Account, iv: string): AesGcmParams => ({
  name: 'AES-GCM',
  iv: fromHex(iv),
  additionalData: encoder.encode(id),
});

export async function wrapKeys(
  [account, { armoredPrivateKey, cacheKey }]: Opened,
  key: CryptoKey,
): Promise<WrappedKeys> {
  const iv = randomHex(12);
  const plain = encoder.encode(JSON.stringify({ armoredPrivateKey, cacheKey }));
  const data = await crypto.subtle.encrypt(cipherFor(account, iv), key, plain);
  return { protection: await protectionOf(account), iv, data: toHex(new Uint8Array(data)) };
}

/** Null when the key does not fit. */
export async function unwrapKeys(account: Account, { iv, data }: WrappedKeys, key: CryptoKey): Promise<Opened | null> {
  try {
    const plain = await crypto.subtle.decrypt(cipherFor(account, iv), key, fromHex(data));
    const keys = JSON.parse(new TextDecoder().decode(plain)) as Pick<UnlockedKeys, 'armoredPrivateKey' | 'cacheKey'>;
    return [account, { ...keys, unlockedAt: Date.now(), withoutPassphrase: true }];
  } catch {
    return null;
  }
}
