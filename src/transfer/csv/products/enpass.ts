// Enpass's CSV is no table: a row is a title, then a label and a value for each field, then perhaps a note.
import { type Draft, type Reading, warningIf } from '../../draft';
import type { Column } from '../../entry';
import { columnFor, headerKey, looksSecret } from '../../labels';
import { assignRoles, withRoleFromLabel } from '../../roles';
import { looksLikeAddress } from '../address';
import { screened } from '../non-entries';

/** Version 6 puts this before the label of a masked field. */
const MASKED = '*';
const LOGIN_PARTS: Column[] = ['username', 'password', 'uri'];
const SAMPLE_ROWS = 100;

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

/** What each cell would label, if it is the label of a part of a login. */
function rolesIn(row: string[]): (Column | undefined)[] {
  return row.map((cell) => (isLabel(cell) ? LOGIN_PARTS.find((part) => part === columnFor(cell)) : undefined));
}

/** Whether labels and values have come apart, as when columns are moved in a spreadsheet. */
function isOutOfOrder(row: string[]): boolean {
  const roles = rolesIn(row);
  const strayAddress = row.some((cell, at) => roles[at - 1] !== 'uri' && looksLikeAddress(cell));
  const startsWithLabel = headerKey(row[0] ?? '') === 'username' || (row.length > 2 && looksLikeAddress(row[1]));
  return row.some((cell, at) => {
    const role = roles[at];
    if (!role) return at % 2 === 1 && at + 1 < row.length && cell.includes('://') && Boolean(row[at + 1]);
    if (role === 'uri' && row[at + 1] !== '' && !looksLikeAddress(row[at + 1]) && strayAddress) return true;
    if (at % 2) return false;
    // A title can be `Mail`, and a password `Password`.
    return cell.startsWith(MASKED) || (at ? roles[at - 1] !== role : startsWithLabel);
  });
}

export function areMostlyOutOfOrder(rows: string[][]): boolean {
  const sample = rows.slice(0, SAMPLE_ROWS).filter((row) => !isLegend(row) && row.slice(2).some(Boolean));
  return sample.filter(isOutOfOrder).length * 2 > sample.length;
}

/** Enpass puts the username first. Read backwards, a row still alternates, and only an address would show it. */
function mayBeReversed(row: string[]): boolean {
  const roles = rolesIn(row).filter((_, at) => at % 2);
  const passwordAt = roles.indexOf('password');
  return passwordAt >= 0 && passwordAt < roles.indexOf('username') && !roles.includes('uri');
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
  // A title with a comma reads as a note.
  const firstWithFields = rows.findIndex((row) => row.slice(2).some(Boolean));
  for (const [at, row] of rows.entries()) {
    if (isLegend(row)) continue;
    const warnings = [
      ...warningIf(isOutOfOrder(row) || mayBeReversed(row), 'csvRowUncertain'),
      ...warningIf(at < firstWithFields, 'csvRowMaybeNoEntry'),
    ];
    yield screened({ ...draftOf(row), warnings }, row);
  }
}

export function readEnpassRows(rows: string[][]): Reading {
  return { format: 'Enpass', drafts: draftsOf(rows) };
}
