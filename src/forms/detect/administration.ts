// Forms in which an administrator sets up someone else's account. Their own login does not belong there.
import { type Field, says } from './field';
import type { Purpose } from './purpose';
import { ADD, ADD_PERSON, EDIT, EDIT_PERSON, LOGIN, MANAGED_PERSON, PRIVILEGES } from './words/actions';
import { AGAIN, OLD, OWN } from './words/secrets';

function saysSo(words: RegExp, verb: RegExp, purpose: Purpose, hasDetails: boolean): boolean {
  const { action, heading, markup, page, text, returning } = purpose;
  if (words.test(action)) return true;
  if (returning || LOGIN.test(action.replace(verb, '') === action ? action : '')) return false;
  if (words.test(heading)) return !LOGIN.test(heading);
  // Frameworks name a login form `new_user` too, and a title stays while a dialog asks for the password again.
  if (!hasDetails || LOGIN.test(`${heading} ${markup} ${page}`)) return false;
  const listed = verb.test(action) && (MANAGED_PERSON.test(heading) || PRIVILEGES.test(text));
  return listed || words.test(page) || (verb.test(action) && words.test(markup));
}

const isOwn = ({ label }: Field) => OLD.test(label) || OWN.test(label);

/** The passwords to set for someone else, or nothing where this is no such form. */
export function passwordsOfAnother(passwords: Field[], others: Field[], purpose: Purpose): Field[] | undefined {
  const hasDetails = others.some(({ concealed }) => !concealed);
  const adds = saysSo(ADD_PERSON, ADD, purpose, hasDetails);
  if (!adds && !saysSo(EDIT_PERSON, EDIT, purpose, hasDetails)) return undefined;
  // Whoever is asked for the old password is editing their own account.
  if (!adds && passwords.some((field) => says(field, OLD))) return undefined;
  // The administrator may have to confirm with their own.
  const theirs = passwords.filter((field) => !isOwn(field));
  if (theirs.some((field) => !says(field, AGAIN))) return theirs;
  return adds && hasDetails ? passwords : passwords.length ? undefined : [];
}
