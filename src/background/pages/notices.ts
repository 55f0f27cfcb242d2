import browser, { type Runtime } from 'webextension-polyfill';
import { tabMemory } from '../browser/memory';
import { tell } from './frames';

const noticeIn = (tabId: number) => tabMemory<{ id: string; text: string }>(tabId, 'notice');

/** Shown in a frame of our own, so that the page learns no item's name. */
export async function showNotice(tabId: number, text: string, failed = false): Promise<void> {
  const top = { tabId, frameId: 0 };
  const before = await noticeIn(tabId).get();
  const id = crypto.randomUUID();
  await noticeIn(tabId).set({ id, text });
  if (before) await tell(top, 'closeOverlay', { id: before.id });
  if (await tell(top, 'showOverlay', { id, view: 'notice' })) return;
  // No content script runs in this tab, so the toolbar icon says it until the tab's next page.
  await Promise.all([
    browser.action.setBadgeText({ tabId, text: failed ? '!' : '✓' }),
    browser.action.setTitle({ tabId, title: text }),
  ]);
}

export async function noticeText(id: string, { tab }: Runtime.MessageSender): Promise<string | null> {
  const notice = await noticeIn(tab?.id ?? -1).get();
  return notice?.id === id ? notice.text : null;
}
