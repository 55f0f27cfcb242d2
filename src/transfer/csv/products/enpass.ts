// Enpass's CSV is no table: a row is a title, then a label and a value for each field, then perhaps a note.
import type { Draft, Reading } from '../../draft';
import { columnFor, headerKey, looksSecret } from '../../labels';
import { assignRoles, withRoleFromLabel } from '../../roles';

/** Version 6 puts this before the label of a masked field. */
const MASKED = '*';

const isLabel = (cell: string) => /^\*?\p{Lu}/u.test(cell) && (cell.startsWith(MASKED) || columnFor(cell) !== 'field');
const labelsOf = (row: string[]) => row.filter((cell, at) => at % 2 && at + 1 < row.length && isLabel(cell));
/** Version 5 starts with a line that only shows the pattern. */
const isLegend = (row: string[]) => row.slice(0, 3).map(headerKey).join() === 'title,field,value';

export function areEnpassRows(rows: string[][]): boolean {
  if (rows.slice(0, 1).some(isLegend)) return true;
  // A header has its words in every place, not in every other.
  const isHeader = (row: string[]) => row.filter((cell, at) => at % 2 === 0 && columnFor(cell) !== 'field').length > 1;
  const labelled = rows
    .filter((row) => !isHeader(row))
    .map(labelsOf)
    .filter(({ length }) => length > 1);
  const passwords = labelled.flatMap((labels) => labels.find((label) => columnFor(label) === 'password') ?? []);
  const masked = passwords.filter((label) => label.startsWith(MASKED));
  return masked.length > 1 || (labelled.length * 2 > rows.length && (masked.length > 0 || passwords.length > 1));
}

function draftOf([name = '', ...cells]: string[]): Draft {
  // A spreadsheet pads rows with empty cells, which look like fields without a label or a value.
  const used = cells.findLastIndex(Boolean) + 1;
  const last = cells[used - 1] ?? '';
  const endsInNote = used % 2 === 1 && (used === cells.length || !isLabel(last));
  const fields = cells.slice(0, endsInNote ? used - 1 : used).flatMap((marked, at) => {
    const hidden = marked.startsWith(MASKED);
    const label = hidden ? marked.slice(1) : marked;
    return at % 2
      ? []
      : [withRoleFromLabel({ label, value: cells[at + 1] ?? '', hidden: hidden || looksSecret(label) })];
  });
  return { ...assignRoles(fields), name: name.trim(), note: endsInNote ? last.replace(/\r\n?/g, '\n') : '' };
}

function* draftsOf(rows: string[][]): Generator<Draft> {
  for (const row of rows) if (!isLegend(row)) yield draftOf(row);
}

export function readEnpassRows(rows: string[][]): Reading {
  return { format: 'Enpass', drafts: draftsOf(rows) };
}
