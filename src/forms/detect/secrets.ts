// Tells the password from the other secrets that pages mask.
import { type Field, says } from './field';
import type { Purpose } from './purpose';
import { FOREIGN_SECRET, PASSWORD, SECONDARY_SECRET, SECURITY_QUESTION } from './words/secrets';

export function isForeignSecret(field: Field): boolean {
  return says(field, FOREIGN_SECRET) || says(field, SECURITY_QUESTION) || field.autocomplete.startsWith('cc ');
}

/** Which secret these words ask for. "Password or PIN" is the password, and "payment password" is not. */
export function secretIn(words: string): 'password' | 'secondary' | undefined {
  const secondary = SECONDARY_SECRET.test(words);
  const rest = secondary ? words.replace(new RegExp(SECONDARY_SECRET, 'g'), ' ') : words;
  // A passcode is whatever the rest of the label says it is.
  if (PASSWORD.test(secondary ? rest.replace(/pass ?code/g, '') : rest)) return 'password';
  return secondary ? 'secondary' : undefined;
}

/** The label is believed before the name: pages call a password `pin`, and a PIN `password`. */
export function isSecondary({ label, name }: Field, { heading }: Purpose): boolean {
  const labelled = secretIn(label) ?? (SECURITY_QUESTION.test(label) ? 'secondary' : undefined);
  const named = secretIn(name.replaceAll('|', ' | ').replace(/password 2\b/g, 'password'));
  return (labelled ?? secretIn(heading) ?? named ?? (SECURITY_QUESTION.test(name) && 'secondary')) === 'secondary';
}
