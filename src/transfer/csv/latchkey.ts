// Latchkey's own CSV. Its first columns are the ones that other managers know.
import Papa from 'papaparse';
import { LatchkeyError } from '../../problems/errors';
import { countOf } from '../count';
import { type Draft, toIsoDate } from '../draft';
import type { Entry } from '../entry';
import { records, text } from '../json';
import { parseWithinLimits } from '../json-limits';

const HEADER = [
  'Title',
  'Username',
  'URL',
  'Password',
  'Notes',
  'Group',
  'TOTP',
  'More URLs',
  'Description',
  'PIN',
  'Expires',
  'Favourite',
  'Latchkey fields',
];
/** The header that marks a file as ours, and so its leading apostrophes as escapes. */
export const OWN_HEADER_KEY = 'latchkeyfields';
/** What a spreadsheet would run, and the apostrophe itself, so that the escape can be undone. */
const NEEDS_ESCAPE = /^(['\t\r\n]|\s*[=+\-@＝＋－＠])/;

function rowOf(entry: Entry): string[] {
  const [uri = '', ...moreUris] = entry.uris;
  const path = entry.folder.map((name) => name.replace(/[\\/]/g, '\\$&')).join('/');
  const fields = entry.fields.length ? JSON.stringify(entry.fields) : '';
  const common = [entry.name, entry.username, uri, entry.password, entry.note, path, entry.otpauth];
  return [
    ...common,
    moreUris.join('\n'),
    entry.description,
    entry.pin,
    entry.expires ?? '',
    entry.favourite ? '1' : '0',
    fields,
  ];
}

/** The byte-order mark makes spreadsheets read the file as UTF-8. */
export function writeCsv(entries: Entry[]): string {
  const rows = entries.map((entry) => rowOf(entry).map((cell) => (NEEDS_ESCAPE.test(cell) ? `'${cell}` : cell)));
  return `\uFEFF${Papa.unparse([HEADER, ...rows], { quotes: true })}\r\n`;
}

/** The fields in a whole file, by how `writeCsv` quotes them. */
export const countOwnFields = (source: string): number => countOf('{""label"":', source);

export function readOwnRow(rawCell: (key: string) => string): Draft {
  const cell = (key: string) =>
    rawCell(key).replace(/^'/, (mark, _, whole: string) => (NEEDS_ESCAPE.test(whole.slice(1)) ? '' : mark));
  const fields = parseWithinLimits(cell(OWN_HEADER_KEY) || '[]');
  if (!Array.isArray(fields)) throw new LatchkeyError('fileDamaged');
  return {
    name: cell('title'),
    username: cell('username'),
    password: cell('password'),
    uris: [cell('url'), ...cell('moreurls').split('\n')],
    note: cell('notes'),
    description: cell('description'),
    folder: (cell('group').match(/(\\[\\/]|[^/])+/g) ?? []).map((name) => name.replace(/\\([\\/])/g, '$1')),
    otpauth: cell('totp'),
    pin: cell('pin'),
    expires: toIsoDate(cell('expires')),
    favourite: cell('favourite') === '1',
    fields: records(fields).map(({ label, value, hidden }) => ({
      label: text(label),
      value: text(value),
      hidden: hidden === true,
    })),
  };
}
