import browser from 'webextension-polyfill';
import type { ShowDuo } from '../../passbolt/duo';
import { ignore } from '../../primitives/async';
import { LatchkeyError } from '../../problems/errors';

/** The server's token for one prompt lasts no longer. */
const PATIENCE_MS = 10 * 60_000;

/** Closes the window that is open, as a second prompt replaces the first. */
let abandon: (() => void) | undefined;

let latestTab: Promise<number> | undefined;

export const isDuoTab = async (tabId: number): Promise<boolean> => (await latestTab?.catch(ignore)) === tabId;

/** A whole browser window, so that the user sees whose page it is. */
export const showDuo: ShowDuo = async (page, callback) => {
  abandon?.();
  const opening = browser.windows
    .create({ url: page, width: 640, height: 760 })
    .then(({ tabs }) => tabs?.[0]?.id ?? -1);
  latestTab = opening;
  const { promise: answered, resolve, reject } = Promise.withResolvers<URLSearchParams>();
  const giveUp = (abandon = () => reject(new LatchkeyError('duoClosed')));
  // Duo may let the user through at once, before the window's tab is known.
  const inOurTab = (tabId: number, act: () => void) => void opening.then((ours) => ours === tabId && act(), ignore);
  const onRequest = ({ url, tabId }: { url: string; tabId: number }) => {
    const { origin, pathname, searchParams } = new URL(url);
    if (origin + pathname === callback) inOurTab(tabId, () => resolve(searchParams));
    return undefined;
  };
  const onRemoved = (tabId: number) => inOurTab(tabId, giveUp);
  const timer = setTimeout(giveUp, PATIENCE_MS);
  browser.webRequest.onBeforeRequest.addListener(onRequest, { urls: ['*://*/*/duo/callback*'], types: ['main_frame'] });
  browser.tabs.onRemoved.addListener(onRemoved);
  try {
    return (await Promise.all([answered, opening]))[0];
  } finally {
    clearTimeout(timer);
    browser.webRequest.onBeforeRequest.removeListener(onRequest);
    browser.tabs.onRemoved.removeListener(onRemoved);
    await opening.then((tabId) => browser.tabs.remove(tabId)).catch(ignore);
  }
};
