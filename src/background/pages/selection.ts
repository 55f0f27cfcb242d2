import type { Ref } from '../../messages/row';
import { tabMemory } from '../browser/memory';

/** The item that a tab's shortcuts act on, so that a copied username and password belong together. */
export interface Selection extends Ref {
  /** The top page's origin when it was chosen. */
  origin: string;
}

export const selectionIn = (tabId: number) => tabMemory<Selection>(tabId, 'selection');

export const select = (tabId: number, { account, id }: Ref, origin: string): Promise<void> =>
  selectionIn(tabId).set({ account, id, origin });
