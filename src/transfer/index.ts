import { LatchkeyError } from '../problems/errors';
import { startsWith } from '../text/decode';
import { readArchive } from './archive';
import type { ReadOptions, ReadResult } from './entry';
import { Findings } from './findings';
import { checkSize } from './import-limits';
import { readKdbx } from './keepass/kdbx-read';
import { withoutDamagedPasskeys } from './passkeys/found';
import { readText } from './text-file';

export { writeCsv } from './csv/latchkey';
export type { Column, Entry, Field, ReadOptions, ReadResult } from './entry';
export { type KdbxVersion, writeKdbx } from './keepass/kdbx-write';
export { countPasskeys } from './passkeys/found';

/** The code pages to offer after `encodingAmbiguous`, the most common first. */
export const ENCODINGS = [
  ...[1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258, 874].map((page) => `windows-${page}`),
  ...['shift_jis', 'gb18030', 'big5', 'euc-kr', 'macintosh', 'iso-8859-2', 'iso-8859-15', 'koi8-r'],
];

const ZIP = [0x50, 0x4b, 0x03, 0x04];
const KEEPASS = [0x03, 0xd9, 0xa2, 0x9a];
const OLD_EXCEL = [0xd0, 0xcf, 0x11, 0xe0];

async function readByContent(file: Uint8Array, options: ReadOptions): Promise<ReadResult> {
  if (startsWith(file, ZIP)) return readArchive(file, (member) => readText(member, { ...options, columns: undefined }));
  const reading = await (startsWith(file, KEEPASS) ? readKdbx(file, options) : readText(file, options));
  const findings = new Findings();
  findings.collect(reading);
  return { ...findings.result(reading.format), ...(reading.csv && { csv: reading.csv }) };
}

/** Reads another manager's export, or Latchkey's own. The format is recognised by content alone. */
export async function readExport(file: Uint8Array, options: ReadOptions = {}): Promise<ReadResult> {
  checkSize(file.length);
  if (startsWith(file, OLD_EXCEL)) throw new LatchkeyError('fileSpreadsheet');
  try {
    return await withoutDamagedPasskeys(await readByContent(file, options));
  } catch (error) {
    // A library's own message could quote the file.
    throw error instanceof LatchkeyError ? error : new LatchkeyError('fileDamaged');
  }
}
