import { unique } from '../primitives/collections';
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
