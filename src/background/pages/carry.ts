import { t } from '../../i18n/sentences';
import { queue, succeeds } from '../../primitives/async';
import { Consent } from '../../problems/consent';
import { fold } from '../../text/fold';
import { matchItem } from '../../vault/find/matching';
import { notesOn } from '../../vault/items/item-notes';
import { holds } from '../../vault/items/types';
import { copyFromItem } from '../copy';
import { vaultOf } from '../vaults';
import { type Carried, carriedIn, fillTarget } from './fill';
import { type FillTarget, inPrivate } from './frames';
import { showNotice } from './notices';

// The later steps of a login whose first step the user filled.

const inOrder = queue();

export function stillCarried(tabId: number): Promise<Carried | undefined> {
  return inOrder(async () => {
    const carried = await carriedIn(tabId).get();
    return carried && carried.until > Date.now() ? carried : undefined;
  });
}

/** The user may have typed another name over the one that was filled, and its password is then not wanted. */
export function dropCarriedUnlessFor(tabId: number, username: string): Promise<void> {
  return inOrder(async () => {
    const carried = await carriedIn(tabId).get();
    if (carried && username && fold(username) !== fold(carried.username.trim())) await carriedIn(tabId).set(undefined);
  });
}

/** Fills the password step: once, and only on the same origin. @returns whether it did. */
export async function carryOn(target: FillTarget, carried: Carried): Promise<boolean> {
  const { page, top } = target.place;
  const isPasswordStep = target.form.kind === 'login' && target.form.roles.includes('current-password');
  if (!carried.passwordOwed || !isPasswordStep || carried.origin !== page.origin || carried.top !== top.domain)
    return false;
  await carriedIn(target.tabId).set({ ...carried, passwordOwed: false });
  return succeeds(fillTarget(carried, target, { by: 'shortcut' }, new Consent()));
}

/** Without a menu to offer it in, the code is copied as its field comes up. */
export async function copyCarriedCode(target: FillTarget, carried: Carried): Promise<void> {
  const vault = await vaultOf(carried.account);
  const item = vault.item(carried.id);
  if (!holds(item.type, 'totp') || !matchItem(item, notesOn(vault, item.id), target.place)) return;
  await carriedIn(target.tabId).set(undefined);
  await copyFromItem(vault, item.id, 'code', { purpose: 'fill', consent: new Consent(), traceless: inPrivate(target) });
  await showNotice(target.tabId, t('copiedCodeOf', item.name));
}
