import browser from 'webextension-polyfill';
import { FIRST_VIEWS, type FirstViews } from '../../messages/popup-feed';

/** What the worker has prepared, unless the vault is by now due to lock. */
export async function firstViews(): Promise<FirstViews | undefined> {
  const views = (await browser.storage.session.get(FIRST_VIEWS))[FIRST_VIEWS] as FirstViews | undefined;
  return views && Date.now() < (views.until ?? Infinity) ? views : undefined;
}
