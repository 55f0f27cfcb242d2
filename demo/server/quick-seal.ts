// Signs and encrypts as RFC 9580 describes for version 4 Curve25519 keys, with Node's own primitives.
// OpenPGP.js takes some twenty times as long, which a vault of thousands of samples cannot wait for.
import * as crypto from 'node:crypto';
import type { Key, PrivateKey } from 'openpgp';
import { crc24 } from '../client/pgp';

const TAG = { sessionKey: 1, signature: 2, onePass: 4, literal: 11, encrypted: 18 };
const ALGORITHM = { aes128: 7, sha256: 8, aes256: 9, ecdh: 18, eddsa: 22 };
const SUBPACKET = { created: 2, issuer: 16 };
const CURVE_25519 = Buffer.from('0a2b060104019755010501', 'hex');
const NATIVE_POINT = 0x40;

type Bytes = Uint8Array | number[];

const join = (...parts: Bytes[]) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const uint16 = (value: number) => [(value >> 8) & 255, value & 255];
const uint32 = (value: number) => [...uint16(value >>> 16), ...uint16(value)];
const hash = (name: string, ...parts: Bytes[]) =>
  crypto
    .createHash(name)
    .update(join(...parts))
    .digest();
const base64url = (bytes: Uint8Array) => Buffer.from(bytes).toString('base64url');
const keyIdOf = (key: Pick<Key, 'getKeyID'>) => Buffer.from(key.getKeyID().toHex(), 'hex');

function packet(tag: number, ...parts: Bytes[]): Buffer {
  const body = join(...parts);
  return join([0xc0 | tag, 255], uint32(body.length), body);
}

function integer(bytes: Buffer): Buffer {
  const digits = bytes.subarray(bytes.findIndex(Boolean));
  return join(uint16(digits.length * 8 + 24 - Math.clz32(digits.readUInt8())), digits);
}

function armor(message: Buffer): string {
  const checksum = Buffer.from(uint32(crc24(message)).slice(1)).toString('base64');
  const lines = message.toString('base64').replace(/.{1,64}/g, '$&\n');
  return `-----BEGIN PGP MESSAGE-----\n\n${lines}=${checksum}\n-----END PGP MESSAGE-----\n`;
}

/** @returns a function that gives the packets before and after the signed text. */
function signerOf(key: PrivateKey, seconds: number) {
  const { publicParams, privateParams } = key.keyPacket as unknown as {
    publicParams: { Q: Uint8Array };
    privateParams: { seed: Uint8Array };
  };
  const jwk = {
    kty: 'OKP',
    crv: 'Ed25519',
    x: base64url(publicParams.Q.subarray(1)),
    d: base64url(privateParams.seed),
  };
  const secret = crypto.createPrivateKey({ key: jwk, format: 'jwk' });
  const subpackets = join([5, SUBPACKET.created], uint32(seconds), [9, SUBPACKET.issuer], keyIdOf(key));
  const header = join([4, 0, ALGORITHM.eddsa, ALGORITHM.sha256], uint16(subpackets.length), subpackets);
  return (text: Buffer, innermost: boolean) => {
    const digest = hash('sha256', text, header, [4, 255], uint32(header.length));
    const signature = crypto.sign(null, digest, secret);
    const halves = [signature.subarray(0, 32), signature.subarray(32)].map(integer);
    return {
      before: packet(TAG.onePass, [3, 0, ALGORITHM.sha256, ALGORITHM.eddsa], keyIdOf(key), [Number(innermost)]),
      after: packet(TAG.signature, header, [0, 0], digest.subarray(0, 2), ...halves),
    };
  };
}

/** @returns a function that gives the packet in which the recipient finds a session key. */
async function wrapperFor(recipient: Key) {
  const subkey = await recipient.getEncryptionKey();
  const { Q } = subkey.keyPacket.publicParams as { Q: Uint8Array };
  const jwk = { kty: 'OKP', crv: 'X25519', x: base64url(Q.subarray(1)) };
  // One exchange serves every sample. Real messages must each have their own.
  const { publicKey, privateKey } = crypto.generateKeyPairSync('x25519');
  const shared = crypto.diffieHellman({ privateKey, publicKey: crypto.createPublicKey({ key: jwk, format: 'jwk' }) });
  const point = integer(join([NATIVE_POINT], publicKey.export({ type: 'spki', format: 'der' }).subarray(-32)));
  const wrappingKey = hash(
    'sha256',
    uint32(1),
    shared,
    CURVE_25519,
    [ALGORITHM.ecdh, 3, 1, ALGORITHM.sha256, ALGORITHM.aes128],
    Buffer.from('Anonymous Sender    '),
    Buffer.from(subkey.getFingerprint(), 'hex'),
  ).subarray(0, 16);
  return (sessionKey: Buffer) => {
    const checksum = uint16(sessionKey.reduce((sum, byte) => sum + byte, 0));
    const cipher = crypto.createCipheriv('id-aes128-wrap', wrappingKey, Buffer.alloc(8, 0xa6));
    const wrapped = cipher.update(join([ALGORITHM.aes256], sessionKey, checksum, Buffer.alloc(5, 5)));
    return packet(TAG.sessionKey, [3], keyIdOf(subkey), [ALGORITHM.ecdh], point, [wrapped.length], wrapped);
  };
}

/** For sample data alone. @returns a function that seals a text at once, without a promise. */
export async function quickSealer(recipient: Key, signingKeys: PrivateKey[], seconds: number) {
  const wrap = await wrapperFor(recipient);
  const signers = signingKeys.map((key) => signerOf(key, seconds));
  return (plaintext: string): string => {
    const text = Buffer.from(plaintext);
    const signed = signers.reduce(
      (inner, sign, position) => {
        const { before, after } = sign(text, position === 0);
        return join(before, inner, after);
      },
      packet(TAG.literal, Buffer.from('u'), [0], uint32(seconds), text),
    );
    const [sessionKey, prefix] = [crypto.randomBytes(32), crypto.randomBytes(16)];
    const checked = join(prefix, prefix.subarray(-2), signed, [0xd3, 20]);
    const cipher = crypto.createCipheriv('aes-256-cfb', sessionKey, Buffer.alloc(16));
    return armor(
      join(wrap(sessionKey), packet(TAG.encrypted, [1], cipher.update(join(checked, hash('sha1', checked))))),
    );
  };
}
