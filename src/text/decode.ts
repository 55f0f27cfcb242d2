type UnicodeEncoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be';

/** UTF-32LE comes before UTF-16LE, whose mark it starts with. */
const BYTE_ORDER_MARKS: [UnicodeEncoding, number[]][] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];
const SNIFFED_BYTES = 512;

export function startsWith(bytes: Uint8Array, prefix: number[]): boolean {
  return prefix.every((byte, index) => bytes[index] === byte);
}

/** Without a mark, UTF-16 shows as a zero byte beside each ASCII character. */
function sniffUtf16(bytes: Uint8Array): UnicodeEncoding | undefined {
  const head = bytes.subarray(0, SNIFFED_BYTES);
  const zerosAt = (parity: number) => head.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.abs(even - odd) <= head.length / 8) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let at = 0; at < bytes.length; at += 4) text += String.fromCodePoint(view.getUint32(at, littleEndian));
  return text;
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string {
  if (encoding.startsWith('utf-32')) return decodeUtf32(bytes, encoding === 'utf-32le');
  const decoder = new TextDecoder(encoding, { fatal: true });
  // Streaming avoids a shortcut in some Node versions that reads windows-1252 as ISO-8859-1.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/**
 * The text of a file, without its byte-order mark. Unicode is recognised by itself; other bytes are read in `codePage`.
 * Null when neither fits: a code page is never guessed, as a wrong guess would silently change a password.
 */
export function decodeText(bytes: Uint8Array, codePage?: string): string | null {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => startsWith(bytes, mark))?.[0];
  const encodings = [marked ?? sniffUtf16(bytes) ?? 'utf-8', ...(codePage && !marked ? [codePage] : [])];
  for (const encoding of encodings) {
    try {
      return decodeStrictly(bytes, encoding).replace(/^\uFEFF+/, '');
    } catch {
      continue;
    }
  }
  return null;
}
