import browser from 'webextension-polyfill';
import { attempt } from './ask';

const WORKSPACE = '/src/ui/workspace/workspace.html';

/** From the popup, which then closes, or from the workspace. */
export function openSettings(): void {
  if (location.pathname === WORKSPACE) location.hash = 'settings';
  else attempt(browser.tabs.create({ url: `${WORKSPACE}#settings` }).then(() => close()));
}
