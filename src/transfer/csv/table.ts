import Papa from 'papaparse';
import { LatchkeyError } from '../../problems/errors';
import { checkEntryCount, checkParsedValues } from '../import-limits';
import { type Line, linesOf } from '../lines';
import { headerScore, isFullerThanTitle } from './header';
import { countTitles } from './non-entries';
import { areEnpassRows } from './products/enpass';

export interface Table {
  /** Null when no row reads like a header. */
  header: string[] | null;
  rows: string[][];
  /** The rows above the header that are too full to be a title or, without a header, those taken for one. */
  skipped: number;
}

interface Dialect {
  delimiter: string;
  /** Where the header has a space after each separator, that space is part of the separator. */
  spaced: boolean;
}

const DELIMITERS = [',', ';', '\t', '|'];
const HEAD_CHARACTERS = 64 * 1024;
const HEAD_ROWS = 20;
const MAX_COLUMNS = 1000;
/** Excel's hint at the separator, which saving may have quoted or padded. */
const SEPARATOR_HINT = /^\s*"?sep=.?[\s",;|]*$/i;

const quotedCell = ({ delimiter, spaced }: Dialect) =>
  `(?<=^|[${delimiter}\\r\\n]${spaced ? `|[${delimiter}] ` : ''})"[^"]*(?:""[^"]*)*"`;

/** The rows that are not blank, unparsed. The parser takes one at a time, as it knows only one kind of line end. */
function* rowsOf(source: string, dialect: Dialect): Generator<Line> {
  const blank = new RegExp(`^(?:[\\s${dialect.delimiter}]|"\\s*"(?!"))*$`);
  for (const line of linesOf(source, quotedCell(dialect)))
    if (!blank.test(line.text) && !SEPARATOR_HINT.test(line.text)) yield line;
}

function rowParser(dialect: Dialect): (text: string) => { cells: string[]; broken: boolean } {
  const { delimiter, spaced } = dialect;
  const parser = new Papa.Parser({ delimiter, newline: '\n' });
  const separators = new RegExp(`(${quotedCell(dialect)})|([${delimiter}]) `, 'g');
  return (text) => {
    const row = spaced ? text.replace(separators, '$1$2') : text;
    const { data, errors }: Papa.ParseResult<string[]> = parser.parse(`${row}\n`, 0, false);
    // The parser joins a cell from the pieces between its quotation marks, which take ten times the memory of a copy.
    const cells = (data[0] ?? []).map((cell) => (cell.includes('"') ? structuredClone(cell) : cell));
    return { cells, broken: errors.length > 0 };
  };
}

/** The delimiter and the row that make the best header or, without a header, the delimiter that gives the most cells. */
function findLayout(source: string) {
  const heads = DELIMITERS.map((delimiter) => {
    const dialect = { delimiter, spaced: false };
    const parse = rowParser(dialect);
    const lines = [...rowsOf(source.slice(0, HEAD_CHARACTERS), dialect)].slice(0, HEAD_ROWS);
    return { delimiter, lines, rows: lines.map(({ text }) => parse(text).cells) };
  });
  // Under a wrong delimiter every row looks like a title.
  const titles = Math.min(...heads.map(({ rows }) => countTitles(rows)));
  const layouts = heads.map(({ delimiter, lines, rows }) => {
    const scores = areEnpassRows(rows.slice(countTitles(rows))) ? [] : rows.map(headerScore);
    const score = Math.max(0, ...scores);
    const widths = rows.slice(titles).map(({ length }) => length);
    const width = widths.sort((a, b) => a - b)[widths.length >> 1] ?? 0;
    const headerAt = score ? scores.indexOf(score) : -1;
    const header = rows[headerAt] ?? [];
    const [first = '', ...rest] = header;
    const spaced = rest.length > 0 && !first.startsWith(' ') && rest.every((cell) => cell.startsWith(' '));
    const skipped = rows.filter((row, at) => at < headerAt && isFullerThanTitle(row, header)).length;
    return { delimiter, score, width, headerAt, headerLine: lines[headerAt]?.text, spaced, skipped };
  });
  return layouts.reduce((best, next) =>
    next.score > best.score || (!best.score && next.width > best.width) ? next : best,
  );
}

/** The text from its header on, for a reader with quoting of its own. */
export function fromHeader(source: string): { text: string; skipped: number } {
  const { headerLine = '', skipped } = findLayout(source);
  return { text: source.slice(source.indexOf(headerLine)), skipped };
}

/** Splits each line into its cells. The lines are counted first, and the cells as they come. */
export function toRows(lines: Iterable<Line>, split: (line: Line, at: number) => string[]): string[][] {
  const counted: Line[] = [];
  for (const line of lines) checkEntryCount(counted.push(line) - HEAD_ROWS);
  let cells = 0;
  return counted.map((line, at) => {
    const row = split(line, at);
    if (row.length > MAX_COLUMNS) throw new LatchkeyError('csvTooWide');
    checkParsedValues((cells += row.length));
    return row;
  });
}

/** Finds the table in a CSV file, whatever its separator and line ends, below any title and without blank rows. */
export function readTable(source: string): Table {
  const { headerAt, width, skipped, ...dialect } = findLayout(source);
  if (headerAt < 0 && width < 2) throw new LatchkeyError('fileUnknown');
  const parse = rowParser(dialect);
  const rows = toRows(rowsOf(source, dialect), ({ text, number }, at) => {
    const { cells, broken } = parse(text);
    if (broken && at >= headerAt) throw new LatchkeyError('csvQuotes', String(number));
    return cells;
  });
  const header = rows[headerAt];
  if (!header) {
    const titles = countTitles(rows);
    return { header: null, rows: rows.slice(titles), skipped: titles };
  }
  // Files that were joined repeat their header.
  const isHeader = (row: string[]) => header.every((cell, at) => cell === row[at]);
  return {
    header: header.map((cell) => cell.trim()),
    rows: rows.slice(headerAt + 1).filter((row) => !isHeader(row)),
    skipped,
  };
}
