// Rows that people and spreadsheets add around a table's entries.
import { type Draft, problem } from '../draft';

const TOTAL = /^(grand |sub-?)?(totals?|totale|totaal|sum|summe|gesamt|итого|合計|合计)\s*:?$/i;
const FIGURE = /^[-+\d\s.,%]+$/;
const UNIT = /^([-–—=]+|\([^()]*\)|\[[^[\]]*\])$/;

const filledCells = (row: string[]) => row.map((cell) => cell.trim()).filter(Boolean);

/** How many rows at the top have only one cell filled, as a title has. */
export function countTitles(rows: string[][]): number {
  const first = rows.findIndex((row) => filledCells(row).length > 1);
  return first < 0 ? rows.length : first;
}

/** A row of totals, of units, or of dashes that rule off the header. */
export function isTotalOrUnits(row: string[]): boolean {
  const first = row.find((cell) => cell.trim())?.trim() ?? '';
  if (UNIT.test(first)) return filledCells(row).every((cell) => UNIT.test(cell));
  return TOTAL.test(first) && filledCells(row).every((cell, at) => !at || FIGURE.test(cell));
}

function holdsValues({ username, password, note, otpauth, uris = [], fields = [] }: Draft): boolean {
  return [username, password, note, otpauth, ...uris].some(Boolean) || fields.length > 0;
}

/** Leaves out a row that is no entry, and marks one that may be none. A password is never left out. */
export function screened(draft: Draft, row: string[]): Draft {
  if (draft.omitted) return draft;
  const [added, bare] = [isTotalOrUnits(row), !holdsValues(draft)];
  if (added ? !draft.password : bare && !draft.name) return { ...draft, omitted: problem('csvRowNoEntry') };
  return added || bare ? { ...draft, warnings: [...(draft.warnings ?? []), problem('csvRowMaybeNoEntry')] } : draft;
}
