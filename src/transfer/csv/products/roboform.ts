import { fieldOf, splitPath, warningIf } from '../../draft';
import type { Field } from '../../entry';
import { looksSecret } from '../../labels';
import { MAYBE_ESCAPED } from './cells';
import type { Product } from './product';

/** `name,id,caption,type,value`, or in early versions `name:type:value`. */
const FORM_FIELD = /^([^,]*),[^,]*,[^,]*,(\w+),(.*)$/s;
const EARLY_FORM_FIELD = /^([^:]*):([^:]*):(.*)$/s;
const TOTP_LABEL = /^totp key$/i;

const width = (keys: string[]) => keys.findIndex((key) => key.startsWith('rffields'));
/** RoboForm puts an apostrophe before a value that starts with `@` or an apostrophe. */
const unescape = (cell: string) => cell.replace(/^'(?=['@])/, '');

function formField(cell: string): Field[] {
  const [, name, type, value = ''] = FORM_FIELD.exec(cell) ?? EARLY_FORM_FIELD.exec(cell) ?? [];
  if (name === undefined) return fieldOf('Form field', cell, true);
  return fieldOf(name.replace(/\$$/, ''), value, type === 'pwd' || looksSecret(name));
}

/** The last column and all cells after it are the fields of the saved form, which repeat the login and password. */
const refiner: Product['refiner'] = () => (draft, row) => {
  const form = row.cells.slice(width(row.header.keys)).flatMap(formField);
  const inForm = (wanted: string) => form.some(({ value }) => value === wanted);
  const [username = '', password = ''] = [draft.username, draft.password].map((cell) => {
    if (inForm(cell)) return cell;
    return MAYBE_ESCAPED.test(cell) && inForm(cell.slice(1)) ? cell.slice(1) : unescape(cell);
  });
  const totp = form.find(({ label }) => TOTP_LABEL.test(label));
  return {
    ...draft,
    name: unescape(draft.name),
    username,
    password,
    note: unescape(draft.note),
    folder: draft.folder.flatMap((name) => splitPath(name, '\\')),
    otpauth: totp?.value ?? draft.otpauth,
    fields: [...draft.fields, ...form.filter((field) => field !== totp && ![username, password].includes(field.value))],
    warnings: warningIf(MAYBE_ESCAPED.test(draft.password) && !inForm(password), 'csvApostrophe'),
  };
};

export const roboFormTables: Product[] = ['rffieldsv2', 'rffields'].map((signature) => ({
  name: 'RoboForm',
  signature,
  handles: `matchurl ${signature}`,
  width,
  refiner,
}));
