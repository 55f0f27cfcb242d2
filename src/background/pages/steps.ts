import type { Payload } from '../../messages/table';
import type { TypedLogin } from '../../vault/logins/typed-login';
import { memory } from '../browser/memory';
import type { Frame } from './frames';

// What a tab has sent of a login so far, since a later step often names no account.

interface Steps {
  domain: string;
  at: number;
  /** From a step without a password. It goes once the site has taken one. */
  username: string;
  /** Tells the password's field from that of a later step. Null until a password has gone out and stood. */
  asks: string | null;
}

const USERNAME_STANDS_MS = 10 * 60_000;
const LATER_STEP_WITHIN_MS = 3 * 60_000;
/** No PIN or code is this long. */
const MIN_TOKEN_LENGTH = 16;

export const stepsIn = (tabId: number) => memory<Steps>(`step/${tabId}`);

async function recentSteps({ tabId, place }: Frame, withinMs: number): Promise<Steps | undefined> {
  const steps = await stepsIn(tabId).get();
  return steps?.domain === place.page.domain && Date.now() - steps.at < withinMs ? steps : undefined;
}

export const nameTypedBefore = async (frame: Frame): Promise<string> =>
  (await recentSteps(frame, USERNAME_STANDS_MS))?.username ?? '';

export const noteStep = ({ tabId, place }: Frame, username: string, asks: string | null): Promise<void> =>
  stepsIn(tabId).set({ domain: place.page.domain, at: Date.now(), username, asks });

/** After a failure the username stands, for the next try. After a success the password does, for the next step. */
export async function noteOutcome({ tabId }: Frame, failed: boolean): Promise<void> {
  const steps = await stepsIn(tabId).get();
  if (steps && steps.asks !== null)
    await stepsIn(tabId).set(failed ? { ...steps, asks: null } : { ...steps, username: '' });
}

/** Whether this secret follows a password, as a code or a PIN does, however its field looks. */
export async function isLaterStep(
  frame: Frame,
  typed: TypedLogin,
  { asks = '', values }: Payload<'formSubmitted'>,
): Promise<boolean> {
  const before = (await recentSteps(frame, LATER_STEP_WITHIN_MS))?.asks;
  const asksName = values.some(({ role, shown }) => role === 'username' && shown);
  const isToken = typed.secondary && typed.password.length >= MIN_TOKEN_LENGTH;
  return !isToken && typeof before === 'string' && before !== asks && !typed.isFresh && (typed.secondary || !asksName);
}
