import type { Problem } from '../../problems/errors';
import { type Draft, problem, type Reading, warningIf } from '../draft';
import type { Column } from '../entry';
import { checkKeptValues } from '../import-limits';
import { guessColumns, headerKey } from '../labels';
import { type DialectTable, readAnyTable } from './dialects';
import { isDoubtfulHeader } from './header';
import { assumedLayout } from './headerless';
import { countOwnFields, OWN_HEADER_KEY, readOwnRow } from './latchkey';
import { isTotalOrUnits, screened } from './non-entries';
import { productFor } from './products';
import { areEnpassRows, areMostlyOutOfOrder, readEnpassRows } from './products/enpass';
import type { Product } from './products/product';
import { Header, readPlainRow, Row } from './row';

const SAMPLE_ROWS = 5;
const FAVOURITE_KEYS = ['favorite', 'favourite', 'fav'];
/** What a spreadsheet leaves of a long number, or of text that it took for a formula. */
const SPREADSHEET_DAMAGE = /^(\d([.,]\d+)?E\+\d\d|#(NAME\?|REF!|VALUE!|DIV\/0!))$/;

function suggestColumns({ labels, keys }: Header, product: Product | undefined): Column[] {
  const stated = new Map(Object.entries(product?.columns ?? {}));
  const handled = [...FAVOURITE_KEYS, ...(product?.handles?.split(' ') ?? [])];
  const statedAt = keys.map((key) => (handled.includes(key) ? 'ignore' : stated.get(key)));
  return guessColumns(labels.map((label, at) => (statedAt[at] ? '' : label))).map((guess, at) => statedAt[at] ?? guess);
}

/** Empties the list as it goes, so that a large table and its entries are never both whole in memory. */
function* drain<Item>(items: Item[]): Generator<Item> {
  items.reverse();
  for (let item = items.pop(); item; item = items.pop()) yield item;
}

/** The cells that will be fields, counted before the slower work of making them. One in a row may become its username. */
function countFields(rows: string[][], columns: Column[], width: number): number {
  const isField = (cell: string, at: number) => cell && at < width && (columns[at] ?? 'field') === 'field';
  return rows.reduce((sum, row) => sum + Math.max(0, row.filter(isField).length - 1), 0);
}

function* draftsOf(table: DialectTable, header: Header, columns: Column[], product?: Product): Generator<Draft> {
  const width = product?.width?.(header.keys) ?? Infinity;
  checkKeptValues(countFields(table.rows, columns, width));
  const rows = table.rows.splice(0).map((cells) => new Row(cells, header));
  const refine = product?.refiner?.(rows);
  const passwordAt = columns.slice(0, width).indexOf('password');
  for (const row of drain(rows)) {
    const cells = row.cells.slice(0, width);
    const plain = {
      ...readPlainRow(cells, header.labels, columns),
      favourite: FAVOURITE_KEYS.some((key) => /^(1|true|yes)$/i.test(row.text(key))),
    };
    const draft = refine ? refine(plain, row) : plain;
    if (!draft) continue;
    const { username = '', password = '' } = draft;
    const warnings = [
      ...warningIf(cells.slice(columns.length).some(Boolean), 'csvRowTooLong'),
      ...warningIf(!password && row.cells.length <= passwordAt, 'csvRowTooShort'),
      // A header repeated in another case, or the login `user` / `password`.
      ...warningIf(
        table.header && header.keys.every((key, at) => key === headerKey(row.cells[at] ?? '')),
        'csvRowMaybeNoEntry',
      ),
      ...warningIf(SPREADSHEET_DAMAGE.test(password), 'csvSpreadsheetDamage'),
      ...warningIf(table.backslashesInDoubt && `${username} ${password}`.includes('\\\\'), 'csvBackslashes'),
    ];
    yield screened({ ...draft, warnings: [...warnings, ...(draft.warnings ?? [])] }, row.cells);
  }
}

function* ownDraftsOf(rows: string[][], header: Header): Generator<Draft> {
  for (const cells of drain(rows)) {
    const row = new Row(cells, header);
    yield {
      ...readOwnRow((key) => row.raw(key)),
      warnings: [
        ...warningIf(cells.length <= header.keys.indexOf('password'), 'csvRowTooShort'),
        ...warningIf(isTotalOrUnits(cells), 'csvRowMaybeNoEntry'),
      ],
    };
  }
}

/** A table of names and notes has no passwords to miss, and neither has one of one-time-code keys. */
function lacksPasswords(columns: Column[]): boolean {
  const expectsThem = (column: Column) =>
    column === 'field' || (!columns.includes('otpauth') && (column === 'username' || column === 'uri'));
  return !columns.includes('password') && columns.some(expectsThem);
}

function numberedLabels(rows: string[][]): string[] {
  const width = rows.reduce((widest, { length }) => Math.max(widest, length), 0);
  return Array.from({ length: width }, (_, at) => `Column ${at + 1}`);
}

/** Reads a product's CSV or any other table. `corrected` replaces the columns that the header suggests. */
export function readCsv(source: string, corrected?: Column[]): Reading {
  checkKeptValues(countOwnFields(source));
  const table = readAnyTable(source);
  const above = warningIf(table.skipped, table.header ? 'csvAboveHeader' : 'csvTitleRows', String(table.skipped));
  const labelled = !table.header && areEnpassRows(table.rows);
  if (labelled && !areMostlyOutOfOrder(table.rows)) return { ...readEnpassRows(table.rows), warnings: above };
  const assumed = table.header || labelled ? undefined : assumedLayout(table.rows, source);
  const header = new Header(table.header ?? assumed?.labels ?? numberedLabels(table.rows));
  const recognised = assumed?.product ?? productFor(header.keys);
  const suggested = suggestColumns(header, recognised);
  const columns = corrected ?? suggested;
  const untouched = columns.join() === suggested.join();
  const product = untouched || !(assumed ?? recognised?.ignoresColumns) ? recognised : undefined;
  const own = untouched && header.keys.includes(OWN_HEADER_KEY);

  // What a product's reader takes apart itself may hold a password.
  const sample = table.rows
    .slice(0, SAMPLE_ROWS)
    .map((row) => row.map((cell, at) => (recognised && suggested[at] === 'ignore' ? '' : cell)));
  const csv = { header: header.labels, sample, columns, guessed: Boolean(assumed) || (!own && !product) };
  if (!table.header && !assumed && !corrected)
    return { format: 'CSV', drafts: [], warnings: [problem('csvNoHeader')], csv };

  const warnings: Problem[] = [
    ...above,
    ...warningIf(table.header && isDoubtfulHeader(table.header), 'csvHeaderDoubtful'),
    ...warningIf(assumed && product, 'csvLayoutAssumed', product?.name ?? ''),
    ...warningIf(!product && lacksPasswords(columns), 'csvNoPasswordColumn'),
  ];
  const drafts = own ? ownDraftsOf(table.rows, header) : draftsOf(table, header, columns, product);
  return { format: own ? 'Latchkey' : (product?.name ?? 'CSV'), drafts, warnings, csv };
}
