import { type Draft, fieldOf, problem } from '../../draft';
import { looksLikeAddress } from '../address';
import type { Product } from './product';

export const DASHLANE_LABELS = ['Name', 'URL', 'Login', 'Password', 'Note'];
const WIDEST_LOGIN = 7;

export const dashlaneTables: Product[] = [
  { name: 'Dashlane', signature: 'username username2 title password' },
  { name: 'Dashlane', signature: 'type accountname ccnumber' },
  { name: 'Dashlane', signature: 'type number issuedate' },
  {
    name: 'Dashlane',
    signature: 'type title itemname firstname',
    handles: 'itemname',
    refiner: () => (draft, row) => ({ ...draft, name: row.text('itemname') || draft.name || row.text('type') }),
  },
];

export function isEarlyDashlaneLogin(row: string[]): boolean {
  return row.length >= DASHLANE_LABELS.length && row.length <= WIDEST_LOGIN;
}

const unnamedFields = (cells: string[], firstColumn: number) =>
  cells.flatMap((cell, at) => fieldOf(`Column ${firstColumn + at}`, cell, true));

/** A login has one to three login names before its password. Other rows are cards and personal details. */
function readEarlyRow(cells: string[]): Draft {
  const [name = '', uri = '', ...rest] = cells;
  const warnings = [problem('csvRowUncertain')];
  if (!isEarlyDashlaneLogin(cells) || (uri && !looksLikeAddress(uri) && cells.length > DASHLANE_LABELS.length))
    return { name, fields: unnamedFields(cells.slice(1), 2), warnings };
  const [password = '', note = ''] = rest.splice(-2);
  const usernameAt = rest.findIndex(Boolean);
  const fields = unnamedFields(
    rest.map((cell, at) => (at === usernameAt ? '' : cell)),
    3,
  );
  const username = rest[usernameAt]?.trim() ?? '';
  return { name, uris: [uri], username, password, note, fields, warnings: fields.length ? warnings : [] };
}

export const earlyDashlane: Product = {
  name: 'Dashlane',
  signature: '',
  width: () => 0,
  refiner: () => (_, row) => readEarlyRow(row.cells),
};
