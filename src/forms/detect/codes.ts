import { type Field, isEditable, says } from './field';
import type { Purpose } from './purpose';
import { secretIn } from './secrets';
import { topicOf } from './topics';
import { LOGIN } from './words/actions';
import { CAPTCHA, CODE, CODE_WAS_SENT, DIGITS, FOREIGN_CODE, ONE_TIME, TOKEN, VERIFICATION } from './words/codes';
import { USERNAME } from './words/identity';
import { inTurn } from './words/pattern';
import { AGAIN, FOREIGN_SECRET, NEW, OLD, SECURITY_QUESTION } from './words/secrets';

export const MIN_CODE_BOXES = 4;
const MAX_CODE_BOXES = 8;
const CODE_LENGTH = 6;
const OPENING_WORDS = 5;
const PROMISES_CODE = /\b(get|receive|send|request) (\w+ ){0,3}code/;
/** "The code sent to your account", where the two words are too far apart to mean an account's code. */
const CODE_FOR_ACCOUNT = inTurn(CODE, /\S*( \S+){2,} /, USERNAME);

const opening = (label: string) => label.split(' ', OPENING_WORDS).join(' ');

/** "Code sent to your phone" does; "Phone (we will send a code)" and "Customer code" do not. */
export function asksForCode({ input, label, name, topic }: Field): boolean {
  if (input.type === 'email') return false;
  if (!label) return /(^|\|)(code|token)(\||$)/.test(name);
  if (!topic) return CODE.test(label);
  if (topic === 'code') return true;
  if (!CODE.test(label) || PROMISES_CODE.test(label)) return false;
  if (USERNAME.test(label) && !VERIFICATION.test(label) && !CODE_FOR_ACCOUNT.test(label)) return false;
  return CODE.test(opening(label)) || !topicOf(label.slice(0, label.search(CODE)));
}

/** Pages use one field named "answer" for every kind of challenge, so the words around it decide. */
function answersQuestion(field: Field, { heading, text }: Purpose): boolean {
  if (!says(field, SECURITY_QUESTION) || asksForCode(field)) return false;
  if (field.label.includes('?')) return true;
  const around = `${heading} ${text}`.replaceAll('answer', '');
  const aboutCodes = CODE.test(around) || (ONE_TIME.test(heading) && !around.includes('?'));
  return !aboutCodes || SECURITY_QUESTION.test(heading);
}

function isForeign(field: Field, purpose: Purpose): boolean {
  const worded = [CAPTCHA, FOREIGN_CODE, FOREIGN_SECRET].some((words) => says(field, words));
  return worded || answersQuestion(field, purpose) || /^cc |postal/.test(field.autocomplete);
}

function isBox({ input, label, name }: Field): boolean {
  const numbered = /(digit|char\w*|code|otp|pin) ?\d\b/.test(`${label} ${name}`);
  return input.maxLength === 1 || input.size === 1 || input.max === '9' || numbered;
}

/** Whether the field may be a code at all, by what its label is about. */
function isOpenToCode(field: Field): boolean {
  const { input, label, topic } = field;
  if (input.type === 'email') return false;
  return !topic || asksForCode(field) || (topic !== 'username' && DIGITS.test(opening(label)));
}

/** A code by its own words, whatever is around it. */
function isPlainlyCode(field: Field): boolean {
  return says(field, ONE_TIME) || says(field, VERIFICATION) || field.autocomplete.includes('one time code');
}

/** Gateways ask for the password and a token's code at once, and mask both. Unmasked, a "code" may be a captcha. */
function isTokenBeside(field: Field, password: Field): boolean {
  const words = field.label || field.name;
  const primary = password.label || password.name;
  const follows = !!(password.input.compareDocumentPosition(field.input) & Node.DOCUMENT_POSITION_FOLLOWING);
  if (!TOKEN.test(words) && !(field.masked && follows && CODE.test(words) && !secretIn(words))) return false;
  const changing = [AGAIN, NEW, OLD].some((pattern) => pattern.test(words.replace(VERIFICATION, '')));
  if (changing || NEW.test(primary) || TOKEN.test(primary)) return false;
  return !!secretIn(primary) || (follows && !password.topic && !CODE.test(primary));
}

function isCodeBesidePassword(field: Field, masked: Field[]): boolean {
  // Pages also use this value to keep browsers away from a password.
  if (field.autocomplete.includes('one time code') && says(field, CODE)) return true;
  const [password, ...more] = masked.filter(({ topic }) => topic !== 'username');
  return !!password && !more.length && isTokenBeside(field, password);
}

/** The only field of its step. */
function isCodeAlone(field: Field, aboutCodes: boolean, { action, heading, text }: Purpose): boolean {
  const { input, masked, label } = field;
  const numeric = input.maxLength === CODE_LENGTH || input.inputMode === 'numeric';
  if (!aboutCodes) return !masked && numeric && asksForCode(field) && LOGIN.test(action);
  if (says(field, CODE)) return true;
  // "Verify your identity" stands over a PIN as well.
  const announced = [ONE_TIME, VERIFICATION, CODE_WAS_SENT].some((words) => words.test(`${heading} ${text}`));
  if (masked && secretIn(label) && !announced) return false;
  const prompted =
    announced && !says(field, /user|login|mail|phone|pass/) && (!label || says(field, SECURITY_QUESTION));
  return numeric || says(field, DIGITS) || prompted;
}

function isCode(field: Field, aboutCodes: boolean, shown: Field[], purpose: Purpose): boolean {
  if (!isOpenToCode(field) || isForeign(field, purpose)) return false;
  if (says(field, ONE_TIME)) return true;
  const others = shown.filter((other) => other !== field);
  const masked = others.filter((other) => other.masked);
  if (masked.length) return isCodeBesidePassword(field, masked);
  if (field.autocomplete.includes('one time code')) return true;
  if (shown.length <= 2 && says(field, VERIFICATION)) return true;
  return !others.some(isEditable) && isCodeAlone(field, aboutCodes, purpose);
}

/** The boxes of a split one-time code, or its single field. */
export function codeFields(fields: Field[], purpose: Purpose): Field[] {
  const { heading, markup, page, text } = purpose;
  const shown = fields.filter((field) => !field.concealed);
  const about = `${heading} ${markup} ${page} ${text}`;
  const aboutCodes = [ONE_TIME, VERIFICATION, CODE_WAS_SENT, /verif/].some((words) => words.test(about));
  const speaks = (field: Field) => isOpenToCode(field) && isPlainlyCode(field);
  const alike =
    shown.length >= MIN_CODE_BOXES && shown.every((field) => field.label === shown.at(-1)?.label || field === shown[0]);
  const boxes = shown.filter((field) => isBox(field) || (alike && (aboutCodes || speaks(field))));
  if (boxes.length >= MIN_CODE_BOXES && boxes.length <= MAX_CODE_BOXES) {
    const told = aboutCodes || boxes.some((box) => speaks(box) || (box.masked && asksForCode(box)));
    const plain = boxes.length === CODE_LENGTH && !boxes.some(({ masked }) => masked) && !FOREIGN_CODE.test(about);
    return (told || plain) && !boxes.some((box) => isForeign(box, purpose)) ? boxes : [];
  }
  return shown.filter((field) => isCode(field, aboutCodes, shown, purpose)).slice(0, 1);
}
