import { actionsOf, isEmpty, passwordAsked, usableInputs, usableRoles } from '../forms/describe';
import type { FieldRole } from '../forms/detect/index';
import type { CredentialForm } from '../forms/detect/types';
import { fillForm, fillOthers } from '../forms/fill';
import { submit } from '../forms/submission';
import { sendQuietly } from '../messages/send';
import { sameJson } from '../primitives/collections';
import { closeMenu, restMenuOn } from './menu';
import { isLeaving } from './outcome';
import { bestForm, documentToken, focusedElement, report, reportedForm, reportedOthers } from './page';
import { watchForm } from './saving';

const NEXT_STEP_WAIT_MS = 60_000;
const NEXT_STEP_CHECK_MS = 400;
/** For the page to enable its button, or to send a complete code by itself. */
const BEFORE_SUBMIT_MS = 300;

/** While we move the focus ourselves, no menu should open. */
export let isFilling = false;
let stopWaiting: (() => void) | undefined;

/** A step of a login may appear without ever getting the focus. Reports the first that asks for one of these. */
export function awaitStep(roles: FieldRole[]): void {
  stopWaiting?.();
  let check: ReturnType<typeof setTimeout> | undefined;
  let stopped = false;
  const look = () => {
    check = undefined;
    if (stopped) return;
    const form = bestForm();
    const isLogin = form?.kind === 'login' || form?.kind === 'code';
    if (!isLogin || !roles.some((role) => usableInputs(form, role).length)) return;
    stop();
    void sendQuietly('fieldReady', { document: documentToken, form: report(form), role: null, empty: isEmpty(form) });
  };
  const schedule = () => void (check ??= setTimeout(look, NEXT_STEP_CHECK_MS));
  const observer = new MutationObserver(schedule);
  const stop = (stopWaiting = () => {
    observer.disconnect();
    clearTimeout(check);
    stopped = true;
  });
  for (const root of [document, reportedForm()?.root.getRootNode() ?? document]) {
    observer.observe(root, { subtree: true, childList: true, attributes: true });
  }
  look();
  schedule();
  setTimeout(stop, NEXT_STEP_WAIT_MS);
}

function submitAsReported(form: CredentialForm, actions: string[]): void {
  const isComplete = usableRoles(form).every((role) => usableInputs(form, role).some(({ value }) => value));
  if (isComplete && !isLeaving() && sameJson(actionsOf(form), actions)) submit(form);
}

/** Asks the worker for the values that it holds for this document, and fills them in. */
export async function collect(): Promise<FieldRole[]> {
  const form = reportedForm();
  if (!form) return [];
  const actions = actionsOf(form);
  const others = reportedOthers;
  const values = await sendQuietly('claimFill', { document: documentToken, actions });
  // The answer has waited for the server, and the page may have turned its form elsewhere meanwhile.
  if (!values || actionsOf(form).join() !== actions.join()) return [];
  stopWaiting?.();
  isFilling = true;
  try {
    closeMenu();
    const tookOthers = await fillOthers(others, values.others ?? []);
    const filled = await fillForm(form, values);
    if (tookOthers && passwordAsked(form) !== 'whole') filled.push('current-password');
    restMenuOn(focusedElement());
    watchForm(form);
    if (values.submit && filled.length) setTimeout(() => submitAsReported(form, actions), BEFORE_SUBMIT_MS);
    return filled;
  } finally {
    isFilling = false;
  }
}
