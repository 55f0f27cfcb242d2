import { type Field, isPersonal, says } from './field';
import { leaning, loginScore, type Purpose } from './purpose';
import type { FormKind } from './types';
import {
  AGAIN,
  CAPTCHA,
  EMAIL,
  FOREIGN_CODE,
  FOREIGN_SECRET,
  LOGIN,
  MAILING,
  NEXT,
  NICKNAME,
  OTHER_PURPOSE,
  PHONE,
  RECOVER,
  SEARCH,
  USERNAME,
} from './words';

/** How surely a field names an account. */
const NONE = 0;
const POSSIBLE = 1;
const ADDRESS = 2;
const DECLARED = 3;
const LABELLED = 4;

function strength(field: Field): number {
  const { input, label, name, topic, autocomplete } = field;
  const declared = autocomplete.includes('username');
  if (isPersonal(field)) return NONE;
  if (topic !== 'email' && (says(field, FOREIGN_CODE) || /^(cc|given|family) /.test(autocomplete))) return NONE;
  if (!declared && says(field, NICKNAME)) return /user|login/.test(name) ? DECLARED : POSSIBLE;
  if (topic === 'username' && !declared && /^(\S+ ){1,2}(number|no|policy)\b/.test(label)) return POSSIBLE;
  if (topic === 'username') return LABELLED;
  if (declared || says(field, USERNAME)) return topic === 'phone' ? ADDRESS : DECLARED;
  if (topic === 'email' || input.type === 'email' || autocomplete.includes('email')) return ADDRESS;
  if (topic === 'phone') return POSSIBLE;
  if (says(field, EMAIL)) return ADDRESS;
  return says(field, PHONE) && !says(field, FOREIGN_SECRET) ? POSSIBLE : NONE;
}

/** Search boxes and captchas. Some logins use `type=search` only to keep browsers from filling them. */
function isNoise(field: Field): boolean {
  const { input, topic } = field;
  if (topic === 'search' || input.closest('[role=search],search')) return true;
  const suspect = input.type === 'search' || says(field, SEARCH) || says(field, CAPTCHA);
  return suspect && (strength(field) < ADDRESS || /honey|leave /.test(field.label));
}

function strongest(fields: Field[]): Field | undefined {
  const rank = (field: Field) => strength(field) - (AGAIN.test(field.label.split(' ', 2).join(' ')) ? LABELLED : 0);
  return fields.filter(strength).sort((a, b) => rank(b) - rank(a))[0];
}

/** The account name that goes with a password. In a login it needs no telling name: its place is enough. */
export function usernameBeside(kind: FormKind, before: Field[], after: Field[]): Field | undefined {
  const usable = (field: Field) => !field.concealed && !isNoise(field);
  // Later steps keep the account name in a hidden input, for password managers.
  const remembered = [...before, ...after].find((field) => field.concealed && field.autocomplete.includes('username'));
  if (kind !== 'login') {
    const named = strongest([...before, ...after].filter(usable));
    const [only, ...more] = before.filter(usable);
    const unknown = kind === 'signup' && only && !more.length && !only.topic && !says(only, CAPTCHA);
    return named ?? remembered ?? (unknown && !says(only, FOREIGN_CODE) ? only : undefined);
  }
  const preceding = before.filter((field) => usable(field) && !/^new /.test(field.label)).reverse();
  const byPlace = preceding.find((field) => !says(field, FOREIGN_CODE));
  return strongest(preceding) ?? byPlace ?? strongest(after.filter(usable)) ?? remembered;
}

/** The account name of a form without a password, which must show that it is about an account. */
export function usernameAlone(fields: Field[], purpose: Purpose): { field: Field; kind: FormKind } | undefined {
  const shown = fields.filter((field) => !field.concealed && !isNoise(field));
  const { action, heading, markup, text } = purpose;
  const only = shown.length === 1 ? shown[0] : undefined;
  const field = strongest(shown) ?? (LOGIN.test(action) && !only?.topic ? only : undefined);
  if (!field) return undefined;

  const about = `${action} ${heading} ${markup}`;
  const score = loginScore(purpose) + 2 * leaning(field.name);
  const declared = /username|webauthn/.test(field.autocomplete) || LOGIN.test(action);
  const named = strength(field) >= DECLARED;
  if (!declared && (MAILING.test(`${about} ${field.name} ${field.label}`) || SEARCH.test(action))) return undefined;
  if (RECOVER.test(about) && shown.length < 3) return { field, kind: 'login' };
  if (score < 0) {
    const account = named || (only && /account/.test(about) && !MAILING.test(text));
    return account ? { field, kind: 'signup' } : undefined;
  }
  if (!declared && (shown.length > 2 || purpose.message || OTHER_PURPOSE.test(about))) return undefined;
  const firstStep =
    only && NEXT.test(action) && strength(field) >= ADDRESS && !MAILING.test(text) && !OTHER_PURPOSE.test(purpose.page);
  const evident =
    declared || score > 1 || purpose.returning || firstStep || (named && (score > 0 || /user|login/.test(field.name)));
  return evident ? { field, kind: 'login' } : undefined;
}
