import { actionsOf, usableInputs } from '../forms/describe';
import type { FieldRole } from '../forms/detect/index';
import { fillForm } from '../forms/fill';
import { sendQuietly } from '../messages/send';
import { closeMenu, restMenuOn } from './menu';
import { bestForm, documentToken, focusedElement, report, reportedForm } from './page';
import { watchForm } from './saving';

const NEXT_STEP_WAIT_MS = 60_000;
const NEXT_STEP_CHECK_MS = 400;

/** While we move the focus ourselves, no menu should open. */
export let isFilling = false;
let stopWaiting: (() => void) | undefined;

/** After a username alone, the password field may appear without ever getting the focus. */
function awaitPasswordStep(): void {
  let check: ReturnType<typeof setTimeout> | undefined;
  const look = () => {
    check = undefined;
    const form = bestForm();
    const [password] = form ? usableInputs(form, 'current-password') : [];
    if (!form || !password) return;
    stop();
    void sendQuietly('fieldReady', { document: documentToken, form: report(form), role: null, empty: !password.value });
  };
  const schedule = () => void (check ??= setTimeout(look, NEXT_STEP_CHECK_MS));
  const observer = new MutationObserver(schedule);
  const stop = (stopWaiting = () => {
    observer.disconnect();
    clearTimeout(check);
  });
  for (const root of [document, reportedForm()?.root.getRootNode() ?? document]) {
    observer.observe(root, { subtree: true, childList: true, attributes: true });
  }
  schedule();
  setTimeout(stop, NEXT_STEP_WAIT_MS);
}

/** Asks the worker for the values that it holds for this document, and fills them in. */
export async function collect(): Promise<FieldRole[]> {
  const form = reportedForm();
  if (!form) return [];
  const actions = actionsOf(form);
  const values = await sendQuietly('claimFill', { document: documentToken, actions });
  // The answer has waited for the server, and the page may have turned its form elsewhere meanwhile.
  if (!values || actionsOf(form).join() !== actions.join()) return [];
  stopWaiting?.();
  isFilling = true;
  try {
    closeMenu();
    const filled = await fillForm(form, values);
    restMenuOn(focusedElement());
    watchForm(form);
    if (filled.join() === 'username') awaitPasswordStep();
    return filled;
  } finally {
    isFilling = false;
  }
}
