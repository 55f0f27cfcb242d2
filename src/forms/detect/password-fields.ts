// Which inputs are passwords.
import { type Field, says } from './field';
import { loginScore, type Purpose } from './purpose';
import { isForeignSecret, secretIn } from './secrets';
import { LOGIN, RETURNING, SEARCH } from './words/actions';
import { EMAIL, USERNAME } from './words/identity';
import { AGAIN, FOREIGN_SECRET, NEW, OLD, PASSWORD, SECURITY_QUESTION } from './words/secrets';

/** A revealed password, or the text twin that stands in for a masked input. */
function isUnmaskedPassword(field: Field, { action }: Purpose): boolean {
  const { input, label, topic, name, autocomplete } = field;
  if (input.type !== 'text' || says(field, /hint|remind|captcha/)) return false;
  if (topic === 'password') {
    // Several languages have one word for "password" and "keyword".
    const misleading = SEARCH.test(`${action} ${name}`) || RETURNING.test(label.slice(0, label.search(PASSWORD)));
    return !misleading && (PASSWORD.test(name) || !(USERNAME.test(name) || EMAIL.test(name)));
  }
  if (topic) return false;
  const lastWords = name.split('|').map((part) => part.split(' ').slice(-2).join(' '));
  const named = lastWords.some((words) => PASSWORD.test(words)) || autocomplete.includes('current password');
  return named && !lastWords.some((words) => USERNAME.test(words) || EMAIL.test(words));
}

/** The masked field after a new password repeats it, whatever its label, unless that names another secret. */
function repeatsByPlace(field: Field, masked: Field[], purpose: Purpose): boolean {
  const shown = masked.filter(({ concealed }) => !concealed);
  const at = shown.indexOf(field);
  const previous = shown[at - 1];
  if (!previous || isForeignSecret(previous) || secretIn(field.label) === 'secondary') return false;
  if (says(previous, AGAIN) || (secretIn(previous.label) === 'secondary' && at === 1)) return false;
  if (at === 2) return shown.slice(0, 1).some((first) => says(first, OLD)) || says(previous, NEW);
  return at === 1 && !field.topic && (says(previous, NEW) || loginScore(purpose) < 0);
}

/** Pages mask other things too: card codes, API keys, security answers, even account names. */
function isMaskedPassword(field: Field, fields: Field[], purpose: Purpose): boolean {
  const { topic, label, autocomplete } = field;
  const masked = fields.filter((other) => other.masked);
  if (masked.length === 1 && LOGIN.test(`${purpose.action} ${purpose.markup}`)) return true;
  if (isForeignSecret(field)) {
    const opening = label.split(' ', 3).join(' ');
    return topic === 'password' && !FOREIGN_SECRET.test(opening) && !SECURITY_QUESTION.test(opening);
  }
  if (says(field, PASSWORD) || autocomplete.includes('password') || repeatsByPlace(field, masked, purpose)) return true;
  // An account name is masked only beside a password. Alone, the field has been given its neighbour's label.
  if (topic) return masked.length === 1 && fields.some((other) => other !== field && other.topic === topic);
  if (/pin|code|key/.test(label) && fields.some(isForeignSecret)) return false;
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
    return (twin || isUnmaskedPassword(field, purpose)) && !isForeignSecret(field);
  });
}
