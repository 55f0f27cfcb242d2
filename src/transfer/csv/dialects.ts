// Two exports look like CSV but quote in ways of their own, so a CSV parser would change their passwords.
import { type Line, linesOf } from '../lines';
import { fromHeader, readTable, type Table, toRows } from './table';

const KEEPASS_1_HEADER = /^\s*"Account","Login Name","Password","Web Site","Comments"/i;
const KEEPASS_1_COLUMNS = 5;
const ESCAPED_CELL = String.raw`"[^"\\]*(?:\\["\\][^"\\]*)*"`;
const ORDINARY_CELL = '"[^"]*(?:""[^"]*)*"';
const PASSWORD_SAFE_HEADER = /^\s*Group\/Title\t/;

export interface DialectTable extends Table {
  /** A doubled backslash may stand for one or for two, and the file does not show which. */
  backslashesInDoubt?: boolean;
}

function isQuotedAs(source: string, cell: string): boolean {
  const row = new RegExp(`^\\s*${cell}(?:,${cell}){${KEEPASS_1_COLUMNS - 1}}\\s*$`);
  for (const { text } of linesOf(source, cell)) if (!row.test(text)) return false;
  return true;
}

/** KeePass writes `\"` and `\\` under this header. Other programs copy the header and quote as usual. */
function readKeePass1(source: string, text: string, skipped: number): DialectTable {
  if (!text.includes('\\') || !isQuotedAs(text, ESCAPED_CELL)) return readTable(source);
  if (isQuotedAs(text, ORDINARY_CELL)) return { ...readTable(source), backslashesInDoubt: true };
  const cells = new RegExp(ESCAPED_CELL, 'g');
  const [header = null, ...rows] = toRows(linesOf(text, ESCAPED_CELL), (line) =>
    (line.text.match(cells) ?? []).map((cell) => cell.slice(1, -1).replace(/\\(.)/g, '$1')),
  );
  return { header, rows, skipped };
}

/** Password Safe escapes nothing. It puts quotation marks around the notes, which come last and may hold tabs. */
function readPasswordSafe(source: string, skipped: number): Table {
  const [first] = linesOf(source);
  const header = (first?.text ?? '').trim().split('\t');
  const notesAt = header.at(-1) === 'Notes' ? header.length - 1 : undefined;
  const notes = String.raw`(?<=^|[\r\n])(?:[^\t\r\n]*\t){${notesAt}}"[^]*?"(?=[ \t]*(?:[\r\n]|$))`;
  const split = ({ text }: Line) => {
    const cells = text.split('\t');
    if (notesAt === undefined || cells.length <= notesAt) return cells;
    const note = cells.splice(notesAt).join('\t').trim();
    return [...cells, note.replace(/^"([^]*)"$/, '$1')];
  };
  const rows = toRows(linesOf(source, notesAt === undefined ? undefined : notes), split);
  return { header, rows: rows.filter(([name]) => name?.trim() !== header[0]), skipped };
}

export function readAnyTable(source: string): DialectTable {
  const { text, skipped } = fromHeader(source);
  if (KEEPASS_1_HEADER.test(text)) return readKeePass1(source, text, skipped);
  return PASSWORD_SAFE_HEADER.test(text) ? readPasswordSafe(text, skipped) : readTable(source);
}
