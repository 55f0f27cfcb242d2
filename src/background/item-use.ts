import { type ItemNotes, notesOn, notesRecord } from '../vault/items/item-notes';
import { Vault } from '../vault/vault';
import { inBackground } from './browser/lifetime';
import { outdateFirstViews } from './popup/first-views';

/** Raises an item among the recent ones. The disk is not waited for. */
export function noteItemUse(vault: Vault, id: string, more: ItemNotes = {}): void {
  notesRecord(vault).value.items[id] = { ...notesOn(vault, id), ...more, usedAt: Date.now() };
  outdateFirstViews();
  setTimeout(() => inBackground(Promise.all([notesRecord(vault).save(), vault.index.save()])));
}
