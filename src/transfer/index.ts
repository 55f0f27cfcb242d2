import { LatchkeyError } from '../problems/errors';
import { decodeText, startsWith } from '../text/decode';
import { parseJson } from '../text/json';
import { readArchive } from './archive';
import { readBitwarden } from './bitwarden';
import { openBitwarden } from './bitwarden-protected';
import { readCsv } from './csv/read';
import { isDashlane, readDashlane } from './dashlane';
import type { ReadOptions, ReadResult } from './entry';
import { checkSize } from './import-limits';
import { type Json, record } from './json';
import { readKdbx } from './keepass/kdbx-read';
import { readKeePassXml } from './keepass/xml';
import { read1pif, SEPARATOR_1PIF } from './onepassword-1pif';
import { read1pux } from './onepassword-1pux';
import { readProton } from './proton';

export { writeCsv } from './csv/latchkey';
export type { Column, Entry, Field, ReadOptions, ReadResult } from './entry';
export { writeKdbx } from './keepass/kdbx-write';

/** The code pages to offer after `encodingAmbiguous`, the most common first. */
export const ENCODINGS = [
  ...[1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258, 874].map((page) => `windows-${page}`),
  ...['shift_jis', 'gb18030', 'big5', 'euc-kr', 'macintosh', 'iso-8859-2', 'iso-8859-15', 'koi8-r'],
];

const ZIP = [0x50, 0x4b, 0x03, 0x04];
const KEEPASS = [0x03, 0xd9, 0xa2, 0x9a];
const OLD_EXCEL = [0xd0, 0xcf, 0x11, 0xe0];
const SNIFFED_BYTES = 1024;

function toText(file: Uint8Array, encoding: string | undefined): string {
  const head = String.fromCharCode(...file.subarray(0, SNIFFED_BYTES));
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(head)?.[1];
  const text = decodeText(file, encoding ?? declared);
  if (text !== null) return text;
  if (head.includes('\0')) throw new LatchkeyError('fileUnknown');
  const [readable = ''] = new TextDecoder().decode(file).split('\uFFFD', 1);
  throw new LatchkeyError('encodingAmbiguous', String(readable.split(/\r\n?|\n/).length));
}

/** Text copied from a chat or a wiki comes in a Markdown fence. */
function withoutCodeFence(text: string): string {
  return /^\s*```\w*\r?\n([^]*)\n```\s*$/.exec(text)?.[1] ?? text;
}

async function readJson(data: Json, { password }: ReadOptions): Promise<ReadResult> {
  if ('encKeyValidation_DO_NOT_EDIT' in data) return readBitwarden(await openBitwarden(data, password));
  if (Array.isArray(data.items)) return readBitwarden(data);
  if (Array.isArray(data.accounts)) return read1pux(data);
  if (data.vaults) return readProton(data);
  if (isDashlane(data)) return readDashlane(data);
  throw new LatchkeyError('fileUnknown');
}

async function readText(file: Uint8Array, options: ReadOptions): Promise<ReadResult> {
  const text = withoutCodeFence(toText(file, options.encoding));
  const trimmed = text.trim();
  if (!trimmed) throw new LatchkeyError('fileEmpty');
  if (trimmed.startsWith('-----BEGIN PGP')) throw new LatchkeyError('filePgp');
  if (/^<[?!a-z]/i.test(trimmed)) return readKeePassXml(trimmed);
  if (!/^(\{|\[\s*[{\]])/.test(trimmed)) return readCsv(text, options.columns);
  const data = parseJson(trimmed);
  if (data ? 'secureContents' in record(data) : SEPARATOR_1PIF.test(trimmed)) return read1pif(trimmed);
  if (!data) throw new LatchkeyError('fileJsonDamaged');
  return readJson(record(data), options);
}

/** Reads another manager's export, or Latchkey's own. The format is recognised by content alone. */
export async function readExport(file: Uint8Array, options: ReadOptions = {}): Promise<ReadResult> {
  checkSize(file.length);
  if (startsWith(file, OLD_EXCEL)) throw new LatchkeyError('fileSpreadsheet');
  try {
    if (startsWith(file, KEEPASS)) return await readKdbx(file, options);
    if (!startsWith(file, ZIP)) return await readText(file, options);
    return await readArchive(file, (member) => readText(member, { ...options, columns: undefined }));
  } catch (error) {
    // A library's own message could quote the file.
    throw error instanceof LatchkeyError ? error : new LatchkeyError('fileDamaged');
  }
}
