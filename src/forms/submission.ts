import { pagePath, questionOf, unnamedInputs } from './describe';
import type { CredentialForm } from './detect/index';
import { BUTTON } from './detect/sections';
import { lineage, toWords } from './detect/tree';
import type { ShadowOf } from './detect/types';
import { meantValue, wasEntered } from './typed-values';
import { isInSight } from './visibility';

const NOT_SUBMITTING =
  /\b(show|hide|reveal|toggle|visib\w*|eye|forg[oe]t\w*|cancel|close|back|clear|generate|copy|help)\b/;
const CLOSING = /^\s*[×✕✖]\s*$/;
/** A form without a `<form>` often has its button just outside the box that holds its fields. */
const LEVELS_AROUND = 3;

const GENERATING = /generat|suggest|random/i;
const GOING_ON = /^\W*((sign|log) ?(in|on)|next|continue|verify|submit)\W*$/i;
const MAX_OTHER_VALUES = 6;
const MAX_NAME_LENGTH = 200;

/** The part of the page that holds the form, its button and its messages. */
export const surroundingsOf = ({ root }: CredentialForm): Element =>
  lineage(root)
    .slice(0, LEVELS_AROUND)
    .findLast((node) => node !== document.documentElement) ?? root;

/** What the user has put in the form. The worker works out the login from it. */
export function submissionOf(form: CredentialForm, shadowOf: ShadowOf) {
  const whole = form.fields.filter(({ character }) => character === undefined);
  const others = unnamedInputs(form, shadowOf).filter(
    (input) => input.type !== 'password' && !/cc-/.test(input.autocomplete) && wasEntered(input),
  );
  return {
    kind: form.kind,
    values: whole.map(({ input, role, secondary }) => ({
      role,
      secondary,
      value: meantValue(input),
      type: input.type,
      shown: input.checkVisibility(),
      entered: wasEntered(input),
    })),
    others: others
      .map(meantValue)
      .filter(({ length }) => length <= MAX_NAME_LENGTH)
      .slice(0, MAX_OTHER_VALUES),
    title: document.title.slice(0, MAX_NAME_LENGTH),
    path: pagePath(),
    heading: [...surroundingsOf(form).querySelectorAll('h1,h2,h3,h4,legend')]
      .map(({ textContent }) => textContent)
      .join('\n')
      .slice(0, MAX_NAME_LENGTH),
    asks: questionOf(form),
  };
}

const labelOf = (control: Element): string =>
  ['aria-label', 'title', 'value', 'id'].map((name) => control.getAttribute(name)).join(' ') +
  ` ${control.textContent}`;

const controlAt = (clicked: Element) => lineage(clicked).find((node) => node.matches(BUTTON) || node.matches('a'));

/** Whether the page may be about to put a password of its own making in the form. */
export const asksPageToGenerate = (clicked: Element): boolean =>
  GENERATING.test(labelOf(controlAt(clicked) ?? clicked));

/** Whether a click on something that need not look like a button could be what sends the form. */
export function couldSubmit(form: CredentialForm, clicked: Element): boolean {
  const control = controlAt(clicked) ?? clicked;
  const leadsElsewhere = control.matches('a[href]:not([href^="#"],[href^="javascript"],[href=""],[role=button])');
  // What holds the fields is a backdrop or a margin, and no button.
  const holdsFields = form.fields.some(({ input }) => lineage(input).includes(control));
  const dialog = lineage(form.root).find((node) => node.matches('dialog,[role=dialog]'));
  const near = lineage(control).some((node) => node === surroundingsOf(form) || node === dialog);
  return (
    near &&
    !holdsFields &&
    !leadsElsewhere &&
    !NOT_SUBMITTING.test(toWords(labelOf(control))) &&
    !CLOSING.test(control.textContent ?? '')
  );
}

/** Sends the form by the way that is least likely to do something else. */
export function submit(form: CredentialForm): void {
  const input = form.fields.findLast((field) => field.input.checkVisibility())?.input;
  if (!input || input.disabled) return;
  const buttons = [...surroundingsOf(form).querySelectorAll<HTMLElement>(BUTTON)].filter(isInSight);
  const own = buttons.find((button) => isSubmitButtonOf(input.form, button));
  const button = own ?? buttons.find((other) => GOING_ON.test(other.ariaLabel ?? other.textContent ?? ''));
  if (button) button.click();
  else if (input.form) HTMLFormElement.prototype.requestSubmit.call(input.form);
  else
    for (const type of ['keydown', 'keypress', 'keyup'])
      input.dispatchEvent(new KeyboardEvent(type, { key: 'Enter', keyCode: 13, bubbles: true, composed: true }));
}

const isSubmitButtonOf = (owner: HTMLFormElement | null, button: Element): boolean =>
  owner !== null &&
  button.matches('[type=submit],[type=image],button:not([type])') &&
  (button as HTMLButtonElement).form === owner;

/** Whether a click on this element may send the form. */
export function maySubmit(form: CredentialForm, clicked: Element): boolean {
  const button = controlAt(clicked);
  if (!button) return false;
  const owner = form.fields[0]?.input.form;
  return owner && isSubmitButtonOf(owner, button)
    ? owner.noValidate || owner.matches(':valid')
    : couldSubmit(form, button);
}
