import browser, { type Runtime } from 'webextension-polyfill';
import type { PasskeyAnswer } from '../../messages/passkey-channel';
import { ignore, queue } from '../../primitives/async';
import { memory } from '../browser/memory';
import { type FillTarget, frameOf, tell } from '../pages/frames';
import { openPromptWindow } from '../pages/prompts';
import type { Admitted } from './admit';

/** A page's call that is waiting. It outlives the worker and a lock, and holds no key. */
export interface PasskeyRequest extends Admitted {
  id: string;
  /** The window in which the user is being asked. */
  prompt?: { windowId?: number; openedAt: number };
  /** Kept until the frame claims it. */
  answer?: PasskeyAnswer;
}

const WINDOW_HEIGHT = 560;

const stored = memory<PasskeyRequest[]>('passkeyRequests');
const inOrder = queue();

const all = async (): Promise<PasskeyRequest[]> => (await stored.get()) ?? [];

/** @returns the requests that matched, as they were. */
function change(
  matches: (request: PasskeyRequest) => boolean,
  update: (request: PasskeyRequest) => Promise<PasskeyRequest | null>,
): Promise<PasskeyRequest[]> {
  return inOrder(async () => {
    const requests = await all();
    const matched = requests.filter(matches);
    if (!matched.length) return [];
    const updated = (await Promise.all(matched.map(update))).filter((request) => request !== null);
    const left = [...requests.filter((request) => !matched.includes(request)), ...updated];
    await stored.set(left.length ? left : undefined);
    return matched;
  });
}

const remove = (matches: (request: PasskeyRequest) => boolean) => change(matches, async () => null);

async function closeWindows(requests: PasskeyRequest[]): Promise<void> {
  for (const { prompt } of requests)
    if (prompt?.windowId !== undefined) await browser.windows.remove(prompt.windowId).catch(ignore);
}

export const requestById = (id: string): Promise<PasskeyRequest | undefined> =>
  inOrder(async () => (await all()).find((request) => request.id === id));

/** The conditional request that this document has open. */
export const requestAtField = async ({ tabId, frameId, document }: FillTarget): Promise<PasskeyRequest | undefined> =>
  (await all()).find(
    ({ frame, ...request }) =>
      request.conditional && request.document === document && frame.tabId === tabId && frame.frameId === frameId,
  );

export async function askUser(id: string): Promise<void> {
  const open = async (request: PasskeyRequest) => {
    const windowId = await openPromptWindow(`${id}/passkey`, WINDOW_HEIGHT);
    return { ...request, prompt: { windowId, openedAt: Date.now() } };
  };
  await closeWindows(await change((request) => request.id === id, open));
}

/** A tab has one window at most, and a frame one conditional request. The newer takes the place of the older. */
export async function openRequest(admitted: Admitted): Promise<string> {
  const { frame, conditional } = admitted;
  const isRival = (other: PasskeyRequest) =>
    other.conditional === conditional &&
    other.frame.tabId === frame.tabId &&
    (!conditional || other.frame.frameId === frame.frameId);
  const id = crypto.randomUUID();
  const rivals = await inOrder(async () => {
    const requests = await all();
    await stored.set([...requests.filter((other) => !isRival(other)), { ...admitted, id }]);
    return requests.filter(isRival);
  });
  if (!conditional) await askUser(id);
  await closeWindows(rivals);
  // Each finds no answer to claim, and takes that as a refusal.
  for (const rival of rivals) void tell(rival.frame, 'passkeyAnswered', { id: rival.id });
  return id;
}

/** The first answer stands. */
export async function answerRequest(id: string, answer: PasskeyAnswer): Promise<void> {
  const answered = await change(
    (request) => request.id === id,
    async (request) => ({ answer, ...request }),
  );
  for (const { frame } of answered) await tell(frame, 'passkeyAnswered', { id });
  await closeWindows(answered);
}

export async function declineAllRequests(): Promise<void> {
  const declined = await change(
    () => true,
    async (request): Promise<PasskeyRequest> => ({ answer: 'declined', ...request }),
  );
  // A frozen tab would keep the caller waiting.
  for (const { frame, id } of declined) void tell(frame, 'passkeyAnswered', { id });
  await closeWindows(declined);
}

function isFrom(sender: Runtime.MessageSender, { frame, client }: PasskeyRequest): boolean {
  const from = frameOf(sender);
  return from?.tabId === frame.tabId && from.frameId === frame.frameId && from.place.page.origin === client.origin;
}

export async function claimAnswer(id: string, sender: Runtime.MessageSender): Promise<PasskeyAnswer | null> {
  const [claimed] = await remove((request) => request.id === id && Boolean(request.answer) && isFrom(sender, request));
  return claimed?.answer ?? null;
}

/** A page that is being left may no longer be known by its frame, so its tab and the id are enough. */
export const withdrawRequest = (id: string, { tab }: Runtime.MessageSender): Promise<void> =>
  remove((request) => request.id === id && request.frame.tabId === tab?.id).then(closeWindows);

export const dropRequestsOfTab = (tabId: number): Promise<void> =>
  remove(({ frame }) => frame.tabId === tabId).then(closeWindows);

/** Closing the window is Cancel. A conditional request goes on waiting, for the menu to be used again. */
export async function cancelRequestOfWindow(windowId: number): Promise<void> {
  const closed = await change(
    ({ prompt }) => prompt?.windowId === windowId,
    async ({ prompt: _, ...request }) => request,
  );
  for (const { id, conditional, answer } of closed) if (answer || !conditional) await answerRequest(id, 'refused');
}
