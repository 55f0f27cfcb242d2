import { type Field, isMasked, mentionsPassword, says } from './field';
import { leaning, loginScore, type Purpose } from './purpose';
import type { FieldRole } from './types';
import * as words from './words';

const { AGAIN, EMAIL, FOREIGN_SECRET, NEW, OLD, PASSWORD, PERSONAL, RETURNING, RULES, TERMS, USERNAME } = words;

/** A masked input, or a text input that is a revealed password or its twin. */
export function isPassword(field: Field): boolean {
  const { input, label, autocomplete } = field;
  if (says(field, FOREIGN_SECRET) || autocomplete.startsWith('cc ')) return false;
  const namesAccount = (USERNAME.test(label) || EMAIL.test(label)) && !PASSWORD.test(label);
  if (isMasked(field)) return !namesAccount || mentionsPassword(field);
  if (input.type !== 'text' || namesAccount || says(field, /hint|question|remind|forgot|captcha/)) return false;
  if (label) return PASSWORD.test(label) && (!EMAIL.test(label) || /password$/.test(autocomplete));
  return mentionsPassword(field) && !says(field, EMAIL) && !says(field, USERNAME);
}

/** Weighs everything that tells a password to be recalled from one to be invented. */
function isCurrent(password: Field, others: Field[], purpose: Purpose): boolean {
  const { input, label, name, autocomplete } = password;
  const personal = others.filter((field) => !field.concealed && says(field, PERSONAL)).length;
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
    [RETURNING.test(purpose.text), 3],
    [RULES.test(purpose.text), -2],
    [TERMS.test(purpose.text), -1],
  ];
  const score = evidence.reduce((sum, [holds, weight]) => sum + (holds ? weight : 0), 0);
  return score + loginScore(purpose) + 2 * leaning(name) >= 0;
}

function startsWithCurrent(first: Field, second: Field, count: number): boolean {
  if (OLD.test(first.label) || OLD.test(first.name.replace(/current password/g, '')))
    return !AGAIN.test(second.label) || count > 2;
  if (says(first, NEW)) return false;
  return count > 2 || (says(second, NEW) && !says(second, AGAIN));
}

/** The role of each password. Concealed ones follow the shown ones, as they are twins, decoys or a later step. */
export function passwordRoles(passwords: Field[], others: Field[], purpose: Purpose): Map<Field, FieldRole> {
  const shown = passwords.filter((field) => !field.concealed);
  const considered = shown.length ? shown : passwords;
  // A text input beside a masked one, under the same label, is its twin.
  const distinct = considered.filter(
    (field) =>
      isMasked(field) || !considered.some((other) => isMasked(other) && (other.label === field.label || !other.label)),
  );
  const [first, second] = distinct;
  const roles = new Map<Field, FieldRole>();
  if (!first) return roles;

  const repeated = second && (says(second, AGAIN) || says(second, NEW) || loginScore(purpose) < 5);
  const current = repeated ? startsWithCurrent(first, second, distinct.length) : isCurrent(first, others, purpose);
  const stated = repeated && distinct.slice(1).find((field) => OLD.test(field.label));
  for (const field of considered) {
    const leads = !repeated || considered.indexOf(field) <= considered.indexOf(first);
    roles.set(field, (stated ? field === stated : current && leads) ? 'current-password' : 'new-password');
  }
  // The masked half of a swapping pair is concealed until its text twin gets the focus.
  if (!distinct.some(isMasked)) {
    const twin = passwords.find(isMasked);
    const role = roles.get(first);
    if (twin && role) roles.set(twin, role);
  }
  return roles;
}
