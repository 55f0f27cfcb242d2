import * as openpgp from 'openpgp';
import { succeeds } from '../primitives/async';
import { LatchkeyError } from '../problems/errors';
import { LIMITS } from './decoding-limits';
import { unfitReason } from './policy';

export type Key = openpgp.Key;
export type PrivateKey = openpgp.PrivateKey;

const MAX_ARMOR_LENGTH = 1024 * 1024;
const CLOCK_SLACK_MS = 60 * 60 * 1000;

export const fingerprintOf = (key: Key): string => key.getFingerprint().toUpperCase();
export const keyIdsOf = (key: Key): string[] => key.getKeyIDs().map((id) => id.toHex());

/** The public part of a key that a server or our own storage gave, or null if the text holds none. */
export async function parsePublicKey(armoredKey: string): Promise<Key | null> {
  if (armoredKey.length > MAX_ARMOR_LENGTH) return null;
  return openpgp.readKey({ armoredKey, config: LIMITS }).then(
    (key) => key.toPublic(),
    () => null,
  );
}

export const parsePrivateKey = (armoredKey: string): Promise<PrivateKey> =>
  openpgp.readPrivateKey({ armoredKey, config: LIMITS });

/** Takes in new self-signatures and revocations, and loses none: a server cannot strip a revocation that was seen. */
export async function mergeKeys(known: Key, offered: Key): Promise<Key> {
  return known.update(offered).catch(() => known);
}

/** OpenPGP.js 5 wrote AEAD protection by a draft. Nothing tells it from the standard's but that the passphrase opens it. */
async function opensAsLegacyAead(locked: PrivateKey, passphrase: string): Promise<boolean> {
  const config = { ...LIMITS, parseAEADEncryptedV4KeysAsLegacy: true };
  const reread = openpgp.readPrivateKey({ binaryKey: locked.write(), config });
  return succeeds(reread.then((privateKey) => openpgp.decryptKey({ privateKey, passphrase, config })));
}

export async function unlockKey(privateKey: PrivateKey, passphrase: string): Promise<PrivateKey> {
  if (privateKey.isDecrypted()) return privateKey;
  try {
    return await openpgp.decryptKey({ privateKey, passphrase, config: LIMITS });
  } catch (error) {
    const reason = error instanceof Error ? error.message : '';
    if (/argon2/i.test(reason)) throw new LatchkeyError('keyDerivationTooLarge');
    if (/authentication tag/i.test(reason) && (await opensAsLegacyAead(privateKey, passphrase)))
      throw new LatchkeyError('keyLegacyProtection');
    throw new LatchkeyError(/passphrase/i.test(reason) ? 'wrongPassphrase' : 'ownKeyUnusable');
  }
}

/** The primary key with no other part, so that unlocking it hashes the passphrase once. */
export function primaryOf({ keyPacket }: PrivateKey): PrivateKey {
  const packets = new openpgp.PacketList<openpgp.AnyPacket>();
  packets.push(keyPacket);
  return new openpgp.PrivateKey(packets);
}

export async function protectKey(privateKey: PrivateKey, passphrase: string): Promise<string> {
  return (await openpgp.encryptKey({ privateKey, passphrase })).armor();
}

/** The kinds that Passbolt accepts: Curve25519, or RSA of so many bits. */
export type KeyKind = 'curve' | 3072 | 4096;

/** It is dated an hour back, as the server refuses a key from its future. */
export async function generateUserKey(
  owner: { name: string; email: string },
  kind: KeyKind,
  now: Date,
): Promise<PrivateKey> {
  const algorithm =
    kind === 'curve'
      ? ({ type: 'ecc', curve: 'curve25519Legacy' } as const)
      : ({ type: 'rsa', rsaBits: kind } as const);
  const date = new Date(now.getTime() - CLOCK_SLACK_MS);
  return (await openpgp.generateKey({ ...algorithm, userIDs: [owner], date, format: 'object' })).privateKey;
}

export async function makeRevocationCertificate(key: PrivateKey, date: Date): Promise<string> {
  const { publicKey } = await openpgp.revokeKey({ key, date, format: 'object' });
  const certificate: unknown = await publicKey.getRevocationCertificate(date);
  if (typeof certificate !== 'string') throw new LatchkeyError('ownKeyUnusable');
  return certificate;
}

/** `at`, moved up to the key's creation when a slightly fast clock made the key. */
export function notBeforeCreation(key: Key, at: Date): Date {
  const created = Math.max(...key.getKeys().map((part) => part.getCreationTime().getTime()));
  return created > at.getTime() && created - at.getTime() < CLOCK_SLACK_MS ? new Date(created) : at;
}

/** GnuPG exports a stub in place of a secret that is kept offline or on a smart card. */
export function holdsSecret({ keyPacket }: Key | openpgp.Subkey): boolean {
  const secret = keyPacket instanceof openpgp.SecretKeyPacket || keyPacket instanceof openpgp.SecretSubkeyPacket;
  return secret && !keyPacket.isDummy();
}

/** An account's key must hold the secrets of the very parts that would be chosen to sign and to encrypt to. */
export async function assertSignsAndDecrypts(key: PrivateKey, at: Date): Promise<void> {
  const isHeld = (part: Promise<Key | openpgp.Subkey>) => part.then(holdsSecret, () => false);
  if (!(await isHeld(key.getSigningKey(undefined, at)))) throw new LatchkeyError('keyCannotSign');
  if (!(await isHeld(key.getEncryptionKey(undefined, at)))) throw new LatchkeyError('keyCannotDecrypt');
}

const UNFIT = {
  expired: 'recipientKeyExpired',
  revoked: 'recipientKeyRevoked',
  weak: 'recipientKeyWeak',
  bloated: 'recipientKeyBloated',
  noEncryptionKey: 'recipientKeyUnusable',
  invalid: 'recipientKeyUnusable',
} as const;

/** A key that the policy found fit to encrypt to at a stated time. Nothing else can be encrypted to. */
export class EncryptionKey {
  private constructor(
    readonly key: Key,
    readonly at: Date,
  ) {}

  /** @param owner names the key in the error. */
  static async check(key: Key, now: Date, owner: string): Promise<EncryptionKey> {
    const at = notBeforeCreation(key, now);
    const reason = await unfitReason(key, at);
    if (reason) throw new LatchkeyError(UNFIT[reason], owner);
    return new EncryptionKey(key, at);
  }
}
