import type { PasskeyAnswer, PasskeyCall } from '../../messages/passkey-channel';
import { sendQuietly } from '../../messages/send';
import { documentToken } from '../page';
import { isCrossOrigin, isPermitted } from './policy';

// A page's calls wait here rather than in the worker, which can stop meanwhile.

interface Waiting {
  /** The worker's name for the request. Null if it left the call to the browser. */
  id: Promise<string | null>;
  resolve(answer: PasskeyAnswer): void;
}

/** The default that WebAuthn recommends. A site's shorter one would leave no time to unlock. */
const TIMEOUT_MS = 5 * 60_000;
const FOCUS_WAIT_MS = 2000;

const waiting = new Map<number, Waiting>();

async function withdraw(number: number, answer: PasskeyAnswer): Promise<void> {
  const call = waiting.get(number);
  call?.resolve(answer);
  const id = await call?.id;
  if (id) await sendQuietly('withdrawPasskeyRequest', { id });
}

/** The browser refuses a page that lacks the focus, which our window has just had. */
function focusReturns(): Promise<unknown> {
  return new Promise((resolve) => {
    if (document.hasFocus()) return resolve(undefined);
    addEventListener('focus', resolve, { once: true });
    setTimeout(resolve, FOCUS_WAIT_MS);
  });
}

async function submit(kind: 'create' | 'get', conditional: boolean, options: unknown): Promise<string | null> {
  const frame = {
    document: documentToken,
    permitted: await isPermitted(kind, conditional),
    crossOrigin: isCrossOrigin(),
  };
  return (await sendQuietly('askForPasskey', { ...frame, kind, conditional, options })) ?? null;
}

/** @param onOffered called when the menu has a passkey row to show. */
export async function takeCall(call: PasskeyCall, onOffered: () => void): Promise<PasskeyAnswer | undefined> {
  const { number, kind, conditional = false, options } = call;
  if (!kind) return void withdraw(number, 'refused');
  const over = new AbortController();
  const timer = conditional ? undefined : setTimeout(() => void withdraw(number, 'refused'), TIMEOUT_MS);
  const onLeaving = () => void withdraw(number, conditional ? 'declined' : 'refused');
  addEventListener('pagehide', onLeaving, { signal: over.signal });
  const answer = await new Promise<PasskeyAnswer>((resolve) => {
    const id = submit(kind, conditional, options);
    waiting.set(number, { id, resolve });
    void id.then((taken) => (taken ? conditional && onOffered() : resolve('declined')));
  });
  waiting.delete(number);
  clearTimeout(timer);
  over.abort();
  if (answer === 'browser') await focusReturns();
  return answer;
}

async function callOf(id: string): Promise<Waiting | undefined> {
  for (const call of [...waiting.values()]) if ((await call.id) === id) return call;
  return undefined;
}

export const awaitsAnswer = (id: string): Promise<boolean> => callOf(id).then(Boolean);

/** The answer comes in a reply, which can reach this document alone. */
export async function collectAnswer(id: string): Promise<void> {
  const answer = await sendQuietly('claimPasskeyAnswer', { id });
  (await callOf(id))?.resolve(answer ?? 'refused');
}
