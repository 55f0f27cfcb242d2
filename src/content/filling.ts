import { actionsOf, isEmpty, passwordAsked, usableInputs, usableRoles } from '../forms/describe';
import type { FieldRole } from '../forms/detect/index';
import type { CredentialForm } from '../forms/detect/types';
import { fillForm, fillOthers } from '../forms/fill';
import { submit } from '../forms/submission';
import { sendQuietly } from '../messages/send';
import { sleep } from '../primitives/async';
import { sameJson } from '../primitives/collections';
import { closeMenu, restMenuOn } from './menu';
import { isLeaving } from './outcome';
import { bestForm, documentToken, focusedElement, report, reportedForm, reportedOthers } from './page';
import { watchForm } from './saving';

const NEXT_STEP_WAIT_MS = 60_000;
const NEXT_STEP_CHECK_MS = 400;
/** For the page to enable its button, and to send a complete code by itself. */
const BEFORE_SUBMIT_MS = 300;
const BEFORE_SENDING_CODE_MS = 1000;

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

function isFixedToAnother(form: CredentialForm, username = ''): boolean {
  const fixed = usableInputs(form, 'username').find(({ readOnly, value }) => readOnly && value)?.value;
  return fixed !== undefined && !fixed.toLowerCase().includes(username.toLowerCase());
}

/** Call before the fill. The returned function sends the form, unless the page or the user has by then. */
function prepareSubmit(form: CredentialForm, actions: string[]): () => Promise<void> {
  const [taken, began] = [new AbortController(), performance.now()];
  const options = { capture: true, signal: taken.signal };
  addEventListener('submit', () => taken.abort(), options);
  for (const name of ['keydown', 'click'])
    addEventListener(name, ({ isTrusted }) => isTrusted && taken.abort(), options);
  const isCode = form.kind === 'code';
  const hasFetched = () =>
    (performance.getEntriesByType('resource') as PerformanceResourceTiming[]).some(
      ({ startTime, initiatorType }) => startTime > began && /fetch|xmlhttp/.test(initiatorType),
    );
  return async () => {
    await sleep(isCode ? BEFORE_SENDING_CODE_MS : BEFORE_SUBMIT_MS);
    const isSent = taken.signal.aborted || isLeaving() || (isCode && hasFetched());
    taken.abort();
    const isComplete = usableRoles(form).every((role) => usableInputs(form, role).some(({ value }) => value));
    if (isComplete && !isSent && sameJson(actionsOf(form), actions)) submit(form);
  };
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
  if (values.unwatched && isFixedToAnother(form, values.username)) return [];
  stopWaiting?.();
  isFilling = true;
  try {
    closeMenu();
    const send = values.submit ? prepareSubmit(form, actions) : undefined;
    const tookOthers = await fillOthers(others, values.others ?? []);
    const filled = await fillForm(form, values);
    if (tookOthers && passwordAsked(form) !== 'whole') filled.push('current-password');
    restMenuOn(focusedElement());
    watchForm(form);
    if (filled.length) void send?.();
    return filled;
  } finally {
    isFilling = false;
  }
}
