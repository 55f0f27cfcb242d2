import { type Field, isPersonal, says } from './field';
import { leaning, loginScore, type Purpose } from './purpose';
import type { FieldRole } from './types';
import { AGAIN, EMAIL, FOREIGN_SECRET, LOGIN, NEW, OLD, PASSWORD, RULES, TERMS, USERNAME } from './words';

/** The login score of a form whose button, or whose heading and markup together, say "log in". */
const SURE_LOGIN = 5;

/** A revealed password, or the text twin that stands in for a masked input. */
function isUnmaskedPassword(field: Field): boolean {
  const { input, topic, name, autocomplete } = field;
  if (input.type !== 'text' || says(field, /hint|question|remind|captcha/)) return false;
  if (topic) return topic === 'password' && (PASSWORD.test(name) || !(USERNAME.test(name) || EMAIL.test(name)));
  const lastWords = name.split('|').map((part) => part.split(' ').slice(-2).join(' '));
  const named = lastWords.some((words) => PASSWORD.test(words)) || autocomplete.includes('current password');
  return named && !lastWords.some((words) => USERNAME.test(words) || EMAIL.test(words));
}

/** Pages mask other things too: card codes, API keys, security answers, even account names. */
function isMaskedPassword(field: Field, fields: Field[], purpose: Purpose): boolean {
  const { topic, label, autocomplete } = field;
  const masked = fields.filter((other) => other.masked);
  if (masked.length === 1 && LOGIN.test(`${purpose.action} ${purpose.markup}`)) return true;
  if (says(field, FOREIGN_SECRET) || autocomplete.startsWith('cc '))
    return topic === 'password' && !FOREIGN_SECRET.test(label.split(' ', 3).join(' '));
  if (says(field, PASSWORD) || autocomplete.includes('password')) return true;
  if (topic || (/pin|code|key/.test(label) && fields.some((other) => says(other, FOREIGN_SECRET)))) return false;
  const outranked = masked.some((other) => other.topic === 'password');
  return !outranked || !label || [AGAIN, NEW, OLD].some((words) => words.test(label) && !/\bpin\b/.test(label));
}

export function passwordFields(fields: Field[], purpose: Purpose): Field[] {
  return fields.filter((field, at) => {
    if (field.masked) return isMaskedPassword(field, fields, purpose);
    // A twin that says nothing shows by its place: after the username, and against a concealed password.
    const { nextElementSibling: next, previousElementSibling: previous } = field.input;
    const twin =
      at &&
      !field.topic &&
      !field.concealed &&
      !says(field, USERNAME) &&
      !fields[at - 1]?.concealed &&
      fields.some(({ input, masked, concealed }) => masked && concealed && (input === next || input === previous));
    return (twin || isUnmaskedPassword(field)) && !says(field, FOREIGN_SECRET);
  });
}

/** Weighs everything that tells a password to be recalled from one to be invented. */
function isCurrent(password: Field, others: Field[], purpose: Purpose): boolean {
  const { input, label, name, autocomplete } = password;
  const personal = others.filter((field) => !field.concealed && isPersonal(field)).length;
  const evidence: [boolean, number][] = [
    [OLD.test(label), 8],
    [NEW.test(label), -7],
    [NEW.test(name), -2],
    [RULES.test(label) || input.hasAttribute('passwordrules'), -3],
    [autocomplete.includes('current password'), 3],
    // Logins use this value too, to keep browsers from filling them.
    [autocomplete.includes('new password'), -3],
    [personal > 0, -4],
    [personal > 1, -3],
    [others.filter((field) => !field.concealed).length > 2, -2],
    [purpose.returning, 3],
    [RULES.test(purpose.text.slice(Math.max(0, purpose.text.search(PASSWORD))).slice(0, 200)), -2],
    [TERMS.test(purpose.text), -1],
  ];
  const score = evidence.reduce((sum, [holds, weight]) => sum + (holds ? weight : 0), 0);
  return score + loginScore(purpose) + 2 * leaning(name) >= 0;
}

function startsWithCurrent(first: Field, second: Field, count: number): boolean {
  if (OLD.test(first.label) || OLD.test(first.name.replace(/current password/g, '')))
    return !AGAIN.test(second.label) || count > 2;
  if (says(first, NEW)) return false;
  if (first.autocomplete === 'current password' && second.autocomplete === 'new password') return true;
  return count > 2 || (says(second, NEW) && !says(second, AGAIN));
}

/** The role of each password. Concealed ones follow the shown ones, as they are twins, decoys or a later step. */
export function passwordRoles(passwords: Field[], others: Field[], purpose: Purpose): Map<Field, FieldRole> {
  const shown = passwords.filter((field) => !field.concealed);
  const considered = shown.length ? shown : passwords;
  // A text input beside a masked one, under the same label, is its twin.
  const distinct = considered.filter(
    (field) =>
      field.masked || !considered.some((other) => other.masked && (other.label === field.label || !other.label)),
  );
  const [first, second] = distinct;
  const roles = new Map<Field, FieldRole>();
  if (!first) return roles;

  const repeated = second && (says(second, AGAIN) || says(second, NEW) || loginScore(purpose) < SURE_LOGIN);
  const current = repeated ? startsWithCurrent(first, second, distinct.length) : isCurrent(first, others, purpose);
  const stated = repeated && distinct.slice(1).find((field) => OLD.test(field.label));
  for (const field of considered) {
    const leads = !repeated || considered.indexOf(field) <= considered.indexOf(first);
    roles.set(field, (stated ? field === stated : current && leads) ? 'current-password' : 'new-password');
  }
  // The masked half of a swapping pair is concealed until its text twin gets the focus.
  if (!distinct.some(({ masked }) => masked)) {
    const twin = passwords.find(({ masked }) => masked);
    const role = roles.get(first);
    if (twin && role) roles.set(twin, role);
  }
  return roles;
}
