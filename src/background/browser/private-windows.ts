import browser, { type Runtime } from 'webextension-polyfill';
import { ignore } from '../../primitives/async';

/** The toolbar popup has no tab. It belongs to the window that was last in front. */
export async function isPrivate({ tab }: Runtime.MessageSender): Promise<boolean> {
  return (tab ?? (await browser.windows.getLastFocused().catch(ignore)))?.incognito ?? false;
}
