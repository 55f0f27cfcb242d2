import { aeskw, cfb } from '@noble/ciphers/aes.js';
import { concatBytes, equalBytes } from '@noble/ciphers/utils.js';
import { sha1 } from '@noble/hashes/legacy.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { enums } from 'openpgp';
import { encodeBase64Url } from '../text/base64';
import type { PrivateKey } from './keys';
import { plainArmorBody, toText } from './messages';

// A first sync opens every item's metadata, and OpenPGP.js spends most of that time on streams and on importing the
// same key again. This reads the one shape that nearly all of it has (RFC 9580: a v3 session-key packet, then v1
// integrity-protected AES-256, uncompressed), and gives undefined for anything else, which then goes to OpenPGP.js.
// It feeds the index alone: an item that is used is read again by OpenPGP.js, which also checks its signatures.

type Bytes = Uint8Array<ArrayBuffer>;

interface Packet {
  tag: number;
  body: Uint8Array;
}

interface EcdhMaterial {
  publicParams: {
    oid: { write(): Uint8Array };
    Q: Uint8Array;
    kdfParams: { hash: number; cipher: number; write(): Uint8Array };
  };
  privateParams: { d: Uint8Array };
}

const BLOCK = 16;
const ZERO_BLOCK = new Uint8Array(BLOCK);
/** The most that a two-byte length can say. */
const LONGEST_PACKET = 8383;
/** One random block and two repeated bytes come before the packets. */
const PREFIX = BLOCK + 2;
const DIGEST = 20;
const CHECK_HEADER = Uint8Array.of(0xd3, DIGEST);
/** Offsets in a session-key packet for Curve25519: the sender's point, and the wrapped key after its length. */
const POINT = { from: 13, to: 45 };
const WRAPPED = POINT.to + 1;
const WRAPPING_KEY_BYTES = new Map([
  [enums.symmetric.aes128, 16],
  [enums.symmetric.aes256, 32],
]);
const SIGNED_TEXT = /^(4,)*11(,2)*$/;

/** Empty unless every packet has a new-format header and a definite length. */
function packetsIn(bytes: Uint8Array): Packet[] {
  const packets = [];
  for (let at = 0; at < bytes.length;) {
    const [header = 0, first = 0, second = 0] = [bytes[at], bytes[at + 1], bytes[at + 2]];
    if (header < 0xc0 || first >= 224) return [];
    const start = at + (first < 192 ? 2 : 3);
    at = start + (first < 192 ? first : ((first - 192) << 8) + second + 192);
    if (at > bytes.length) return [];
    packets.push({ tag: header & 0x3f, body: bytes.subarray(start, at) });
  }
  return packets;
}

function partsOf(armored: string): { keyPacket: Uint8Array; ciphertext: Uint8Array } | undefined {
  const bytes = plainArmorBody(armored);
  const [key, data, surplus] = bytes ? packetsIn(bytes) : [];
  const isUsual =
    key?.tag === enums.packet.publicKeyEncryptedSessionKey &&
    data?.tag === enums.packet.symEncryptedIntegrityProtectedData;
  return isUsual && !surplus && data.body[0] === 1
    ? { keyPacket: key.body, ciphertext: data.body.subarray(1) }
    : undefined;
}

/** Spares a first sync two buffers for each message. */
const scratch = { ciphertext: new Uint8Array(LONGEST_PACKET), plain: new Uint8Array(LONGEST_PACKET) };

