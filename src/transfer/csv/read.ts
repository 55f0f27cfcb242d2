import type { Column, ReadResult } from '../entry';
import { type Draft, fieldOf, Findings, splitPath } from '../findings';
import { looksSecret } from '../json';
import { columnFor, guessColumns, headerKey } from './columns';
import { undoBackslashEscapes, withoutRootGroup } from './keepass';
import { OWN_HEADER_KEY, readOwnRow } from './latchkey';
import { productFor } from './products';
import { readTable } from './table';

const SAMPLE_ROWS = 5;
const FAVOURITE_KEYS = ['favorite', 'favourite', 'fav'];
/** What a spreadsheet leaves of a long number, or of text that it took for a formula. */
const SPREADSHEET_DAMAGE = /^(\d([.,]\d+)?E\+\d\d|#(NAME\?|REF!|VALUE!|DIV\/0!))$/;

const withPlainLineEnds = (cell: string) => cell.replace(/\r\n?/g, '\n');

/** Every cell is tidied but the password. Cells beyond the header become fields. */
function readRow(row: string[], header: string[], columns: Column[]) {
  const cells = row.map((value, at) => ({
    value,
    label: header[at] || `Column ${at + 1}`,
    column: columns[at] ?? 'field',
  }));
  const filled = (wanted: Column) => cells.filter(({ column, value }) => column === wanted && value);
  const taken = new Set<unknown>();
  const first = (column: Column) => {
    // With no username, an e-mail column stands in.
    const cell =
      filled(column)[0] ??
      (column === 'username'
        ? filled('field').find(({ label }) => columnFor(label) === column && filled('password').length)
        : undefined);
    taken.add(cell);
    return cell?.value ?? '';
  };
  const single = {
    name: first('name').trim(),
    username: first('username').trim(),
    password: first('password'),
    folder: splitPath(first('folder')),
    otpauth: first('otpauth'),
  };
  const spare = cells.filter((cell) => !taken.has(cell) && !['uri', 'note', 'ignore'].includes(cell.column));
  return {
    ...single,
    uris: filled('uri').flatMap(({ value }) => value.split(/[\r\n]/)),
    note: filled('note')
      .map(({ value }) => withPlainLineEnds(value))
      .join('\n'),
    fields: spare.flatMap(({ label, value, column }) =>
      fieldOf(label, withPlainLineEnds(value), column === 'password' || looksSecret(label)),
    ),
  };
}

/** Reads a product's CSV or any other table. `corrected` replaces the columns that the header suggests. */
export function readCsv(text: string, corrected?: Column[]): ReadResult {
  const table = readTable(undoBackslashEscapes(text));
  const { rows } = table;
  const width = rows.reduce((widest, { length }) => Math.max(widest, length), 0);
  const header = table.header ?? Array.from({ length: width }, (_, at) => `Column ${at + 1}`);
  const keys = header.map(headerKey);
  const product = productFor(keys);
  const handled = [...FAVOURITE_KEYS, ...(product?.handles?.split(' ') ?? [])];
  const suggested = guessColumns(header).map((column, at) => (handled.includes(keys[at] ?? '') ? 'ignore' : column));
  const columns = corrected ?? suggested;
  const untouched = columns.join() === suggested.join();
  const own = untouched && keys.includes(OWN_HEADER_KEY);
  const folders = new Set(rows.map((row) => row[columns.indexOf('folder')] ?? ''));

  const findings = new Findings();
  const understood = table.header !== null || corrected !== undefined;
  if (!understood) findings.report('', 'csvNoHeader');
  if (table.skipped) findings.report('', 'csvAboveHeader', String(table.skipped));
  const drafts = (understood ? rows : []).flatMap((row): Draft | Draft[] => {
    const cell = (key: string) => row[keys.indexOf(key)] ?? '';
    if (own) return readOwnRow(cell);
    const plain = {
      ...readRow(row, header, columns),
      favourite: FAVOURITE_KEYS.some((key) => /^(1|true|yes)$/i.test(cell(key).trim())),
    };
    if (row.slice(header.length).some(Boolean)) findings.report(plain.name, 'csvRowTooLong');
    if (SPREADSHEET_DAMAGE.test(plain.password)) findings.report(plain.name, 'csvSpreadsheetDamage');
    if (!product?.refine) return plain;
    return product.refine(plain, (key) => withPlainLineEnds(cell(key)).trim(), folders) ?? [];
  });
  const rooted =
    product?.name === 'KeePass' &&
    (keys.find(Boolean) === 'group' || keys.includes('icon') || drafts[0]?.folder?.[0] === 'Root');
  for (const draft of rooted ? withoutRootGroup(drafts) : drafts) findings.add(draft);

  const csv = { header, sample: rows.slice(0, SAMPLE_ROWS), columns, guessed: !own && !product };
  return { ...findings.result(own ? 'Latchkey' : (product?.name ?? 'CSV')), csv };
}
