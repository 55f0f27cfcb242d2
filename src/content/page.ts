import {
  accountHints,
  actionsOf,
  describeOther,
  newPasswordLimits,
  type OtherInput,
  otherInputs,
  pagePath,
  passwordAsked,
  usableRoles,
} from '../forms/describe';
import type { CredentialForm } from '../forms/detect/index';
import { namesOf } from '../forms/detect/labels';
import type { FormReport } from '../messages/page-requests';
import { allForms, asksForPasskey, formOf } from './detection';
import { shadowOf } from './shadow-roots';

/** Names this document to the worker, so that a fill meant for it cannot go to the next one. */
export const documentToken = crypto.getRandomValues(new Uint32Array(4)).join('-');

export function focusedElement(): Element | null {
  let element = document.activeElement;
  for (let inner = element; inner; inner = shadowOf(inner)?.activeElement ?? null) element = inner;
  return element;
}

export function focusedField(): { form: CredentialForm; input: HTMLInputElement } | null {
  const input = focusedElement();
  const form = input instanceof HTMLInputElement ? formOf(input) : null;
  return form && { form, input: input as HTMLInputElement };
}

/** The form that a fill should go to: the one in focus, else the likeliest that can be seen. */
export function bestForm(): CredentialForm | undefined {
  const focused = focusedField()?.form;
  if (focused && focused.kind !== 'signup' && usableRoles(focused).length) return focused;
  const score = (form: CredentialForm, roles = usableRoles(form)) =>
    roles.length &&
    { login: 4, code: 3, 'change-password': 2, signup: 1 }[form.kind] + (roles.includes('current-password') ? 0.5 : 0);
  const scored = allForms().map((form) => ({ form, score: score(form) }));
  return scored.filter(({ score }) => score).sort((a, b) => b.score - a.score)[0]?.form;
}

/** For a field that the user pointed at and that detection passed over: its type alone decides. */
export function pointedForm(): CredentialForm | undefined {
  const input = focusedElement();
  if (!(input instanceof HTMLInputElement) || (focusedField()?.form.kind ?? 'signup') !== 'signup') return undefined;
  return (pointed = {
    kind: 'login',
    root: input,
    fields: [{ input, role: input.type === 'password' ? 'current-password' : 'username' }],
  });
}

let pointed: CredentialForm | undefined;

/** The form that the worker was last told about. A fill goes to it and to no other. */
let reported: CredentialForm | undefined;

/** Its inputs without a role, in the order in which the worker knows them. */
export let reportedOthers: OtherInput[] = [];

export function report(form: CredentialForm): FormReport {
  reported = form;
  reportedOthers = otherInputs(form, shadowOf);
  const focus = focusedElement();
  return {
    kind: form.kind,
    roles: usableRoles(form),
    actions: actionsOf(form),
    focused: document.hasFocus() && form.fields.some(({ input }) => input === focus),
    asksForPasskey: asksForPasskey(focus),
    newPassword: newPasswordLimits(form),
    path: pagePath(),
    password: passwordAsked(form),
    others: reportedOthers.map(describeOther),
    ...accountHints(form),
  };
}

/** The same form, looked at afresh, if any of its fields is still in the page. */
export function refreshed({ fields }: CredentialForm): CredentialForm | null | undefined {
  const input = fields.find((field) => field.input.isConnected)?.input;
  return input && (formOf(input) ?? tokenForm(input));
}

const TOKEN = /token|secret|key\b/i;

/** A masked field for a token is no login's, and gets no menu. What is typed in it is still worth saving. */
export function tokenForm(input: Element | null): CredentialForm | null {
  if (
    !(input instanceof HTMLInputElement) ||
    input.type !== 'password' ||
    !namesOf(input).some((name) => TOKEN.test(name))
  )
    return null;
  return { kind: 'login', root: input.form ?? input, fields: [{ input, role: 'current-password', secondary: true }] };
}

export const reportedForm = () => (reported === pointed ? pointed : reported && refreshed(reported));
