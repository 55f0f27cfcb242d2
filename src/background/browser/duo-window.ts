import browser from 'webextension-polyfill';
import type { ShowDuo } from '../../passbolt/duo';
import { ignore } from '../../primitives/async';
import { LatchkeyError } from '../../problems/errors';

/** The server's token for one prompt lasts no longer. */
const PATIENCE_MS = 10 * 60_000;

/** Closes the window that is open, as a second prompt replaces the first. */
let abandon: (() => void) | undefined;

/** A whole browser window, so that the user sees whose page it is. */
export const showDuo: ShowDuo = async (page, callback) => {
  abandon?.();
  const { tabs: [tab] = [] } = await browser.windows.create({ url: 'about:blank', width: 640, height: 760 });
  const tabId = tab?.id ?? -1;
  const { promise: answered, resolve, reject } = Promise.withResolvers<URLSearchParams>();
  answered.catch(ignore);
  abandon = () => reject(new LatchkeyError('duoClosed'));
  const onRequest = ({ url }: { url: string }) => {
    const { origin, pathname, searchParams } = new URL(url);
    if (origin + pathname === callback) resolve(searchParams);
    return undefined;
  };
  const onRemoved = (id: number) => id === tabId && reject(new LatchkeyError('duoClosed'));
  const timer = setTimeout(() => reject(new LatchkeyError('duoClosed')), PATIENCE_MS);
  browser.webRequest.onBeforeRequest.addListener(onRequest, { urls: ['*://*/*'], types: ['main_frame'], tabId });
  browser.tabs.onRemoved.addListener(onRemoved);
  try {
    await browser.tabs.update(tabId, { url: page });
    return await answered;
  } finally {
    clearTimeout(timer);
    browser.webRequest.onBeforeRequest.removeListener(onRequest);
    browser.tabs.onRemoved.removeListener(onRemoved);
    await browser.tabs.remove(tabId).catch(ignore);
  }
};
