import { type Field, mentionsPassword, says } from './field';
import { leaning, loginScore, type Purpose } from './purpose';
import type { FormKind } from './types';
import * as words from './words';

const {
  AGAIN,
  CAPTCHA,
  EMAIL,
  FOREIGN_CODE,
  LOGIN,
  MAILING,
  OTHER_PURPOSE,
  PERSONAL,
  PHONE,
  RECOVER,
  SEARCH,
  USERNAME,
} = words;

export function isNoise(field: Field): boolean {
  const { input } = field;
  return says(field, SEARCH) || says(field, CAPTCHA) || input.role === 'searchbox' || !!input.closest('[role=search]');
}

function isEmail(field: Field): boolean {
  return field.input.type === 'email' || field.autocomplete.includes('email') || says(field, EMAIL);
}

function isPersonal(field: Field): boolean {
  return PERSONAL.test(field.label || field.name) && !USERNAME.test(field.label) && !isEmail(field);
}

/** How surely a field names an account: 0 for not at all. */
function strength(field: Field): number {
  const { label, autocomplete } = field;
  if (isPersonal(field) || (says(field, FOREIGN_CODE) && !isEmail(field))) return 0;
  if (USERNAME.test(label) && !EMAIL.test(label)) return 5;
  if (autocomplete.includes('username') || says(field, USERNAME)) return 4;
  if (isEmail(field)) return 3;
  return field.input.type === 'tel' || says(field, PHONE) ? 2 : 0;
}

function candidates(fields: Field[]): Field[] {
  const possible = fields.filter((field) => !isNoise(field) && (!mentionsPassword(field) || strength(field)));
  const shown = possible.filter((field) => !field.concealed);
  return shown.length ? shown : possible.filter((field) => field.autocomplete.includes('username'));
}

function strongest(fields: Field[]): Field | undefined {
  return fields.filter(strength).sort((a, b) => strength(b) - strength(a))[0];
}

/** The account name that goes with a password. In a login it needs no telling name: its place is enough. */
export function usernameBeside(kind: FormKind, before: Field[], after: Field[]): Field | undefined {
  if (kind !== 'login') return strongest(candidates([...before, ...after]).filter((field) => !AGAIN.test(field.label)));
  const preceding = candidates(before).reverse();
  return strongest(preceding) ?? preceding.find((field) => !says(field, FOREIGN_CODE)) ?? strongest(candidates(after));
}

/** The account name of a form without a password, which must show that it is about an account. */
export function usernameAlone(fields: Field[], purpose: Purpose): { field: Field; kind: FormKind } | undefined {
  const shown = fields.filter((field) => !field.concealed && !isNoise(field));
  const { action, heading, markup, text } = purpose;
  const score = loginScore(purpose) + shown.reduce((sum, { name }) => sum + 2 * leaning(name), 0);
  const field =
    strongest(shown) ?? (shown.length === 1 && LOGIN.test(action) && !shown.some(isPersonal) ? shown[0] : undefined);
  if (!field) return undefined;

  const about = `${action} ${heading} ${markup}`;
  const declared = /username|webauthn/.test(field.autocomplete);
  if (!declared && (MAILING.test(`${about} ${field.name} ${field.label}`) || SEARCH.test(action))) return undefined;
  if (RECOVER.test(about) && shown.length < 3) return { field, kind: 'login' };
  if (score < 0) {
    const account = strength(field) > 3 || (/account/.test(about) && !MAILING.test(text));
    return account ? { field, kind: 'signup' } : undefined;
  }
  if (shown.length > 2 || (!declared && score < 5 && OTHER_PURPOSE.test(about))) return undefined;
  return score > 0 || strength(field) > 3 || words.RETURNING.test(text) ? { field, kind: 'login' } : undefined;
}
