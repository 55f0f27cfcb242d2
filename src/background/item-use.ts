import { type ItemNotes, notesOn, notesRecord } from '../vault/items/item-notes';
import { Vault } from '../vault/vault';
import { inBackground } from './browser/lifetime';
import { outdateFirstViews } from './popup/first-views';

/** By then the fill or the copy is over. */
const RENEW_FRONT_AFTER_MS = 300;

/** Raises an item among the recent ones. The disk is not waited for. */
export function noteItemUse(vault: Vault, id: string, more: ItemNotes = {}): void {
  notesRecord(vault).value.items[id] = { ...notesOn(vault, id), ...more, usedAt: Date.now() };
  setTimeout(() => inBackground(notesRecord(vault).save()));
  outdateFirstViews();
  setTimeout(() => inBackground(vault.index.renewFront()), RENEW_FRONT_AFTER_MS);
}
