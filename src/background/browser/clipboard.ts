import browser from 'webextension-polyfill';
import type { ClipboardOrder } from '../../messages/notices';
import { queue } from '../../primitives/async';
import { LatchkeyError } from '../../problems/errors';
import { toHex } from '../../text/hex';
import { inBackground } from './lifetime';
import { memory } from './memory';

export const CLIPBOARD_ALARM = 'clear-clipboard';

/** Enough to recognise our text on the clipboard, without keeping it. */
const lastCopy = memory<{ salt: string; hash: string }>('clipboard');
const inOrder = queue();
let timer: ReturnType<typeof setTimeout> | undefined;

/** Writes the text, or with null reads. A Chromium worker has no clipboard, so a hidden document lends its own. */
async function access(text: string | null): Promise<string> {
  if (import.meta.env.MODE === 'firefox') {
    return text === null ? navigator.clipboard.readText() : navigator.clipboard.writeText(text).then(() => text);
  }
  if (!(await chrome.offscreen.hasDocument())) {
    const justification = 'Copies a login, and clears it again.';
    await chrome.offscreen.createDocument({
      url: 'src/offscreen/offscreen.html',
      reasons: ['CLIPBOARD'],
      justification,
    });
  }
  const reply: unknown = await browser.runtime.sendMessage({ clipboard: text } satisfies ClipboardOrder);
  if (typeof reply !== 'string') throw new LatchkeyError('clipboardFailed');
  return reply;
}

async function hashOf(salt: string, text: string): Promise<string> {
  // Some systems change line ends on the way through the clipboard.
  const bytes = new TextEncoder().encode(salt + text.replaceAll('\r\n', '\n'));
  return toHex(new Uint8Array(await crypto.subtle.digest('SHA-256', bytes)));
}

/** @param clearAfterSeconds 0 leaves it until the vault locks. */
export function copyText(text: string, clearAfterSeconds: number): Promise<void> {
  return inOrder(async () => {
    const salt = crypto.randomUUID();
    clearTimeout(timer);
    await Promise.all([lastCopy.set({ salt, hash: await hashOf(salt, text) }), browser.alarms.clear(CLIPBOARD_ALARM)]);
    if (clearAfterSeconds) {
      // The alarm outlives the worker but may come late; the timer is on time while the worker lives.
      await browser.alarms.create(CLIPBOARD_ALARM, { when: Date.now() + clearAfterSeconds * 1000 });
      timer = setTimeout(() => inBackground(clearClipboard()), clearAfterSeconds * 1000);
    }
    await access(text);
  });
}

/** Leaves alone whatever the user has copied since. */
export function clearClipboard(): Promise<void> {
  return inOrder(async () => {
    const ours = await lastCopy.get();
    if (!ours) return;
    if ((await hashOf(ours.salt, await access(null))) === ours.hash) await access('');
    await lastCopy.set(undefined);
    if (import.meta.env.MODE !== 'firefox') await chrome.offscreen.closeDocument();
  });
}
