import browser from 'webextension-polyfill';
import { createStore } from 'zustand/vanilla';
import { send } from '../../messages/send';
import type { ItemRow, Results } from '../../messages/views';
import { ignore } from '../../primitives/async';
import { launch, refOf } from '../item/actions';
import type { DraftSource } from '../item/editor';
import { ask, attempt } from '../shared/ask';
import { statusStore, unlockedIn } from '../shared/status';
import { keepForRecall, recall } from './recall';

export type View =
  { is: 'list' | 'generator' } | { is: 'item'; row: ItemRow } | { is: 'editor'; account: string; from: DraftSource };

export const popup = createStore(() => ({
  view: { is: 'list' } as View,
  tabId: undefined as number | undefined,
  /** The tab's address, then those of its frames that hold a form. */
  sites: [] as string[],
  query: '',
  /** The search is that of the last opening, and typing replaces it. */
  recalled: false,
  results: null as Results | null,
  position: 0,
}));

export const show = (view: View): void => popup.setState({ view });
export const showList = (): void => show({ is: 'list' });

let latest = 0;
/** Ends when the list shows what has been typed, so that a quick Enter never acts on an earlier result. */
export let settled: Promise<unknown> = Promise.resolve();

async function fetchResults(keepPlace: boolean): Promise<void> {
  const request = ++latest;
  const { query, sites } = popup.getState();
  const results = await send('search', { query, sites });
  if (request !== latest) return void (await settled);
  const { results: before, position } = popup.getState();
  const chosen = keepPlace && position > 0 ? before?.rows[position] : undefined;
  const kept = results.rows.findIndex(({ id, account }) => id === chosen?.id && account === chosen.account);
  popup.setState({ results, position: Math.max(0, kept) });
}

const search = (keepPlace: boolean): void => void (settled = fetchResults(keepPlace).catch(ignore));

export function setQuery(query: string): void {
  popup.setState({ query, position: 0 });
  search(false);
}

const revisions = () =>
  unlockedIn(statusStore.getState().status)
    .map(({ vault }) => vault.revision)
    .join();

let isDone = false;
let keepNow: (() => Promise<void>) | undefined;

function startKeeping(): void {
  keepNow = keepForRecall(() => {
    const { query, view } = popup.getState();
    const item = view.is === 'item' ? view.row.id : undefined;
    const isUnlocked = unlockedIn(statusStore.getState().status).length > 0;
    return !isDone && isUnlocked && (query || item) ? { query, item } : undefined;
  });
  popup.subscribe((now, before) => void ((now.query !== before.query || now.view !== before.view) && keepNow?.()));
  void keepNow();
}

/** A login that was filled or opened is done with, so the next opening starts afresh. */
export async function finish(): Promise<void> {
  isDone = true;
  await keepNow?.();
  close();
}

export async function followTab(): Promise<void> {
  const [[tab], left] = await Promise.all([browser.tabs.query({ active: true, currentWindow: true }), recall()]);
  const recalled = popup.getState().query ? undefined : left;
  popup.setState({
    tabId: tab?.id,
    sites: [tab?.url ?? ''],
    ...(recalled && { query: recalled.query, recalled: true }),
  });
  search(false);
  void settled.then(() => {
    const { results, query } = popup.getState();
    const row = query === recalled?.query && results?.rows.find(({ id }) => id === recalled.item);
    if (row) show({ is: 'item', row });
    if (!tab?.incognito) startKeeping();
  });
  let shown = statusStore.getState().status ? revisions() : undefined;
  statusStore.subscribe(() => {
    if (shown !== undefined && shown !== revisions()) search(true);
    shown = revisions();
  });
}

/** Asked after the list is shown, since it waits for the page. */
export async function addFrameSites(): Promise<void> {
  const { tabId, sites } = popup.getState();
  const frames = tabId === undefined ? [] : await send('frameSites', { tabId });
  if (!frames.length) return;
  popup.setState({ sites: [...sites.slice(0, 1), ...frames] });
  search(true);
}

export const isOnWebPage = (): boolean => /^https?:/.test(popup.getState().sites[0] ?? '');
export const canFill = ({ kind, problem }: ItemRow): boolean => !problem && (kind === 'login' || kind === 'totp');

export function fill(row: ItemRow): void {
  const { tabId } = popup.getState();
  if (tabId === undefined) return;
  attempt(ask('fill', { ...refOf(row), tabId, shown: row.match?.origin ?? '', anyway: !row.match }).then(finish));
}

export function openSite(row: ItemRow): void {
  // The new tab closes the popup before any reply.
  if (!row.links.some(Boolean)) return;
  isDone = true;
  void keepNow?.();
  attempt(launch(row).then(finish));
}

export const openWorkspace = (): void => attempt(browser.runtime.openOptionsPage().then(() => close()));

export const openSettings = (): void =>
  attempt(browser.tabs.create({ url: '/src/ui/workspace/workspace.html#settings' }).then(() => close()));
