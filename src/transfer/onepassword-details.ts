// The part of an item that 1PUX and 1PIF share.
import { type Draft, fieldOf, toIsoDate } from './draft';
import type { Field } from './entry';
import { flatten, type Json, list, record, records, tagsField, text } from './json';

/** A field of a section, with the kind of its value. */
export interface TypedValue {
  label: string;
  kind: string;
  value: unknown;
}

const HIDDEN_KINDS = ['concealed', 'totp', 'creditCardNumber'];
/** Buttons, checkboxes and radio buttons that were saved with a login form. */
const FORM_CONTROLS = ['B', 'C', 'I', 'R'];

function toFields({ label, kind, value }: TypedValue): Field[] {
  const parts = record(value);
  if (kind === 'file') return [];
  if (kind === 'date' && typeof value === 'number')
    return fieldOf(label, toIsoDate(value * 1000)?.slice(0, 10) ?? text(value));
  if (kind === 'monthYear') return fieldOf(label, text(value).replace(/^(\d{4})(\d\d)$/, '$1-$2'));
  if (kind === 'sshKey') return fieldOf(label, text(parts.privateKey), true);
  if ('email_address' in parts) return fieldOf(label, text(parts.email_address));
  return typeof value === 'object' ? flatten(value, label) : fieldOf(label, text(value), HIDDEN_KINDS.includes(kind));
}

export function readDetails(
  details: Json,
  formFields: Json[],
  values: TypedValue[],
  tags: unknown,
): Draft & { fields: Field[] } {
  const designated = (role: string) => formFields.find(({ designation, value }) => designation === role && value);
  const [username, password] = [designated('username'), designated('password')];
  const otherInputs = formFields.filter(
    (field) => field !== username && field !== password && !FORM_CONTROLS.includes(text(field.fieldType ?? field.type)),
  );
  const totp = values.find(({ kind, value }) => kind === 'totp' && value);
  const files = [details.documentAttributes, ...values.filter(({ kind }) => kind === 'file').map(({ value }) => value)];
  return {
    username: text(username?.value),
    password: text(password?.value ?? details.password),
    otpauth: text(totp?.value),
    note: text(details.notesPlain),
    fields: [
      ...otherInputs.flatMap(({ name, value, fieldType, type }) =>
        fieldOf(text(name), text(value), (fieldType ?? type) === 'P'),
      ),
      ...values.filter((value) => value !== totp).flatMap(toFields),
      ...tagsField(tags),
    ],
    attachments: files.filter(Boolean).map((file) => text(record(file).fileName)),
    unreadPasskeys: Number(Boolean(details.passkey)),
    oldVersions: list(details.passwordHistory).length,
  };
}

export function sectionFields(details: Json): Json[] {
  return records(details.sections).flatMap(({ fields }) => records(fields));
}
