import { unique } from '../collections';
import type { CredentialForm, FieldRole } from './detect/index';
import { isInSight } from './visibility';

const MAX_ACTIONS = 10;

export const inputsOf = (form: CredentialForm, role: FieldRole): HTMLInputElement[] =>
  form.fields.filter((field) => field.role === role).map(({ input }) => input);

export const usableInputs = (form: CredentialForm, role: FieldRole): HTMLInputElement[] =>
  inputsOf(form, role).filter((input) => !input.disabled && isInSight(input));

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

/** What the form asks of a new password. */
export function newPasswordLimits(form: CredentialForm) {
  const inputs = inputsOf(form, 'new-password');
  const declared = (lengths: number[]) => lengths.filter((length) => length > 0);
  const minimums = declared(inputs.map(({ minLength }) => minLength));
  const maximums = declared(inputs.map(({ maxLength }) => maxLength));
  return {
    rules: inputs
      .map((input) => input.getAttribute('passwordrules'))
      .find(Boolean)
      ?.slice(0, 2000),
    minLength: minimums.length ? Math.max(...minimums) : undefined,
    maxLength: maximums.length ? Math.min(...maximums) : undefined,
  };
}
