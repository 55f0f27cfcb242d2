import browser from 'webextension-polyfill';
import { Consent } from '../../problems/consent';
import { itemsFor } from '../../vault/find/matching';
import { parseSite } from '../../vault/find/sites';
import type { Item } from '../../vault/items/item';
import { holds } from '../../vault/items/types';
import { openItem } from '../../vault/read/open-item';
import { authChallenges, type Challenge } from '../browser/auth-challenges';
import { readSettings } from '../settings';
import { unlockedVaults } from '../vaults';

/** A second challenge for the same request means that the login was refused. The browser then asks the user. */
const answered = new Set<string>();

async function credentialsFor(details: Challenge) {
  if (details.isProxy || details.tabId < 0 || answered.has(details.requestId)) return undefined;
  const page = parseSite(details.url);
  if (!page || !(await readSettings()).basicAuth) return undefined;
  // An image or a frame on another site must not log the user in here.
  const tab = await browser.tabs.get(details.tabId);
  const topUrl = details.type === 'main_frame' ? details.url : tab.url;
  if (parseSite(topUrl ?? '')?.origin !== page.origin) return undefined;

  const isForOrigin = ({ type, uris }: Item) =>
    holds(type, 'password') && uris.some((uri) => parseSite(uri)?.origin === page.origin);
  const found = itemsFor(await unlockedVaults(), { page, top: page }).find(({ item }) => isForOrigin(item));
  if (!found) return undefined;
  answered.add(details.requestId);
  const { item, content } = await openItem(found.vault, found.item.id, 'fill', new Consent(), tab.incognito);
  return isForOrigin(item) ? { username: content.username, password: content.password } : undefined;
}

const challenges = authChallenges(credentialsFor);

/** Must run as the worker starts, or the challenge that woke it is lost. */
export const answerBasicAuth = challenges.listen;

/** With the setting off, a site's challenge neither wakes the worker nor waits for it. */
export async function answerBasicAuthIfWanted(): Promise<void> {
  if ((await readSettings()).basicAuth) answerBasicAuth();
  else challenges.stop();
}
