import browser, { type Tabs } from 'webextension-polyfill';
import { ignore } from '../../primitives/async';
import { itemsFor } from '../../vault/find/matching';
import { pageAt } from '../../vault/find/sites';
import { inBackground } from '../browser/lifetime';
import { forget, memory, WHILE_UNLOCKED } from '../browser/memory';
import { dropRequestsOfTab } from '../passkeys/requests';
import { renewFirstViews } from '../popup/first-views';
import { readSettings } from '../settings';
import { previewedVaults } from '../vaults';
import { awaitNextStep } from './carry';
import { menuIn } from './menu';
import { followingOffers, showOffer } from './offers';
import { forgetPromptFor } from './prompts';
import { stepsIn } from './steps';

const REPAINT_AFTER_MS = 300;
const FOLLOW_LOGIN_MS = 5 * 60_000;

async function paintBadge({ id, url, active }: Tabs.Tab): Promise<void> {
  if (active) renewFirstViews();
  const page = (await readSettings()).badge && pageAt(url);
  const count = page ? itemsFor(await previewedVaults([page.domain]), { page, top: page }).length : 0;
  await browser.action.setBadgeText({ tabId: id, text: count > 99 ? '99+' : count ? `${count}` : '' }).catch(ignore);
}

const onUpdated: Parameters<typeof browser.tabs.onUpdated.addListener>[0] = (tabId, { url, status }, tab) => {
  if (url || status) inBackground(paintBadge(tab));
  if (status === 'complete') inBackground(Promise.all([showOffer(tabId), awaitNextStep(tabId)]));
};

const onActivated = ({ tabId }: { tabId: number }) => inBackground(browser.tabs.get(tabId).then(paintBadge));

const onRemoved = (tabId: number) =>
  inBackground(
    Promise.all([
      forget(`${WHILE_UNLOCKED}tab/${tabId}/`),
      menuIn(tabId).set(undefined),
      forgetPromptFor(tabId),
      dropRequestsOfTab(tabId),
      stepsIn(tabId).set(undefined),
    ]),
  );

/** Must run as the worker starts, or the event that woke it is lost. */
export function watchTabs(): void {
  browser.tabs.onUpdated.addListener(onUpdated);
  browser.tabs.onActivated.addListener(onActivated);
  browser.tabs.onRemoved.addListener(onRemoved);
}

const isCounting = async (): Promise<boolean> => (await previewedVaults()).length > 0 && (await readSettings()).badge;

const followedUntil = memory<number>('followTabsUntil');

/** For a login that goes on over several pages. */
export function followTabs(): Promise<void> {
  watchTabs();
  return followedUntil.set(Date.now() + FOLLOW_LOGIN_MS);
}

/** Browsing wakes the worker only while there is a count to show, or an offer or a login to carry to the next page. */
export async function watchTabsIfNeeded(): Promise<void> {
  const counting = await isCounting();
  const following = Date.now() < ((await followedUntil.get()) ?? 0);
  if (counting || following || (await followingOffers()).length) return watchTabs();
  browser.tabs.onUpdated.removeListener(onUpdated);
  browser.tabs.onActivated.removeListener(onActivated);
}

let repaint: ReturnType<typeof setTimeout> | undefined;

export function repaintBadges(): void {
  repaint ??= setTimeout(() => {
    repaint = undefined;
    const paint = async () => {
      const counting = await isCounting();
      // Background tabs are painted as they come forward, but must not keep a count past a lock.
      await Promise.all([
        watchTabsIfNeeded(),
        ...(await browser.tabs.query(counting ? { active: true } : {})).map(paintBadge),
      ]);
    };
    inBackground(paint());
  }, REPAINT_AFTER_MS);
}

/** Chromium leaves open tabs without a content script when it installs, updates or re-enables an extension. */
export async function enterOpenTabs(): Promise<void> {
  // Each of those also empties this memory.
  const entered = memory<true>('enteredTabs');
  if (await entered.get()) return;
  await entered.set(true);
  const { js: files = [], matches: url } = browser.runtime.getManifest().content_scripts?.[0] ?? {};
  for (const { id } of await browser.tabs.query({ url, discarded: false })) {
    if (id) browser.scripting.executeScript({ target: { tabId: id, allFrames: true }, files }).catch(ignore);
  }
}
