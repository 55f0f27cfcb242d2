import Papa from 'papaparse';
import { LatchkeyError } from '../../errors';
import { MAX_ENTRIES } from '../limits';
import { columnFor } from './columns';

export interface Table {
  /** Null when no row reads like a header. */
  header: string[] | null;
  rows: string[][];
}

/** A separator with a space comes first: it only fits a header that has the space throughout. */
const DELIMITERS = [', ', '; ', ',', ';', '\t', '|'];
const HEAD_CHARACTERS = 64 * 1024;
const HEAD_ROWS = 20;
const MAX_COLUMNS = 1000;

const isBlank = (row: string[]) => row.every((cell) => !cell.trim());

/** Makes the line ends between rows alike, as the parser knows only one kind at a time. Quoted cells stay as they are. */
function unifyLineEnds(text: string): string {
  const quotedCellOrLineEnd = /(?<=^|[,;\t|\r\n]|[,;] )"[^"]*(?:""[^"]*)*"|\r+\n?/g;
  return text.replace(quotedCellOrLineEnd, (match) => (match.startsWith('"') ? match : '\n'));
}

/** How many different things a row names, if it can be a header. */
function headerScore(row: string[]): number {
  const named = new Set(row.map(columnFor).filter((column) => column !== 'field'));
  return named.size > 1 ? named.size : 0;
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
    return { delimiter, score, width, headerAt: score ? scores.indexOf(score) : -1 };
  });
  return layouts.reduce((best, next) =>
    next.score > best.score || (!best.score && next.width > best.width) ? next : best,
  );
}

/** Finds the table in a CSV file, whatever its separator and line ends, below any title and without blank rows. */
export function readTable(source: string): Table {
  const text = unifyLineEnds(source);
  const { delimiter, headerAt, width } = findLayout(text);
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
  if (!header) return { header: null, rows };
  // Files that were joined repeat their header.
  const isHeader = (row: string[]) => header.every((cell, at) => cell === row[at]);
  return { header: header.map((cell) => cell.trim()), rows: rows.slice(headerAt + 1).filter((row) => !isHeader(row)) };
}
