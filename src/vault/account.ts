import * as v from 'valibot';
import { LatchkeyError } from '../errors';
import { MIN_PASSPHRASE_LENGTH } from '../limits';
import type { ServerIdentity } from '../passbolt/discovery';
import { Id } from '../passbolt/envelope';
import {
  EncryptionKey,
  fingerprintOf,
  parsePrivateKey,
  parsePublicKey,
  type PrivateKey,
  protectKey,
  unlockKey,
} from '../pgp/keys';
import { decryptFrom, encrypt, readCleartext } from '../pgp/messages';
import { decodeBase64 } from '../text/base64';
import { decodeText } from '../text/decode';
import { parseJson } from '../text/json';
import type { Account } from './store/records';
import { SealedStore } from './store/sealed';
import { FORMAT_VERSION } from './store/shelf';
import type { UnlockedKeys } from './vault';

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
  const account: Account = {
    version: FORMAT_VERSION,
    id: crypto.randomUUID(),
    server,
    userId,
    username: /<(.+)>/.exec(userIdText)?.[1] ?? userIdText,
    name: '',
    fingerprint,
    armoredPublicKey: key.toPublic().armor(),
    armoredPrivateKey: privateKey.isDecrypted() ? await protectWithNew(key, passphrase) : privateKey.armor(),
    wrappedCacheKey: await encrypt(cacheKey, await EncryptionKey.check(key.toPublic(), now, userIdText), [key]),
  };
  return { account, keys: { armoredPrivateKey: key.armor(), cacheKey, unlockedAt: Date.now() } };
}

export const keyBehind = async (account: Account, passphrase: string): Promise<PrivateKey> =>
  unlockKey(await parsePrivateKey(account.armoredPrivateKey), passphrase);

export async function unlockAccount(account: Account, passphrase: string): Promise<UnlockedKeys> {
  const key = await keyBehind(account, passphrase);
  const cacheKey = await decryptFrom(account.wrappedCacheKey, key, key).catch(() => {
    throw new LatchkeyError('damagedData', 'account');
  });
  return { armoredPrivateKey: key.armor(), cacheKey, unlockedAt: Date.now() };
}

const Kit = v.object({
  domain: v.string(),
  user_id: Id,
  user_private_armored_key: v.string(),
  server_public_armored_key: v.string(),
});

/** The signature shows only that the kit is whole, as the key that checks it is inside. */
export async function readAccountKit(file: Uint8Array) {
  const text = decodeText(file) ?? '';
  const signed = await readCleartext(
    text.includes('BEGIN PGP SIGNED') ? text : new TextDecoder().decode(decodeBase64(text) ?? undefined),
  );
  const kit = v.safeParse(Kit, parseJson(signed?.text ?? ''));
  if (!signed || !kit.success) throw new LatchkeyError('notAKit');
  const { domain, user_id, user_private_armored_key, server_public_armored_key } = kit.output;
  const userKey = await parsePublicKey(user_private_armored_key);
  const serverKey = await parsePublicKey(server_public_armored_key);
  if (!userKey || !serverKey || !(await signed.isSignedBy(userKey))) throw new LatchkeyError('kitDamaged');
  return {
    address: domain,
    userId: user_id,
    armoredKey: user_private_armored_key,
    serverFingerprint: fingerprintOf(serverKey),
  };
}
