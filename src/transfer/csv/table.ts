import Papa from 'papaparse';
import { LatchkeyError } from '../../problems/errors';
import { MAX_ENTRIES } from '../import-limits';
import { columnFor, headerKey } from './columns';
import { productFor } from './products';

export interface Table {
  /** Null when no row reads like a header. */
  header: string[] | null;
  rows: string[][];
  /** The rows above the header that are too full to be a title. */
  skipped: number;
}

const DELIMITERS = [',', ';', '\t', '|'];
const QUOTED_CELL = /(?<=^|[,;\t|\r\n]|[,;] )"[^"]*(?:""[^"]*)*"/;
const HEAD_CHARACTERS = 64 * 1024;
const HEAD_ROWS = 20;
const TITLE_CELLS = 2;
const MAX_COLUMNS = 1000;

const isBlank = (row: string[]) => row.every((cell) => !cell.trim());

function replaceOutsideQuotes(text: string, pattern: string, replacement: string): string {
  return text.replace(new RegExp(`${QUOTED_CELL.source}|${pattern}`, 'g'), (match) =>
    match.startsWith('"') ? match : replacement,
  );
}

/** How many different things a row names, if it can be a header. */
function headerScore(row: string[]): number {
  const named = new Set(row.map(columnFor).filter((column) => column !== 'field'));
  return named.size > 1 || productFor(row.map(headerKey)) ? named.size : 0;
}

/** The delimiter and the row that make the best header or, without a header, the delimiter that gives the most cells. */
function findLayout(text: string) {
  const layouts = DELIMITERS.map((delimiter) => {
    const head = Papa.parse<string[]>(text.slice(0, HEAD_CHARACTERS), {
      delimiter,
      newline: '\n',
      skipEmptyLines: 'greedy',
    });
    const rows = head.data.slice(0, HEAD_ROWS);
    const scores = rows.map(headerScore);
    const score = Math.max(0, ...scores);
    const width = rows.map(({ length }) => length).sort((a, b) => a - b)[rows.length >> 1] ?? 0;
    const headerAt = score ? scores.indexOf(score) : -1;
    const [first = '', ...rest] = rows[headerAt] ?? [];
    const spaced = rest.length > 0 && !first.startsWith(' ') && rest.every((cell) => cell.startsWith(' '));
    return { delimiter, score, width, headerAt, spaced };
  });
  return layouts.reduce((best, next) =>
    next.score > best.score || (!best.score && next.width > best.width) ? next : best,
  );
}

/** Finds the table in a CSV file, whatever its separator and line ends, below any title and without blank rows. */
export function readTable(source: string): Table {
  // The parser knows only one kind of line end at a time.
  const lines = replaceOutsideQuotes(source, '\\r+\\n?', '\n');
  const { delimiter, headerAt, width, spaced } = findLayout(lines);
  // Where the header has a space after each separator, that space is part of the separator.
  const text = spaced ? replaceOutsideQuotes(lines, `[${delimiter}] `, delimiter) : lines;
  if (headerAt < 0 && width < 2) throw new LatchkeyError('fileUnknown');

  const rows: string[][] = [];
  let rowNumber = 0;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    step({ data: row, errors }) {
      rowNumber++;
      if (errors.length && rows.length >= headerAt) throw new LatchkeyError('csvQuotes', String(rowNumber));
      if (row.length > MAX_COLUMNS) throw new LatchkeyError('csvTooWide');
      if (!isBlank(row) && rows.push(row) > MAX_ENTRIES + HEAD_ROWS) throw new LatchkeyError('fileTooManyEntries');
    },
  });
  const header = rows[headerAt];
  if (!header) return { header: null, rows, skipped: 0 };
  // Files that were joined repeat their header.
  const isHeader = (row: string[]) => header.every((cell, at) => cell === row[at]);
  return {
    header: header.map((cell) => cell.trim()),
    rows: rows.slice(headerAt + 1).filter((row) => !isHeader(row)),
    skipped: rows.slice(0, headerAt).filter((row) => row.filter(Boolean).length > TITLE_CELLS).length,
  };
}
