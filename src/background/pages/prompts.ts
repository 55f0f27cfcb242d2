import browser from 'webextension-polyfill';
import type { OfferChoice } from '../../messages/page-requests';
import type { Ref } from '../../messages/row';
import { ignore } from '../../primitives/async';
import { hasCode } from '../../problems/errors';
import type { Choice } from '../../vault/find/fill-check';
import { memory } from '../browser/memory';
import { PAGES } from '../router';
import type { FillTarget } from './frames';

export type Command = 'fill-login' | 'copy-password' | 'copy-username' | 'copy-code';

/** What was under way when the user had to be asked. It holds no secret. */
export type Pending =
  | { action: 'unlock'; target: FillTarget }
  | { action: 'fill'; ref: Ref; target: FillTarget; choice: Choice }
  | { action: 'command'; command: Command; tabId: number; frameId?: number; origin: string }
  | { action: 'offer'; id: string; choice?: OfferChoice }
  | { action: 'addressBar'; text: string; tabId?: number };

const SIZE = { width: 420, height: 480 };
const FROM_TOP = 100;

/** One at a time: a new prompt replaces the one before. */
const current = memory<{ id: string; windowId?: number; pending: Pending }>('prompt');

/**
 * Passphrases and confirmations are asked in a window of the browser's own, which no page can draw over.
 * @param unlockAnother ask for a passphrase although some account may be unlocked already.
 */
export async function openPrompt(pending: Pending, unlockAnother = false): Promise<void> {
  const before = await current.get();
  if (before?.windowId !== undefined) await browser.windows.remove(before.windowId).catch(ignore);
  const id = crypto.randomUUID();
  await current.set({ id, pending });
  await current.set({ id, pending, windowId: await openPromptWindow(`${id}${unlockAnother ? '/unlock' : ''}`) });
}

/** @returns the window's id. */
export async function openPromptWindow(hash: string, height = SIZE.height): Promise<number | undefined> {
  const { left = 0, top = 0, width = SIZE.width } = (await browser.windows.getLastFocused().catch(ignore)) ?? {};
  const create = (position: object) =>
    browser.windows.create({
      url: browser.runtime.getURL(`${PAGES.prompt}#${hash}`),
      type: 'popup',
      width: SIZE.width,
      height,
      ...position,
    });
  // The browser refuses a position that is mostly off the screen.
  const window = await create({ left: left + Math.round((width - SIZE.width) / 2), top: top + FROM_TOP }).catch(() =>
    create({}),
  );
  return window?.id;
}

export async function pendingIn(promptId: string): Promise<Pending | undefined> {
  const prompt = await current.get();
  return prompt?.id === promptId ? prompt.pending : undefined;
}

/** It names a page, which must not outlast its tab. */
export async function forgetPromptFor(tabId: number): Promise<void> {
  const pending = (await current.get())?.pending;
  if (pending && ('target' in pending ? pending.target.tabId : 'tabId' in pending && pending.tabId) === tabId)
    await current.set(undefined);
}

export const needsUser = (error: unknown): boolean => hasCode(error, 'confirmationNeeded', 'mfaRequired', 'locked');
