import browser from 'webextension-polyfill';
import { send } from '../../messages/send';
import type { ItemRow } from '../../messages/views';
import { launch, refOf } from '../item/actions';
import { ask, attempt } from '../shared/ask';
import { stopKeeping } from './keeping';
import { popup, show } from './state';

const finish = (): Promise<void> => stopKeeping().then(() => close());

export const isOnWebPage = (): boolean => /^https?:/.test(popup.getState().sites[0] ?? '');
export const canFill = ({ kind, problem }: ItemRow): boolean => !problem && (kind === 'login' || kind === 'totp');

export function fill(row: ItemRow): void {
  const { tabId } = popup.getState();
  if (tabId === undefined) return;
  attempt(ask('fill', { ...refOf(row), tabId, shown: row.match?.origin ?? '', anyway: !row.match }).then(finish));
}

export function openSite(row: ItemRow): void {
  if (!row.links.some(Boolean)) return;
  // The new tab closes the popup before any reply.
  void stopKeeping();
  attempt(launch(row).then(finish));
}

export const openWorkspace = (): void => attempt(browser.runtime.openOptionsPage().then(() => close()));

/** A search that found nothing gives the new login its name. */
export function addLogin(account: string): void {
  const { sites, results, query } = popup.getState();
  const name = results?.rows.length ? '' : query.trim();
  show({ is: 'editor', account, from: { kind: 'login', folderId: null, site: sites[0] ?? '', name } });
}

export const generate = (): void => show({ is: 'generator' });
export const lock = (): void => attempt(send('lock', {}));
