import { type Draft, fieldOf, splitPath } from '../draft';
import type { Column, Entry } from '../entry';
import { columnFor, headerKey, looksSecret } from '../labels';

/** A row as a plain table's columns give it. */
export type PlainDraft = Draft &
  Pick<Entry, 'name' | 'username' | 'password' | 'uris' | 'note' | 'folder' | 'otpauth' | 'fields'>;

const withPlainLineEnds = (cell: string) => cell.replace(/\r\n?/g, '\n');

export class Header {
  /** In the form of `headerKey`. */
  readonly keys: string[];

  constructor(readonly labels: string[]) {
    this.keys = labels.map(headerKey);
  }
}

/** A row's cells, by their header in the form of `headerKey`. */
export class Row {
  constructor(
    readonly cells: string[],
    readonly header: Header,
  ) {}

  raw(key: string): string {
    return this.cells[this.header.keys.indexOf(key)] ?? '';
  }

  text(key: string): string {
    return withPlainLineEnds(this.raw(key)).trim();
  }
}

/** Every cell is tidied but the password. Cells beyond the columns become fields. */
export function readPlainRow(row: string[], labels: string[], columns: Column[]): PlainDraft {
  const cells = row.flatMap((value, at) =>
    value ? [{ value, label: labels[at] || `Column ${at + 1}`, column: columns[at] ?? 'field' }] : [],
  );
  const filled = (wanted: Column) => cells.filter(({ column }) => column === wanted);
  const isLogin = filled('password').length + filled('uri').length > 0;
  // With no username, a login's e-mail column stands in.
  const username =
    filled('username')[0] ?? filled('field').find(({ label }) => isLogin && columnFor(label) === 'username');
  const [[name], [password], [folder], [otpauth]] = [
    filled('name'),
    filled('password'),
    filled('folder'),
    filled('otpauth'),
  ];
  const taken = [name, username, password, folder, otpauth];
  const spare = cells.filter((cell) => !taken.includes(cell) && !['uri', 'note', 'ignore'].includes(cell.column));
  return {
    name: name?.value.trim() ?? '',
    username: username?.value.trim() ?? '',
    password: password?.value ?? '',
    folder: splitPath(folder?.value ?? ''),
    otpauth: otpauth?.value ?? '',
    uris: filled('uri').flatMap(({ value }) => value.split(/[\r\n]+/)),
    note: filled('note')
      .map(({ value }) => withPlainLineEnds(value))
      .join('\n'),
    fields: spare.flatMap(({ label, value, column }) =>
      fieldOf(label, withPlainLineEnds(value), column === 'password' || looksSecret(label)),
    ),
  };
}
