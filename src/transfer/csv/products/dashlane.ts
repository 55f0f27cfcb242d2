import { type Draft, fieldOf, problem } from '../../draft';
import { looksLikeAddress } from '../address';
import type { Product } from './product';

export const DASHLANE_LABELS = ['Name', 'URL', 'Login', 'Password', 'Note'];
const WIDEST_LOGIN = 7;
const MAX_PADDING = 20;
const QUOTED_ROW_THEN_SEPARATOR = /^(?:"[^"\r\n]*"[,;\t|]){5,8}$/m;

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

export function isEarlyDashlaneLogin(row: string[], padding = 0): boolean {
  const width = row.length - padding;
  return width >= DASHLANE_LABELS.length && width <= WIDEST_LOGIN;
}

/**
 * How many empty cells were added to every row. The password is counted from the end, and an empty note looks the
 * same. So cells count as added if they lack the quotes of the others, or if many rows gain a password and none loses it.
 */
export function paddingOf(rows: string[][], source: string): number {
  const logins = rows.filter((row) => row.length >= DASHLANE_LABELS.length && looksLikeAddress(row[1]));
  const isSpare = (count: number) =>
    rows.every((row) => !row.at(-count)) && logins.every(({ length }) => length - count >= DASHLANE_LABELS.length);
  let padding = 0;
  for (let count = 1; count <= MAX_PADDING && logins.length && isSpare(count); count++) {
    const [before, after] = [-2 - padding, -2 - count];
    const gained = logins.filter((row) => !row.at(before) && row.at(after)).length;
    const lost = logins.some((row) => row.at(before) && !row.at(after));
    if ((count === 1 && QUOTED_ROW_THEN_SEPARATOR.test(source)) || (!lost && gained * 3 >= logins.length))
      padding = count;
  }
  return padding;
}

const unnamedFields = (cells: string[], firstColumn: number) =>
  cells.flatMap((cell, at) => fieldOf(`Column ${firstColumn + at}`, cell, true));

/** A login has one to three login names before its password. Other rows are cards and personal details. */
function readEarlyRow(cells: string[], padded: boolean): Draft {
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
  // Had the padding been judged otherwise, the note or the username would be the password.
  const uncertain = fields.length || (padded && (note || usernameAt !== 0)) || (!password && usernameAt > 0);
  return { name, uris: [uri], username, password, note, fields, warnings: uncertain ? warnings : [] };
}

export const earlyDashlane = (padding: number): Product => ({
  name: 'Dashlane',
  signature: '',
  width: () => 0,
  refiner:
    () =>
    (_, { cells }) =>
      readEarlyRow(cells.slice(0, cells.length - padding), padding > 0),
});
