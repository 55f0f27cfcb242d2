// Whether a row is a header. A login can be `user` / `password` too, so two known words do not prove it.
import { columnFor, headerKey } from '../labels';
import { looksLikeAddress } from './address';
import { productFor } from './products';

const TITLE_CELLS = 2;
/** A URL, an e-mail address or an IP address, which no header holds. */
const VALUE = /^\s*([a-z][\w+.-]*:\/\/|www\.|[^\s@]+@[^\s@]+\.\w+\s*$|\d+(\.\d+){3})/i;

const isKnown = (cell: string) => columnFor(cell) !== 'field';
const unknownCells = (row: string[]) => row.filter((cell) => cell.trim() && !isKnown(cell));
const countNamed = (row: string[]) => new Set(row.filter(isKnown).map(columnFor)).size;

const namesLittle = (row: string[]) => countNamed(row) <= 2 && unknownCells(row).length > 0;
/** As in `Router,user,password`. A header's words are mostly written alike. */
const hasMixedCase = (row: string[]) =>
  row.some((cell) => columnFor(cell) === 'password' && /^\s*\p{Ll}/u.test(cell)) &&
  row.some((cell) => /^\s*\p{Lu}\p{Ll}/u.test(cell));

/** Whether a row that was taken for the header might as well be an entry. */
export function isDoubtfulHeader(row: string[]): boolean {
  return (namesLittle(row) || hasMixedCase(row)) && !productFor(row.map(headerKey));
}

/** Whether a row above the header is too full to be a title. */
export function isFullerThanTitle(row: string[], header: string[]): boolean {
  return row.filter(Boolean).length >= Math.min(TITLE_CELLS + 1, header.filter(Boolean).length);
}

function readsLikeEntry(row: string[], at: number, rows: string[][]): boolean {
  const unknown = unknownCells(row);
  const belowEntry = rows.slice(0, at).some((above) => above.length >= row.length && isFullerThanTitle(above, row));
  if (unknown.some((cell) => belowEntry || VALUE.test(cell))) return true;
  // Enpass repeats its labels in each row, between values that differ.
  const sharesItsWords = (other: string[]) =>
    row.every((cell, column) => !isKnown(cell) || cell === other[column]) &&
    row.some((cell, column) => cell.trim() && other[column] && cell !== other[column]);
  return rows.some(sharesItsWords) || (namesLittle(row) && (hasMixedCase(row) || unknown.some(looksLikeAddress)));
}

/** How many different things the row at `at` names, or 0 if it is no header. */
export function headerScore(row: string[], at: number, rows: string[][]): number {
  const named = countNamed(row);
  if (productFor(row.map(headerKey))) return Math.max(named, 1);
  return named > 1 && !readsLikeEntry(row, at, rows) ? named : 0;
}
