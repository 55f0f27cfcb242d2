// Forms in which an administrator sets up someone else's account. Their own login does not belong there.
import { type Field, says } from './field';
import type { Purpose } from './purpose';
import { ADD, ADD_PERSON, EDIT, EDIT_PERSON, LOGIN, MANAGED_PERSON, PRIVILEGES } from './words/actions';
import { AGAIN, OLD, OWN } from './words/secrets';

function saysSo(words: RegExp, verb: RegExp, purpose: Purpose, hasDetails: boolean): boolean {
  const { action, heading, markup, page, text, returning } = purpose;
  if (returning || (LOGIN.test(action) && !verb.test(action))) return false;
  if (words.test(action)) return true;
  if (words.test(heading)) return !LOGIN.test(heading);
  // Frameworks name a login form `new_user` too, and a title stays while a dialog asks for the password again.
  if (!hasDetails || LOGIN.test(`${heading} ${markup} ${page}`)) return false;
  const listed = verb.test(action) && (MANAGED_PERSON.test(heading) || PRIVILEGES.test(text));
  return listed || words.test(page) || (verb.test(action) && words.test(markup));
}

/** An administrator may have to confirm with their own password. */
const isOwn = ({ label }: Field) => OLD.test(label) || OWN.test(label);

/** What the form does to someone's account, if anything. */
export function administrationIn(others: Field[], purpose: Purpose): 'add' | 'edit' | undefined {
  const hasDetails = others.some(({ concealed }) => !concealed);
  if (saysSo(ADD_PERSON, ADD, purpose, hasDetails)) return 'add';
  return saysSo(EDIT_PERSON, EDIT, purpose, hasDetails) ? 'edit' : undefined;
}

/** The passwords to set for someone else: none, where this is no such form. */
export function passwordsOfAnother(passwords: Field[], others: Field[], purpose: Purpose): Field[] {
  const task = administrationIn(others, purpose);
  // Whoever is asked for the old password is editing their own account.
  if (!task || (task === 'edit' && passwords.some((field) => says(field, OLD)))) return [];
  const shown = passwords.filter(({ concealed }) => !concealed);
  const considered = shown.length ? shown : passwords;
  const theirs = considered.filter((field) => !isOwn(field));
  if (theirs.some((field) => !says(field, AGAIN))) return theirs;
  return task === 'add' && others.length ? considered : [];
}
