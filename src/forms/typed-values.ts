import { applyEdit, looksMasked } from './edits';

// Pages hash, mask and empty their fields as a login goes out. What the user put in is kept here, out of their reach.

const entered = new WeakMap<HTMLInputElement, string>();
/** For a field that the user did not type in, such as one that an on-screen keypad fills. */
const lastSeen = new WeakMap<HTMLInputElement, string>();
const unknown = new WeakSet<HTMLInputElement>();
let begun: { input: HTMLInputElement; before: string; start: number } | undefined;
let handled: Event | undefined;

function onEdit(event: Event): void {
  const [input] = event.composedPath();
  if (!event.isTrusted || !(input instanceof HTMLInputElement) || event === handled) return;
  handled = event;
  const { value, selectionStart, selectionEnd } = input;
  if (event.type === 'beforeinput') {
    begun = { input, before: value, start: selectionStart ?? value.length };
    return;
  }
  const edit = begun?.input === input && { ...begun, after: value, caret: selectionEnd ?? value.length };
  begun = undefined;
  // Bullets that were drawn before the first edit was seen stand for letters that nobody here knows.
  if (edit && !edit.before) unknown.delete(input);
  else if (edit && !entered.has(input) && looksMasked(edit.before)) unknown.add(input);
  entered.set(input, edit ? applyEdit(entered.get(input) ?? edit.before, edit) : value);
}

/** Capturing, so that each edit is seen before the page's own listeners on the field. */
export function trackTyping(root: EventTarget): void {
  root.addEventListener('beforeinput', onEdit, true);
  root.addEventListener('input', onEdit, true);
}

export const noteFilled = (input: HTMLInputElement, value: string): void => void entered.set(input, value);
export const forgetEntered = (input: HTMLInputElement): void => void entered.delete(input);
export const wasEntered = (input: HTMLInputElement): boolean => Boolean(entered.get(input));

/** Call as the user acts, before the page reacts: what they see then is what they mean to send. */
export function noteSeen(input: HTMLInputElement): void {
  lastSeen.set(input, input.value);
  if (!input.value && input.checkVisibility()) entered.delete(input);
}

export function meantValue(input: HTMLInputElement): string {
  if (unknown.has(input) && /[•●∙*]/.test(entered.get(input) ?? '')) return '';
  const untyped = lastSeen.get(input) || input.value;
  return entered.get(input) ?? (looksMasked(untyped) ? '' : untyped);
}
