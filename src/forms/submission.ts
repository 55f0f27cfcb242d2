import type { CredentialForm } from './detect/index';
import { BUTTON } from './detect/sections';
import { lineage } from './detect/tree';

const NOT_SUBMITTING = /show|hide|reveal|toggle|visib|\beye|forg[oe]t|cancel|close|back|clear|generate|copy|help/i;
/** A form without a `<form>` often has its button just outside the box that holds its fields. */
const LEVELS_AROUND = 3;

/** What is in the form's fields now. The worker works out the login from it. */
export const valuesIn = ({ fields }: CredentialForm) =>
  fields.map(({ input, role }) => ({ role, value: input.value, type: input.type, shown: input.checkVisibility() }));

/** Whether a click on this element may send the form. */
export function maySubmit(form: CredentialForm, clicked: Element): boolean {
  const button = lineage(clicked).find((node) => node.matches(BUTTON) || node.matches('a'));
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
  const near = lineage(form.root)
    .slice(0, LEVELS_AROUND)
    .some((node) => lineage(button).includes(node));
  const label =
    ['aria-label', 'title', 'value', 'id'].map((name) => button.getAttribute(name)).join(' ') + button.textContent;
  return near && !leadsElsewhere && !NOT_SUBMITTING.test(label);
}
