import { type Field, says } from './field';
import type { Purpose } from './purpose';
import { CAPTCHA, CODE, FOREIGN_CODE, FOREIGN_SECRET, ONE_TIME, VERIFICATION } from './words';

const MIN_BOXES = 4;
const MAX_BOXES = 8;

function isForeign(field: Field): boolean {
  return (
    [CAPTCHA, FOREIGN_CODE, FOREIGN_SECRET].some((words) => says(field, words)) ||
    /^cc |postal/.test(field.autocomplete)
  );
}

function isBox({ input, label, name }: Field): boolean {
  const numbered = /(digit|char\w*|code|otp|pin) ?\d\b/.test(`${label} ${name}`);
  return input.maxLength === 1 || input.size === 1 || input.max === '9' || numbered;
}

function isCode(field: Field, aboutCodes: boolean, shown: Field[]): boolean {
  const { input, label, topic, autocomplete } = field;
  if (input.type === 'email' || isForeign(field)) return false;
  // "Code sent to your phone" is a code; "Phone (we will send a code)" is not.
  if (topic && topic !== 'code' && !CODE.test(label.split(' ', 5).join(' '))) return false;
  if (says(field, ONE_TIME)) return true;
  const besidePassword = shown.some((other) => other !== field && other.masked);
  // Pages also use this value to keep browsers away from a password.
  if (autocomplete.includes('one time code')) return !besidePassword || says(field, CODE);
  if (besidePassword || shown.length > 2) return false;
  const codeLike = says(field, CODE) || input.maxLength === 6 || input.inputMode === 'numeric';
  return says(field, VERIFICATION) || (aboutCodes && shown.length === 1 && codeLike);
}

/** The boxes of a split one-time code, or its single field. */
export function codeFields(fields: Field[], { heading, markup, page, text }: Purpose): Field[] {
  const shown = fields.filter((field) => !field.concealed);
  const about = `${heading} ${markup} ${page} ${text}`;
  const aboutCodes = [ONE_TIME, VERIFICATION, /\b(sent|texted) (\w+ ){0,4}code|code (\w+ ){0,3}sent|verif/].some(
    (words) => words.test(about),
  );
  const alike =
    shown.length >= MIN_BOXES && shown.every((field) => field.label === shown.at(-1)?.label || field === shown[0]);
  const boxes = shown.filter((field) => isBox(field) || (alike && (aboutCodes || isCode(field, false, []))));
  if (boxes.length >= MIN_BOXES && boxes.length <= MAX_BOXES) {
    const told = aboutCodes || boxes.some((box) => isCode(box, false, []));
    const plain = boxes.length === 6 && !boxes.some(({ masked }) => masked) && !FOREIGN_CODE.test(about);
    return (told || plain) && !boxes.some(isForeign) ? boxes : [];
  }
  return shown.filter((field) => isCode(field, aboutCodes, shown)).slice(0, 1);
}
