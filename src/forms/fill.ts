import { sleep } from '../primitives/async';
import { inputsOf, isWholePassword, type OtherInput, passwordAsked, usableInputs } from './describe';
import type { CredentialForm, FieldRole } from './detect/index';
import type { CredentialField } from './detect/types';
import { noteFilled } from './typed-values';
import { bringIntoSight, mayShowOnFocus, noteUnseen } from './visibility';

const BUBBLING = { bubbles: true, composed: true, cancelable: true };
const ORDER: FieldRole[] = ['username', 'current-password', 'new-password', 'totp'];
/** Time for a page's own script to move the focus or swap a field. */
const SETTLE_MS = 30;
/** A field that shows on focus may fade in. */
const WAKE_CHECKS = 10;

/**
 * A content script sees the native `value` setter, not the one that React puts on the element to spot its own
 * writes, so the events that follow count as the user's.
 */
function enter(input: HTMLInputElement, value: string, withKeys: boolean): void {
  if (withKeys) input.dispatchEvent(new KeyboardEvent('keydown', BUBBLING));
  input.value = value;
  noteFilled(input, value);
  input.dispatchEvent(new InputEvent('input', { ...BUBBLING, inputType: 'insertText', data: value }));
  if (withKeys) input.dispatchEvent(new KeyboardEvent('keyup', BUBBLING));
  input.dispatchEvent(new Event('change', BUBBLING));
}

/** Some fields are transparent until they have the focus, or read-only, to keep browsers from filling them. */
async function takesInput(input: HTMLInputElement): Promise<boolean> {
  const asleep = mayShowOnFocus(input);
  if (!asleep && !bringIntoSight(input)) return false;
  input.focus({ preventScroll: true });
  const isReady = () => !input.readOnly && !input.disabled && bringIntoSight(input);
  const checks = asleep || (input.readOnly && !input.value) ? WAKE_CHECKS : 0;
  for (let check = 0; check < checks && !isReady(); check++) await sleep(SETTLE_MS);
  if (asleep && !bringIntoSight(input)) noteUnseen(input);
  return isReady();
}

/** A PIN's field gets the password only where the form asks for nothing else, and it fits. */
function passwordFields(form: CredentialForm, role: FieldRole, value: string): CredentialForm {
  const fits = ({ input, character }: CredentialField) =>
    character === undefined && (input.maxLength < 0 || input.maxLength >= value.length);
  const takes = passwordAsked(form) === 'whole' ? isWholePassword : fits;
  return role === 'new-password' ? form : { ...form, fields: form.fields.filter(takes) };
}

async function fillPassword(whole: CredentialForm, role: FieldRole, value: string): Promise<boolean> {
  const form = passwordFields(whole, role, value);
  const masked = () => inputsOf(form, role).filter(({ type }) => type === 'password');
  const shown = usableInputs(form, role);
  // A text twin stands in for a hidden masked field until it gets the focus, and would show the password in clear.
  const hasTwin = masked().length > 0 && shown.every(({ type }) => type !== 'password');
  if (hasTwin) {
    shown[0]?.focus();
    await sleep(SETTLE_MS);
  }
  const targets = hasTwin ? masked() : shown;
  let filled = false;
  for (const input of targets) {
    if ((filled && role === 'current-password') || !(await takesInput(input))) continue;
    enter(input, value, true);
    filled = true;
  }
  return filled;
}

async function fillCode(form: CredentialForm, code: string): Promise<boolean> {
  const boxes = inputsOf(form, 'totp').filter((box) => bringIntoSight(box) || mayShowOnFocus(box));
  const [first] = boxes;
  if (!first || !(await takesInput(first))) return false;
  if (boxes.length === 1) {
    enter(first, code, true);
    return true;
  }
  let rest = code;
  for (const box of boxes) {
    const length = box.maxLength > 0 ? box.maxLength : Math.ceil(code.length / boxes.length);
    if (!rest || (!bringIntoSight(box) && !(await takesInput(box)))) break;
    box.focus({ preventScroll: true });
    // No key events: pages that move the focus on them would move it twice.
    enter(box, rest.slice(0, length), false);
    rest = rest.slice(length);
    await sleep(0);
  }
  await sleep(SETTLE_MS);
  // Some widgets lose digits that come quickly, yet take a paste.
  if (first.isConnected && boxes.map(({ value }) => value).join('') !== code) {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', code);
    first.focus();
    first.dispatchEvent(new ClipboardEvent('paste', { ...BUBBLING, clipboardData }));
  }
  return true;
}

let lastNamed: HTMLInputElement | undefined;

async function fillUsername(form: CredentialForm, value: string): Promise<boolean> {
  let input: HTMLInputElement | undefined;
  for (const candidate of usableInputs(form, 'username'))
    if (!input && (await takesInput(candidate))) input = candidate;
  if (!input) return false;
  // Entering it again could make the page redraw its password field again.
  if (input.value === value && input === lastNamed) return true;
  lastNamed = input;
  enter(input, value, true);
  // Pages that check the name before they allow a password do so as the field loses the focus.
  input.blur();
  input.focus({ preventScroll: true });
  return true;
}

/** Fills the visible fields of this one form. @returns the roles that took a value. */
export async function fillForm(form: CredentialForm, values: Partial<Record<FieldRole, string>>): Promise<FieldRole[]> {
  const filled: FieldRole[] = [];
  for (const role of ORDER) {
    const value = values[role];
    if (value === undefined) continue;
    const done =
      role === 'username'
        ? await fillUsername(form, value)
        : await (role === 'totp' ? fillCode(form, value) : fillPassword(form, role, value));
    if (done) filled.push(role);
  }
  return filled;
}

/** @returns whether any took its value. */
export async function fillOthers(others: OtherInput[], values: (string | null)[]): Promise<boolean> {
  let filled = false;
  for (const [position, { input, character }] of others.entries()) {
    const value = values[position];
    if (!value || !(await takesInput(input))) continue;
    enter(input, value, character === undefined);
    filled = true;
  }
  return filled;
}
