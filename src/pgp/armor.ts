import { decodeBase64 } from '../text/base64';
import { unescapeArmor } from './armor-escapes';
import { type Content, contentOf, packetEnds } from './armor-packets';

export interface Block {
  content: Content;
  /** The packets of a key, or why they cannot be had. Messages and signatures are only recognised. */
  packets: Uint8Array | 'checksum' | 'incomplete' | 'unread';
}

/** The words of a frame line. Its dashes are optional, as word processors and hasty selections eat them. */
const FRAME =
  /((?:BEGIN|END)\s?PGP\s?(?:(?:PRIVATE|SECRET|PUBLIC)\s?KEY(?:\s?BLOCK)?|(?:SIGNED\s)?MESSAGE|SIGNATURE))/i;
/** No word of prose is this long, and every full line of armor is longer. */
const LINE_OF_ARMOR = /[A-Za-z\d+/]{40}/;
const HEADER_CHARACTERS = 16;

function crc24(bytes: Uint8Array): string {
  let crc = 0xb704ce;
  for (const byte of bytes) {
    crc ^= byte << 16;
    for (let bit = 0; bit < 8; bit++) crc = crc & 0x800000 ? (crc << 1) ^ 0x1864cfb : crc << 1;
  }
  return btoa(String.fromCharCode(crc >> 16, (crc >> 8) & 0xff, crc & 0xff));
}

/** Decodes as much as there is: a last character that completes no byte is dropped. */
function decodeWords(words: string): Uint8Array {
  const digits = words.replace(/[ =]/g, '');
  return decodeBase64(digits.length % 4 === 1 ? digits.slice(0, -1) : digits) ?? new Uint8Array();
}

function contentAt(words: string, at: number): Content | null {
  return contentOf(decodeWords(words.slice(at, at + HEADER_CHARACTERS)));
}

/** Armor headers and prose may run straight into the data, so the start is found by what it decodes to. */
function findKeyStart(words: string): { at: number; content: Content } | null {
  for (const { index: at } of words.matchAll(/[lmx]/g)) {
    const content = contentAt(words, at);
    if (content === 'privateKey' || content === 'publicKey') return { at, content };
  }
  return null;
}

/** With no checksum to mark it, the key ends where a packet and a word end together, and no more armor follows. */
function packetsBeforeProse(body: string): Block['packets'] {
  const bytes = decodeWords(body);
  const ends = new Set(packetEnds(bytes));
  let digits = 0;
  let last = { size: 0, rest: 0 };
  for (const { 0: word, index } of body.matchAll(/\S+/g)) {
    digits += word.length;
    const size = Math.floor((digits * 3) / 4);
    if (ends.has(size)) last = { size, rest: index + word.length };
  }
  const cutOff = !last.size || LINE_OF_ARMOR.test(body.slice(last.rest, last.rest + 80));
  return cutOff ? 'incomplete' : bytes.subarray(0, last.size);
}

function readPackets(words: string): Block['packets'] {
  const body = words.split('=', 1)[0] ?? '';
  const checksum = /^(?:= ?){0,2}=([^ =]{4})(?: |$|END)/.exec(words.slice(body.length))?.[1];
  if (checksum === undefined) return packetsBeforeProse(body);
  const bytes = decodeWords(body);
  return crc24(bytes) === checksum ? bytes : 'checksum';
}

function readSection(frame: string, text: string): Block | null {
  const opens = (label: string) => new RegExp(`^BEGIN\\s?PGP\\s?(${label})`, 'i').test(frame);
  if (opens('MESSAGE')) return { content: 'message', packets: 'unread' };
  if (opens('SIGNATURE')) return { content: 'signature', packets: 'unread' };

  const words = text.replace(/[^A-Za-z\d+/=]+/g, ' ');
  const opening = contentAt(words, Math.max(0, words.search(LINE_OF_ARMOR)));
  if (opening === 'message' || opening === 'signature') return { content: opening, packets: 'unread' };
  const start = findKeyStart(words);
  if (start) return { content: start.content, packets: readPackets(words.slice(start.at)) };

  if (opens('SIGNED')) return { content: 'message', packets: 'unread' };
  if (opens('PRIVATE|SECRET')) return { content: 'privateKey', packets: 'incomplete' };
  return opens('PUBLIC') ? { content: 'publicKey', packets: 'incomplete' } : null;
}

/** Every OpenPGP block in a text, whatever happened to its frame, line ends and indentation. */
export function findBlocks(text: string): Block[] {
  const parts = unescapeArmor(text).replace(/\s+/g, ' ').split(FRAME);
  const blocks: Block[] = [];
  for (let index = 0; index < parts.length; index += 2) {
    const block = readSection(parts[index - 1] ?? '', parts[index] ?? '');
    if (block) blocks.push(block);
  }
  return blocks;
}

/** The block that a binary file is. A line end that an editor or a shell added is ignored. */
export function binaryBlock(bytes: Uint8Array): Block | null {
  const content = contentOf(bytes);
  if (!content) return null;
  const end = packetEnds(bytes).at(-1) ?? 0;
  const whole = bytes.subarray(end).every((byte) => byte === 0x0a || byte === 0x0d);
  return { content, packets: whole ? bytes.subarray(0, end) : 'incomplete' };
}
