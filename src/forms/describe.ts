import { unique } from '../primitives/collections';
import { isTextInput } from './detect/field';
import type { CredentialForm, FieldRole } from './detect/index';
import { namesOf } from './detect/labels';
import { queryDeep } from './detect/tree';
import type { CredentialField, ShadowOf } from './detect/types';
import { isInSight, mayShowOnFocus } from './visibility';

const MAX_ACTIONS = 10;
const MAX_OTHER_INPUTS = 12;
const MAX_ELEMENTS = 2000;
const MAX_TEXT = 200;
const MAX_NAMES = 5;

const isUsable = (input: HTMLInputElement): boolean => !input.disabled && (isInSight(input) || mayShowOnFocus(input));

export const inputsOf = (form: CredentialForm, role: FieldRole): HTMLInputElement[] =>
  form.fields.filter((field) => field.role === role).map(({ input }) => input);

export const usableInputs = (form: CredentialForm, role: FieldRole): HTMLInputElement[] =>
  inputsOf(form, role).filter(isUsable);

export const usableRoles = (form: CredentialForm): FieldRole[] =>
  unique(form.fields.map(({ role }) => role)).filter((role) => usableInputs(form, role).length);

/** The origins that the form can post to. Read from attributes, as a field named `action` hides the property. */
export function actionsOf({ fields }: CredentialForm): string[] {
  const forms = unique(fields.flatMap(({ input }) => input.form ?? []));
  const addresses = forms.flatMap((form) => {
    const controls = Reflect.get(HTMLFormElement.prototype, 'elements', form) as HTMLFormControlsCollection;
    return [
      Element.prototype.getAttribute.call(form, 'action'),
      ...Array.from(controls, (control) => control.getAttribute('formaction')),
    ];
  });
  const origins = addresses.flatMap((address) => (address && URL.parse(address, document.baseURI)?.origin) || []);
  return unique(origins)
    .filter((origin) => origin !== location.origin)
    .slice(0, MAX_ACTIONS);
}

/** The first new-password field's own rules. A length is -1 where the page sets none. */
export function newPasswordLimits(form: CredentialForm) {
  const [input] = inputsOf(form, 'new-password');
  return (
    input && {
      rules: input.getAttribute('passwordrules') ?? '',
      minLength: input.minLength,
      maxLength: input.maxLength,
    }
  );
}

export const pagePath = (): string => location.pathname.slice(0, 2 * MAX_TEXT);

/** The form's text inputs that have no role. */
export function unnamedInputs({ root, fields }: CredentialForm, shadowOf: ShadowOf): HTMLInputElement[] {
  return queryDeep(root, 'input', shadowOf, MAX_ELEMENTS)
    .filter(isTextInput)
    .filter((input) => !fields.some((field) => field.input === input));
}

export const isWholePassword = ({ role, character, secondary }: CredentialField): boolean =>
  role === 'current-password' && character === undefined && !secondary;

/** Tells one password step from another, as the password from a PIN. */
export function questionOf({ fields }: CredentialForm): string {
  const input = fields.find(({ role }) => role.endsWith('password'))?.input;
  return input ? `${input.name} ${namesOf(input)[0] ?? ''}`.slice(0, MAX_TEXT) : '';
}

export type OtherInput = Omit<CredentialField, 'role'>;

/** The inputs that take a custom field or a single character, and none of a login's own values whole. */
export function otherInputs(form: CredentialForm, shadowOf: ShadowOf): OtherInput[] {
  const special = form.fields.filter(({ character, secondary }) => secondary || character !== undefined);
  return [...special, ...unnamedInputs(form, shadowOf).map((input) => ({ input }))]
    .filter(({ input }) => isUsable(input))
    .slice(0, MAX_OTHER_INPUTS);
}

export const describeOther = ({ input, character, secondary }: OtherInput) => ({
  names: namesOf(input)
    .slice(0, MAX_NAMES)
    .map((name) => name.slice(0, MAX_TEXT)),
  character,
  secondary,
});

/** What the form asks for in its masked fields. */
export function passwordAsked({ fields }: CredentialForm): 'whole' | 'secondary' | 'characters' {
  const masked = fields.filter(({ role }) => role === 'current-password');
  if (!masked.length || masked.some(isWholePassword)) return 'whole';
  return masked.some(({ character }) => character !== undefined) ? 'characters' : 'secondary';
}

/** The account that the form is for: what its username field holds, seen or not, and what is written beside it. */
export function accountHints(form: CredentialForm): { named: string; text: string } {
  const named = inputsOf(form, 'username').find(({ value }) => value)?.value ?? '';
  const around = form.root.parentElement ?? form.root;
  const isLaterStep = !usableInputs(form, 'username').length || passwordAsked(form) !== 'whole';
  const text = isLaterStep && around instanceof HTMLElement ? around.innerText : '';
  return { named: named.slice(0, MAX_TEXT), text: text.slice(0, 5 * MAX_TEXT) };
}

/** Whether no password or code has been put in. */
export const isEmpty = (form: CredentialForm): boolean =>
  [...usableInputs(form, 'current-password'), ...usableInputs(form, 'totp')].every(({ value }) => !value);
