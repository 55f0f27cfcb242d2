import * as v from 'valibot';
import { toHex } from '../../text/hex';
import type { Account } from '../account/account';
import { unwrap, wrap } from '../store/wrapping';
import type { UnlockedKeys } from '../vault';

/** An account's unlocked keys under AES-GCM, in hex. The passphrase is no part of it. */
export const WrappedKeys = v.object({ protection: v.string(), iv: v.string(), data: v.string() });
export type WrappedKeys = v.InferOutput<typeof WrappedKeys>;

export type Opened = [Account, UnlockedKeys];

/** Changes whenever the passphrase does. */
const protectionOf = async ({ armoredPrivateKey }: Account): Promise<string> =>
  toHex(new Uint8Array(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(armoredPrivateKey))));

/** False once the passphrase has changed, even if the worker stopped before it could delete the wrapped keys. */
export const isCurrent = async (wrapped: WrappedKeys, account: Account): Promise<boolean> =>
  wrapped.protection === (await protectionOf(account));

export async function wrapKeys(
  [account, { armoredPrivateKey, cacheKey }]: Opened,
  key: CryptoKey,
): Promise<WrappedKeys> {
  const wrapped = await wrap(JSON.stringify({ armoredPrivateKey, cacheKey }), key, account.id);
  return { protection: await protectionOf(account), ...wrapped };
}

/** Null when the key does not fit. */
export async function unwrapKeys(account: Account, wrapped: WrappedKeys, key: CryptoKey): Promise<Opened | null> {
  const text = await unwrap(wrapped, key, account.id);
  if (text === null) return null;
  const keys = JSON.parse(text) as Pick<UnlockedKeys, 'armoredPrivateKey' | 'cacheKey'>;
  return [account, { ...keys, unlockedAt: Date.now(), withoutPassphrase: true }];
}
