import { asksForCode } from './codes';
import { type Field, isPersonal, says } from './field';
import { leaning, loginScore, type Purpose } from './purpose';
import { isForeignSecret } from './secrets';
import { namesAccount } from './topics';
import type { FormKind } from './types';
import { ENROLLING, LOGIN, MAILING, NEXT, OTHER_PURPOSE, RECOVER, SEARCH } from './words/actions';
import { CAPTCHA, FOREIGN_CODE } from './words/codes';
import { ACCOUNT_NUMBER, EMAIL, LOGIN_NAME, NICKNAME, PHONE, PUBLIC, SECOND_HAND, USERNAME } from './words/identity';
import { AGAIN } from './words/secrets';

/** How surely a field names an account. */
const NONE = 0;
const POSSIBLE = 1;
const ADDRESS = 2;
const CUSTOMARY = 3;
const DECLARED = 4;
const LABELLED = 5;

/** The verb, and the noun that some languages borrow. A link in a label may say "Sign in", so not that. */
const SAYS_LOGIN = /log ?[io]n|лог[иі]н|вход/;

const isNamedAsAccount = ({ name }: Field) => name.split('|').some(namesAccount);

export function isAddress(field: Field): boolean {
  const { input, topic, autocomplete } = field;
  if (topic === 'email' || input.type === 'email' || autocomplete.includes('email')) return true;
  return topic !== 'phone' && says(field, EMAIL);
}

function isNickname(field: Field): boolean {
  return field.topic ? field.topic === 'nickname' : says(field, NICKNAME) || says(field, /display ?name/);
}

function strength(field: Field): number {
  const { label, topic, autocomplete } = field;
  const declared = autocomplete.includes('username');
  if (isPersonal(field)) return NONE;
  if (topic !== 'email' && (says(field, FOREIGN_CODE) || /^(cc|given|family) /.test(autocomplete))) return NONE;
  if (topic === 'username') {
    const numbered = /^(\S+ ){1,2}(number|no|policy)\b/.test(label) && !LOGIN_NAME.test(label);
    return numbered && !declared ? POSSIBLE : LABELLED;
  }
  if (declared || isNamedAsAccount(field) || USERNAME.test(label)) return topic === 'phone' ? ADDRESS : DECLARED;
  if (isAddress(field)) return ADDRESS;
  if (topic === 'phone' || isNickname(field) || says(field, LOGIN_NAME)) return POSSIBLE;
  return says(field, PHONE) && !isForeignSecret(field) ? POSSIBLE : NONE;
}

/**
 * A sign-up asks for several names, of which one will log in. That one is asked for early, and is the visitor's own.
 * @param before the fields ahead of the password.
 */
function strengthAtSignup(field: Field, before: Field[], all: Field[]): number {
  const { label, topic, autocomplete } = field;
  const plain = strength(field);
  if (autocomplete.includes('username')) return plain;
  const opening = label.split(' ', 4).join(' ');
  if (SECOND_HAND.test(opening) || SECOND_HAND.test(field.name))
    return Math.min(plain, isAddress(field) ? POSSIBLE : NONE);
  if (isAddress(field) && topic !== 'username') return LOGIN.test(label) ? Math.max(plain, DECLARED) : plain;
  const numbered = topic ? ACCOUNT_NUMBER.test(label) && !LOGIN_NAME.test(label) : says(field, ACCOUNT_NUMBER);
  // A page may label as "Username" what its markup admits to be for show.
  const misnamed = topic === 'username' && /^(nick|display) ?name(\||$)/.test(field.name) && !SAYS_LOGIN.test(label);
  if (numbered || misnamed) return Math.min(plain, POSSIBLE);
  if (isNickname(field)) {
    const forShow = autocomplete.includes('nickname') || (says(field, PUBLIC) && plain < DECLARED);
    if (forShow || (!before.includes(field) && (PUBLIC.test(label) || before.some(isAddress)))) return POSSIBLE;
    const first = all.findIndex(isAddress) > all.indexOf(field);
    return first || plain >= DECLARED ? Math.max(plain, CUSTOMARY) : POSSIBLE;
  }
  // Where the address comes only after the password, the one field ahead of it names the account, in any language.
  const leads = before.length === 1 && before[0] === field && (!topic || topic === 'name') && !isPersonal(field);
  return leads && !says(field, FOREIGN_CODE) && !says(field, PHONE) ? Math.max(plain, CUSTOMARY) : plain;
}

/** Search boxes and captchas. Some logins use `type=search` only to keep browsers from filling them. */
function isNoise(field: Field): boolean {
  const { input, topic } = field;
  if (topic === 'search' || input.closest('[role=search],search')) return true;
  const suspect = input.type === 'search' || says(field, SEARCH) || says(field, CAPTCHA);
  return suspect && (strength(field) < ADDRESS || /honey|leave /.test(field.label));
}

const isUsable = (field: Field) => !field.concealed && !isNoise(field);

function strongest(fields: Field[], strengthOf: (field: Field) => number = strength): Field | undefined {
  const repeats = ({ label }: Field) => AGAIN.test(label.split(' ', 2).join(' '));
  return fields
    .map((field) => ({ field, strength: strengthOf(field) }))
    .filter(({ strength }) => strength > NONE)
    .sort((a, b) => Number(repeats(a.field)) - Number(repeats(b.field)) || b.strength - a.strength)[0]?.field;
}

/** Whether the form asks for both a username and an address, as a login does not. */
export function asksForTwoNames(fields: Field[]): boolean {
  const usable = fields.filter(isUsable);
  return usable.some(isAddress) && usable.some((field) => !isAddress(field) && strength(field) >= DECLARED);
}

/** The account name that goes with a password. In a login it needs no telling name: its place is enough. */
export function usernameBeside(kind: FormKind, before: Field[], after: Field[]): Field | undefined {
  // Later steps keep the account name in a hidden input, for password managers.
  const remembered = [...before, ...after].find((field) => field.concealed && field.autocomplete.includes('username'));
  const ahead = before.filter(isUsable);
  const behind = after.filter(isUsable);
  const all = [...ahead, ...behind];
  if (kind === 'signup') return strongest(all, (field) => strengthAtSignup(field, ahead, all)) ?? remembered;
  if (kind !== 'login') return strongest(all) ?? remembered;
  const preceding = ahead.filter((field) => !/^new /.test(field.label)).reverse();
  const byPlace = preceding.find((field) => !says(field, FOREIGN_CODE));
  return strongest(preceding) ?? byPlace ?? strongest(behind) ?? remembered;
}

/** The account name of a form without a password, which must show that it is about an account. */
export function usernameAlone(fields: Field[], purpose: Purpose): { field: Field; kind: FormKind } | undefined {
  const shown = fields.filter(isUsable);
  const { action, heading, markup, text } = purpose;
  const only = shown.length === 1 ? shown[0] : undefined;
  const nameless = only && (!only.topic || only.topic === 'name') && !says(only, FOREIGN_CODE);
  const field = strongest(shown) ?? (nameless && LOGIN.test(action) ? only : undefined);
  if (!field || asksForCode(field)) return undefined;

  const about = `${action} ${heading} ${markup}`;
  const score = loginScore(purpose) + 2 * leaning(field.name);
  const named = strength(field) >= DECLARED;
  const enlists =
    ENROLLING.test(action) && !named && (shown.length > 2 || MAILING.test(`${about} ${field.name} ${text}`));
  if (enlists && !/username|webauthn/.test(field.autocomplete)) return undefined;
  const declared = /username|webauthn/.test(field.autocomplete) || LOGIN.test(action);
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
