import type { ServerIdentity } from '../../passbolt/discovery';
import {
  assertSignsAndDecrypts,
  EncryptionKey,
  fingerprintOf,
  holdsSecret,
  parsePrivateKey,
  type PrivateKey,
  primaryOf,
  protectKey,
  unlockKey,
} from '../../pgp/keys';
import { decryptFrom, encrypt } from '../../pgp/messages';
import { LatchkeyError } from '../../problems/errors';
import { MIN_PASSPHRASE_LENGTH } from '../../rules/credential-limits';
import { SealedStore } from '../store/sealed';
import { FORMAT_VERSION } from '../store/shelf';
import type { UnlockedKeys } from '../vault';
import type { Account } from './account';
import { unwrapByPrimary, wrapUnderPrimary } from './key-under-primary';

function assertLongEnough(passphrase: string): void {
  if (passphrase.length < MIN_PASSPHRASE_LENGTH)
    throw new LatchkeyError('passphraseTooShort', `${MIN_PASSPHRASE_LENGTH}`);
}

export function protectWithNew(key: PrivateKey, passphrase: string): Promise<string> {
  assertLongEnough(passphrase);
  return protectKey(key, passphrase);
}

/** A key that comes unprotected gets the passphrase before it is stored. */
export async function createAccount(
  server: ServerIdentity,
  userId: string,
  privateKey: PrivateKey,
  passphrase: string,
  now: Date,
): Promise<{ account: Account; keys: UnlockedKeys }> {
  const key = await unlockKey(privateKey, passphrase);
  const fingerprint = fingerprintOf(key);
  const cacheKey = SealedStore.newCacheKey();
  const [userIdText = fingerprint] = key.getUserIDs();
  const ownKey = await EncryptionKey.check(key.toPublic(), now, userIdText);
  await assertSignsAndDecrypts(key, ownKey.at);
  const armoredPrivateKey = privateKey.isDecrypted() ? await protectWithNew(key, passphrase) : privateKey.armor();
  const account: Account = {
    version: FORMAT_VERSION,
    id: crypto.randomUUID(),
    server,
    userId,
    username: /<(.+)>/.exec(userIdText)?.[1] ?? userIdText,
    name: '',
    fingerprint,
    armoredPublicKey: key.toPublic().armor(),
    armoredPrivateKey,
    keyUnderPrimary: await wrapUnderPrimary(key, armoredPrivateKey),
    wrappedCacheKey: await encrypt(cacheKey, ownKey, [key]),
  };
  return { account, keys: { armoredPrivateKey: key.armor(), cacheKey, unlockedAt: Date.now() } };
}

const parsedKeys = new WeakMap<Account, { armored: string; key: PrivateKey }>();

/** Parsed once for each passphrase. Unlocking works on a copy, so this one stays protected. */
export async function protectedKeyOf(account: Account): Promise<PrivateKey> {
  const { armoredPrivateKey: armored } = account;
  const known = parsedKeys.get(account);
  if (known?.armored === armored) return known.key;
  const key = await parsePrivateKey(armored);
  parsedKeys.set(account, { armored, key });
  return key;
}

export const keyBehind = async (account: Account, passphrase: string): Promise<PrivateKey> =>
  unlockKey(await protectedKeyOf(account), passphrase);

async function keyBehindPrimary(account: Account, passphrase: string): Promise<PrivateKey | null> {
  const locked = await protectedKeyOf(account);
  if (!account.keyUnderPrimary || !holdsSecret(locked)) return null;
  const primary = await unlockKey(primaryOf(locked), passphrase);
  const armored = await unwrapByPrimary(account.keyUnderPrimary, primary, account.armoredPrivateKey);
  return armored === null ? null : parsePrivateKey(armored);
}

/** For an account that lacks the copy, or whose passphrase has changed. Undefined when there is nothing to store. */
export async function renewedKeyUnderPrimary(
  { keyUnderPrimary, armoredPrivateKey }: Account,
  unlocked: PrivateKey,
): Promise<Account['keyUnderPrimary']> {
  const isSound = keyUnderPrimary && (await unwrapByPrimary(keyUnderPrimary, unlocked, armoredPrivateKey));
  return isSound ? undefined : wrapUnderPrimary(unlocked, armoredPrivateKey);
}

export async function unlockAccount(account: Account, passphrase: string): Promise<UnlockedKeys> {
  const key = (await keyBehindPrimary(account, passphrase)) ?? (await keyBehind(account, passphrase));
  const cacheKey = await decryptFrom(account.wrappedCacheKey, key, key).catch(() => {
    throw new LatchkeyError('damagedData', 'account');
  });
  return { armoredPrivateKey: key.armor(), cacheKey, unlockedAt: Date.now() };
}
