/** Just enough of OpenPGP's packet framing (RFC 9580, section 4.2) to find where a key starts and ends. */
interface PacketHeader {
  tag: number;
  bodyStart: number;
  end: number;
}

export type Content = 'privateKey' | 'publicKey' | 'signature' | 'message';

const KEY_VERSIONS = [3, 4, 5, 6];
const KEY_ALGORITHMS = [1, 2, 3, 16, 17, 18, 19, 22, 25, 26, 27, 28];
const MAX_KEY_PACKET_BYTES = 16_384;
/** Signature, secret key, public key, secret subkey, marker, trust, user ID, public subkey, attribute, padding. */
const TAGS_IN_KEYS = [2, 5, 6, 7, 10, 12, 13, 14, 17, 21];
/** The versions that each opening packet of a message can have; for compressed data, its algorithms. */
const MESSAGE_OPENERS: Record<number, number[]> = { 1: [3, 6], 3: [4, 5, 6], 4: [3, 6], 8: [0, 1, 2, 3] };

function readHeader(bytes: Uint8Array, at: number): PacketHeader | null {
  const [first = 0, second = 0, third = 0] = bytes.subarray(at, at + 3);
  if (first < 0x80) return null;
  const number = (from: number, size: number) =>
    bytes.subarray(at + from, at + from + size).reduce((sum, byte) => sum * 256 + byte, 0);
  const header = (tag: number, size: number, length: number) => ({
    tag,
    bodyStart: at + size,
    end: at + size + length,
  });

  if (first < 0xc0) {
    const size = [1, 2, 4][first & 3] ?? 0;
    return header((first >> 2) & 0x0f, 1 + size, size ? number(1, size) : Infinity);
  }
  const tag = first & 0x3f;
  if (second < 192) return header(tag, 2, second);
  if (second < 224) return header(tag, 3, (second - 192) * 256 + third + 192);
  return second === 255 ? header(tag, 6, number(2, 4)) : header(tag, 2, Infinity);
}

/** What the first dozen bytes announce. */
export function contentOf(bytes: Uint8Array): Content | null {
  const header = readHeader(bytes, 0);
  if (!header) return null;
  const version = bytes[header.bodyStart] ?? -1;
  if (MESSAGE_OPENERS[header.tag]?.includes(version)) return 'message';
  if (!KEY_VERSIONS.includes(version)) return null;
  if (header.tag === 2) return 'signature';
  const algorithm = bytes[header.bodyStart + (version === 3 ? 7 : 5)] ?? -1;
  if (!KEY_ALGORITHMS.includes(algorithm) || header.end > MAX_KEY_PACKET_BYTES) return null;
  if (header.tag === 5) return 'privateKey';
  return header.tag === 6 ? 'publicKey' : null;
}

/** Where each whole packet of a key ends, up to the first that is cut off or belongs in no key. */
export function packetEnds(bytes: Uint8Array): number[] {
  const ends: number[] = [];
  let header = readHeader(bytes, 0);
  while (header && header.end <= bytes.length && TAGS_IN_KEYS.includes(header.tag)) {
    ends.push(header.end);
    header = readHeader(bytes, header.end);
  }
  return ends;
}
