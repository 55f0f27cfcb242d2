// Which passwords are to be recalled, and which invented.
import { type Field, isPersonal, says } from './field';
import { leaning, loginScore, type Purpose } from './purpose';
import type { FieldRole } from './types';
import { asksForTwoNames } from './usernames';
import { TERMS } from './words/actions';
import { AGAIN, NEW, OLD, PASSWORD, RULES } from './words/secrets';

/** The login score of a form whose button, or whose heading and markup together, say "log in". */
const SURE_LOGIN = 5;

/** How many details about a person the form asks for. A lone "Name", or `lname`, is that of the account. */
function detailsIn(others: Field[]): number {
  const shown = others.filter((field) => !field.concealed);
  const details = shown.filter((field) =>
    shown.length > 1 ? isPersonal(field) || field.topic === 'name' : field.topic === 'personal',
  );
  return details.length + Number(asksForTwoNames(shown));
}

/** Weighs everything that tells a password to be recalled from one to be invented. */
function isCurrent(password: Field, others: Field[], purpose: Purpose): boolean {
  const { input, label, name, autocomplete } = password;
  const details = detailsIn(others);
  const evidence: [boolean, number][] = [
    [OLD.test(label), 8],
    [NEW.test(label), -7],
    [NEW.test(name), -2],
    [RULES.test(label) || input.hasAttribute('passwordrules'), -3],
    [autocomplete.includes('current password'), 3],
    // Logins use this value too, to keep browsers from filling them.
    [autocomplete.includes('new password'), -3],
    [details > 0, -4],
    [details > 1, -3],
    [others.filter((field) => !field.concealed).length > 2, -2],
    [others.some((field) => !field.concealed && leaning(field.name) < 0), -1],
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
  if (says(first, NEW) || (AGAIN.test(second.label) && !NEW.test(second.label))) return false;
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

  const twoSecrets = loginScore(purpose) >= SURE_LOGIN && !detailsIn(others);
  const repeated = second && (says(second, AGAIN) || says(second, NEW) || !twoSecrets);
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
