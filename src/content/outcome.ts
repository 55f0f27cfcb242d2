import { complaintsAbout, markedErrors } from '../forms/complaints';
import { isEmpty, passwordAsked, questionOf, usableInputs } from '../forms/describe';
import type { CredentialForm } from '../forms/detect/types';
import type { ToContent, Verdict } from '../messages/notices';
import { allForms } from './detection';

// Whether a site took a login shows only in what its page does next.

let sent: { form: CredentialForm; asks: string; complaints: string[] } | undefined;
let leaving = false;
const stay = (): void => void (leaving = false);

/** @param complaints what the page was saying already. */
export function noteSent(form: CredentialForm, asks: string, complaints: string[]): void {
  // The Back button can bring this page back as it was.
  addEventListener('pageshow', stay);
  sent = { form, asks, complaints };
  leaving = false;
}

export const noteLeaving = (): void => void (leaving = true);
export const isLeaving = (): boolean => leaving;

const secretsOf = ({ fields }: CredentialForm) => fields.filter(({ role }) => role.endsWith('password'));

export function isGone(form: CredentialForm): boolean {
  const secrets = secretsOf(form);
  return !(secrets.length ? secrets : form.fields).some(({ input }) =>
    input.checkVisibility({ visibilityProperty: true }),
  );
}

function whileFormStays(form: CredentialForm, before: string[]): Verdict {
  const complaints = complaintsAbout(form);
  if (complaints.some((complaint) => !before.includes(complaint))) return 'refused';
  const emptied = secretsOf(form).every(({ input }) => !input.value);
  // A form that changes a password stays, and is emptied, when all went well.
  return form.kind === 'login' && (emptied || complaints.length) ? 'doubtful' : 'undecided';
}

/** The form was not here before: it has been drawn again, or is the login's next step. */
function ofNewForm(form: CredentialForm, { kind, asks, origin: sentFrom }: Asked): Verdict {
  const isSame = questionOf(form) === asks;
  if (kind !== 'login') return form.kind === kind && isSame && markedErrors(form).length ? 'refused' : 'accepted';
  if (form.kind !== 'login' || !usableInputs(form, 'current-password').length) return 'accepted';
  if (!isSame && passwordAsked(form) !== 'whole') return 'accepted';
  if (complaintsAbout(form).some((complaint) => !sent?.complaints.includes(complaint))) return 'refused';
  // Another of the site's hosts may well have a login of its own.
  if (sentFrom !== origin) return 'accepted';
  // A page may draw its form anew, with what was typed, while it waits for its server.
  if (sent && isSame && !isEmpty(form)) return 'undecided';
  return isSame || usableInputs(form, 'username').length ? 'back' : 'accepted';
}

type Asked = ToContent['outcome']['message'];

export function outcome(asked: Asked): Verdict {
  if (leaving || document.readyState === 'loading') return 'leaving';
  if (!`.${location.hostname}`.endsWith(`.${asked.domain}`) && asked.origin !== origin) return 'accepted';
  if (sent?.asks === asked.asks && !isGone(sent.form)) return whileFormStays(sent.form, sent.complaints);
  const verdicts = allForms().map((form) => ofNewForm(form, asked));
  return verdicts.find((verdict) => verdict !== 'accepted') ?? 'accepted';
}
