import { randomBytes } from 'node:crypto';
import * as openpgp from 'openpgp';

export interface ProtectedKey {
  armoredPrivateKey: string;
  passphrase: string;
}

export interface SealOptions {
  signers?: openpgp.PrivateKey[];
  /** A ready-made signature to enclose. */
  signature?: openpgp.Signature;
  date?: Date;
  sessionKey?: Uint8Array;
}

const parsedKeys = new Map<string, Promise<openpgp.Key>>();
const unlockedKeys = new Map<string, Promise<openpgp.PrivateKey>>();

export function parseKey(armoredKey: string): Promise<openpgp.Key> {
  const key = parsedKeys.get(armoredKey) ?? openpgp.readKey({ armoredKey });
  parsedKeys.set(armoredKey, key);
  return key;
}

export function unlock({ armoredPrivateKey, passphrase }: ProtectedKey): Promise<openpgp.PrivateKey> {
  const cacheKey = armoredPrivateKey + passphrase;
  const key =
    unlockedKeys.get(cacheKey) ??
    openpgp
      .readPrivateKey({ armoredKey: armoredPrivateKey })
      .then((privateKey) => (privateKey.isDecrypted() ? privateKey : openpgp.decryptKey({ privateKey, passphrase })));
  unlockedKeys.set(cacheKey, key);
  return key;
}

export const fingerprintOf = (key: openpgp.Key): string => key.getFingerprint().toUpperCase();

/** Naming the session key keeps OpenPGP.js from choosing AEAD, whose armor has no checksum line. */
export async function seal(text: string, recipient: openpgp.Key, options: SealOptions = {}): Promise<string> {
  return openpgp.encrypt({
    message: await openpgp.createMessage({ text }),
    encryptionKeys: recipient,
    signingKeys: options.signers,
    signature: options.signature,
    date: options.date,
    sessionKey: { data: options.sessionKey ?? randomBytes(32), algorithm: 'aes256' },
  });
}

/** Decrypts without looking at any signature. */
export async function unseal(armoredMessage: string, key: openpgp.PrivateKey): Promise<string> {
  const message = await openpgp.readMessage({ armoredMessage });
  return (await openpgp.decrypt({ message, decryptionKeys: key })).data;
}

export function crc24(bytes: Uint8Array): number {
  let crc = 0xb704ce;
  for (const byte of bytes) {
    crc ^= byte << 16;
    for (let bit = 0; bit < 8; bit++) crc = crc & 0x800000 ? (crc << 1) ^ 0x1864cfb : crc << 1;
  }
  return crc;
}

/** Passbolt wants the blank line after the header and a correct checksum line, which OpenPGP.js treats as optional. */
export function hasStrictArmor(text: unknown, label: 'MESSAGE' | 'PUBLIC KEY BLOCK'): text is string {
  if (typeof text !== 'string') return false;
  const lines = text.trim().split(/\r?\n/);
  const blank = lines.indexOf('');
  const body = lines.slice(blank + 1, -2);
  const checksum = /^=([\w+/]{4})$/.exec(lines.at(-2) ?? '')?.[1];
  if (lines[0] !== `-----BEGIN PGP ${label}-----` || lines.at(-1) !== `-----END PGP ${label}-----`) return false;
  if (blank < 0 || !checksum || body.some((line) => line.length > 76)) return false;
  return crc24(Buffer.from(body.join(''), 'base64')) === Buffer.from(checksum, 'base64').readUIntBE(0, 3);
}