function textIn(ciphertext: Uint8Array, sessionKey: Uint8Array): string | undefined {
  const checkAt = ciphertext.length - DIGEST - CHECK_HEADER.length;
  if (checkAt < PREFIX) return undefined;

  // The cipher wants its input on a word boundary, and would copy it there.
  scratch.ciphertext.set(ciphertext);
  const plain = scratch.plain.subarray(0, ciphertext.length);
  cfb(sessionKey, ZERO_BLOCK).decrypt(scratch.ciphertext.subarray(0, ciphertext.length), plain);
  // For so short a message, a call to WebCrypto costs more than the hash.
  const digest = sha1(plain.subarray(0, -DIGEST));
  const isWhole =
    equalBytes(plain.subarray(checkAt, -DIGEST), CHECK_HEADER) && equalBytes(plain.subarray(-DIGEST), digest);
  const text = isWhole ? signedTextIn(plain.subarray(PREFIX, checkAt)) : undefined;
  plain.fill(0);
  return text;
}

function signedTextIn(plain: Uint8Array): string | undefined {
  const packets = packetsIn(plain);
  const literal = packets.find(({ tag }) => tag === enums.packet.literalData)?.body;
  if (!literal || !SIGNED_TEXT.test(packets.map(({ tag }) => tag).join())) return undefined;
  // The format, the file name with its length, and a date come before the text.
  return toText(literal.subarray(6 + (literal[1] ?? 0)));
}

export function quickReadWithSessionKey(armored: string, sessionKey: Uint8Array): string | undefined {
  const parts = partsOf(armored);
  return parts && textIn(parts.ciphertext, sessionKey);
}

async function prepare(privateKey: PrivateKey) {
  const subkey = privateKey.subkeys.findLast((candidate) => candidate.getAlgorithmInfo().curve === 'curve25519Legacy');
  if (!subkey) return undefined;
  const { publicParams, privateParams } = subkey.keyPacket as unknown as EcdhMaterial;
  const { oid, Q, kdfParams } = publicParams;
  const wrappingBytes = WRAPPING_KEY_BYTES.get(kdfParams.cipher);
  if (kdfParams.hash !== enums.hash.sha256 || !wrappingBytes) return undefined;
  const jwk = {
    kty: 'OKP',
    crv: 'X25519',
    x: encodeBase64Url(Q.subarray(1)),
    d: encodeBase64Url(privateParams.d.toReversed()),
  };
  const algorithm = Uint8Array.of(enums.publicKey.ecdh);
  const sender = new TextEncoder().encode('Anonymous Sender    ');
  return {
    secret: await crypto.subtle.importKey('jwk', jwk, 'X25519', false, ['deriveBits']),
    context: concatBytes(
      oid.write(),
      algorithm,
      kdfParams.write(),
      sender,
      subkey.keyPacket.getFingerprintBytes() ?? new Uint8Array(),
    ),
    wrappingBytes,
  };
}

const prepared = new WeakMap<PrivateKey, ReturnType<typeof prepare>>();

export async function quickRead(
  armored: string,
  privateKey: PrivateKey,
): Promise<{ text: string; sessionKey: Uint8Array } | undefined> {
  if (!prepared.has(privateKey)) prepared.set(privateKey, prepare(privateKey));
  try {
    const key = await prepared.get(privateKey);
    const parts = key && partsOf(armored);
    if (!key || parts?.keyPacket[0] !== 3) return undefined;
    const point = await crypto.subtle.importKey(
      'raw',
      parts.keyPacket.subarray(POINT.from, POINT.to) as Bytes,
      'X25519',
      false,
      [],
    );
    const shared = new Uint8Array(await crypto.subtle.deriveBits({ name: 'X25519', public: point }, key.secret, 256));
    const wrappingKey = sha256(concatBytes(Uint8Array.of(0, 0, 0, 1), shared, key.context)).subarray(
      0,
      key.wrappingBytes,
    );
    // Unwrapping checks its own integrity, and throws for another recipient's packet.
    const unwrapped = aeskw(wrappingKey).decrypt(parts.keyPacket.subarray(WRAPPED));
    const sessionKey = unwrapped.subarray(1, 33);
    const text = unwrapped[0] === enums.symmetric.aes256 ? textIn(parts.ciphertext, sessionKey) : undefined;
    return text === undefined ? undefined : { text, sessionKey };
  } catch {
    return undefined;
  }
}
