import { ignore } from '../../primitives/async';
import { Consent } from '../../problems/consent';
import { itemsFor } from '../../vault/find/matching';
import { parseSite } from '../../vault/find/sites';
import type { Item } from '../../vault/items/item';
import { holds } from '../../vault/items/types';
import { openItem } from '../../vault/read/open-item';
import { readSettings } from '../settings';
import { unlockedVaults } from '../vaults';

/** A second challenge for the same request means that the login was refused. The browser then asks the user. */
const answered = new Set<string>();

async function credentialsFor(details: chrome.webRequest.OnAuthRequiredDetails) {
  if (details.isProxy || details.tabId < 0 || answered.has(details.requestId)) return undefined;
  const page = parseSite(details.url);
  if (!page || !(await readSettings()).basicAuth) return undefined;
  // An image or a frame on another site must not log the user in here.
  const topUrl = details.type === 'main_frame' ? details.url : (await chrome.tabs.get(details.tabId)).url;
  if (parseSite(topUrl ?? '')?.origin !== page.origin) return undefined;

  const isForOrigin = ({ type, uris }: Item) =>
    holds(type, 'password') && uris.some((uri) => parseSite(uri)?.origin === page.origin);
  const found = itemsFor(await unlockedVaults(), { page, top: page }).find(({ item }) => isForOrigin(item));
  if (!found) return undefined;
  answered.add(details.requestId);
  const { item, content } = await openItem(found.vault, found.item.id, 'fill', new Consent());
  return isForOrigin(item) ? { username: content.username, password: content.password } : undefined;
}

const onChallenge: Parameters<typeof chrome.webRequest.onAuthRequired.addListener>[0] = (details, reply) => {
  void credentialsFor(details)
    .catch(ignore)
    .then((authCredentials) => reply?.(authCredentials ? { authCredentials } : {}));
  return undefined;
};

/** Must run as the worker starts, or the challenge that woke it is lost. */
export function answerBasicAuth(): void {
  const { onAuthRequired } = chrome.webRequest;
  if (!onAuthRequired.hasListener(onChallenge))
    onAuthRequired.addListener(onChallenge, { urls: ['http://*/*', 'https://*/*'] }, ['asyncBlocking']);
}

/** With the setting off, a site's challenge neither wakes the worker nor waits for it. */
export async function answerBasicAuthIfWanted(): Promise<void> {
  if ((await readSettings()).basicAuth) answerBasicAuth();
  else chrome.webRequest.onAuthRequired.removeListener(onChallenge);
}
