import browser from 'webextension-polyfill';
import type { Ref } from '../../messages/row';
import { LatchkeyError } from '../../problems/errors';
import { parseWebUrl } from '../../text/web-url';
import { pageAt } from '../../vault/find/sites';
import { holds } from '../../vault/items/types';
import { noteUse, vaultOf } from '../vaults';
import { awaitNextStep } from './carry';
import { carriedIn, STEPS } from './fill';
import { followTabs } from './tabs';

/** A site that shows no login in this time has the user signed in already. */
const ARRIVAL_MS = 60_000;

/** Opens one of an item's addresses, and has its login filled there. @param inTab the tab to use, in the place of a new one. */
export async function launch({ account, id }: Ref, address?: string, inTab?: number): Promise<void> {
  const { uris, username, type, name } = (await vaultOf(account)).item(id);
  const addresses = uris.flatMap((uri) => parseWebUrl(uri)?.href ?? []);
  const url = addresses.find((one) => one === address) ?? addresses[0];
  const site = pageAt(url);
  if (!site) throw new LatchkeyError('nothingToFill', name);
  await noteUse();
  const { id: tabId } = await (inTab === undefined
    ? browser.tabs.create({ url })
    : browser.tabs.update(inTab, { url }));
  if (tabId === undefined || !holds(type, 'password')) return;
  const until = Date.now() + ARRIVAL_MS;
  await Promise.all([
    carriedIn(tabId).set({
      account,
      id,
      username,
      origin: site.origin,
      top: site.domain,
      owed: STEPS,
      launched: true,
      until,
    }),
    followTabs(),
  ]);
  // A quick page has loaded by now.
  if ((await browser.tabs.get(tabId)).status === 'complete') await awaitNextStep(tabId);
}
