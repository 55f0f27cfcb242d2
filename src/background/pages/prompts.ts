import browser from 'webextension-polyfill';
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
  | { action: 'offer'; id: string };

const SIZE = { width: 420, height: 560 };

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
  const window = await browser.windows.create({
    url: browser.runtime.getURL(`${PAGES.prompt}#${id}${unlockAnother ? '/unlock' : ''}`),
    type: 'popup',
    ...SIZE,
  });
  await current.set({ id, pending, windowId: window?.id });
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
