import { type Field, says } from './field';
import type { Purpose } from './purpose';
import { CAPTCHA, CODE, EMAIL, FOREIGN_CODE, FOREIGN_SECRET, ONE_TIME, PHONE, USERNAME } from './words';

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

function isCode(field: Field, aboutCodes: boolean, alone: boolean): boolean {
  const { input, label, autocomplete } = field;
  if (input.type === 'email' || isForeign(field)) return false;
  if (!CODE.test(label) && !ONE_TIME.test(label) && [USERNAME, EMAIL, PHONE].some((words) => words.test(label)))
    return false;
  if (says(field, ONE_TIME)) return true;
  if (autocomplete.includes('one time code')) return input.type !== 'password' || alone;
  return aboutCodes && alone && (says(field, CODE) || input.maxLength === 6 || input.inputMode === 'numeric');
}

/** The boxes of a split one-time code, or its single field. */
export function codeFields(fields: Field[], { heading, markup, page, text }: Purpose): Field[] {
  const shown = fields.filter((field) => !field.concealed);
  const about = `${heading} ${markup} ${page} ${text}`;
  const aboutCodes = ONE_TIME.test(about) || /\b(sent|texted) (\w+ ){0,4}code|code (\w+ ){0,3}sent|verif/.test(about);
  const bare = shown.length >= MIN_BOXES && shown.every((field) => !field.label || field.label === shown[0]?.label);
  const boxes = shown.filter((field) => isBox(field) || (bare && aboutCodes) || field.autocomplete === 'one time code');
  if (boxes.length >= MIN_BOXES && boxes.length <= MAX_BOXES) {
    const told = aboutCodes || boxes.some((box) => isCode(box, false, true));
    const plain =
      boxes.length === 6 && boxes.every(({ input }) => input.type !== 'password') && !FOREIGN_CODE.test(about);
    return (told || plain) && !boxes.some(isForeign) ? boxes : [];
  }
  return shown.filter((field) => isCode(field, aboutCodes, shown.length === 1)).slice(0, 1);
}
