import { inputsOf } from './describe';
import type { CredentialForm, FieldRole } from './detect/index';
import { ancestry } from './visibility';

const MAX_LENGTH = 4096;
const PRESSABLE = 'button,a,[role=button],input[type=submit],input[type=image],input[type=button]';
const NOT_SUBMITTING = /show|hide|reveal|toggle|visib|\beye|forg[oe]t|cancel|close|back|clear|generate|copy|help/i;
/** A form without a `<form>` often has its button just outside the box that holds its fields. */
const LEVELS_AROUND = 3;

/** What is in the form now, or null when there is nothing worth offering to save. */
export function typedIn(form: CredentialForm): { username: string; password: string; oldPassword: string } | null {
  const valuesOf = (role: FieldRole) => {
    const inputs = inputsOf(form, role).filter(({ value }) => value);
    // A text twin holds its own label, so it counts only where the password has been revealed.
    const hasTwin =
      role !== 'username' &&
      inputsOf(form, role).some((input) => input.type === 'password' && !input.checkVisibility());
    const real = inputs.filter((input) => !hasTwin || input.type === 'password');
    // A hidden field beside a visible one is the page's own bookkeeping.
    const visible = real.filter((input) => input.checkVisibility());
    return (visible.length ? visible : real).map(({ value }) => value);
  };
  const [username = ''] = valuesOf('username');
  const [current = ''] = valuesOf('current-password');
  const [fresh = '', ...repeats] = valuesOf('new-password');
  const password = fresh || (form.kind === 'login' ? current : '');
  if (repeats.some((repeat) => repeat !== fresh) || !(username || password)) return null;
  if ([username, password, current].some(({ length }) => length > MAX_LENGTH)) return null;
  return { username: username.trim(), password, oldPassword: fresh ? current : '' };
}

/** Whether a click on this element may send the form. */
export function maySubmit(form: CredentialForm, clicked: Element): boolean {
  const button = [...ancestry(clicked)].find((node) => node.matches(PRESSABLE));
  if (!button) return false;
  const owner = form.fields[0]?.input.form;
  if (
    owner &&
    button.matches('[type=submit],[type=image],button:not([type])') &&
    (button as HTMLButtonElement).form === owner
  ) {
    return owner.noValidate || owner.matches(':valid');
  }
  const leadsElsewhere = button.matches('a[href]:not([href^="#"],[href^="javascript"],[href=""],[role=button])');
  const near = [...ancestry(form.root)].slice(0, LEVELS_AROUND).some((node) => [...ancestry(button)].includes(node));
  const label =
    ['aria-label', 'title', 'value', 'id'].map((name) => button.getAttribute(name)).join(' ') + button.textContent;
  return near && !leadsElsewhere && !NOT_SUBMITTING.test(label);
}
