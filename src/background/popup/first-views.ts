import browser from 'webextension-polyfill';
import { FIRST_VIEWS, type FirstViews, pageKey } from '../../messages/popup-feed';
import { inBackground } from '../browser/lifetime';
import { memory } from '../browser/memory';
import { statusView } from '../reply-views';
import { lockDeadline, whileUnlocked } from '../vaults';
import { popupResults } from './results';

/** Changes come in bursts. */
const RENEW_AFTER_MS = 200;

const stored = memory<FirstViews>(FIRST_VIEWS);
let mayBeStored = true;
/** Counts the times that the views were outdated. */
let generation = 0;
let timer: ReturnType<typeof setTimeout> | undefined;

async function renew(): Promise<void> {
  const began = generation;
  const [status, deadline, tabs] = await Promise.all([
    statusView(),
    lockDeadline(),
    browser.tabs.query({ active: true }),
  ]);
  const vaults = status.accounts.flatMap(({ vault }) => vault ?? []);
  if (!vaults.length || vaults.some(({ progress }) => progress)) return;
  const addresses = tabs.flatMap(({ url = '', incognito }) => (incognito ? [] : url));
  const results = await Promise.all(
    addresses.map(async (url) => [pageKey(url), await popupResults('', [url])] as const),
  );
  await whileUnlocked(async () => {
    if (began !== generation) return;
    mayBeStored = true;
    await stored.set({
      status,
      results: Object.fromEntries(results),
      until: Number.isFinite(deadline) ? deadline : null,
    });
  });
}

/** For when another page has come into view. */
export function renewFirstViews(): void {
  timer ??= setTimeout(() => {
    timer = undefined;
    inBackground(renew());
  }, RENEW_AFTER_MS);
}

/** For when what they show has changed. They go at once, so that the popup never paints an outdated list. */
export function outdateFirstViews(): void {
  generation++;
  if (mayBeStored) inBackground(stored.set(undefined));
  mayBeStored = false;
  renewFirstViews();
}
