import { without } from '../../primitives/collections';
import type { Content } from '../items/content';
import type { Slug } from '../items/types';
import { lazyRecord, type Vault } from '../vault';
import { finishCreate } from './create';
import { inTurn } from './in-turn';

/** An item being written or edited, from the first key press until the server has it. */
export interface Draft {
  id: string;
  itemId: string | null;
  type: Slug;
  folderId: string | null;
  content: Content;
  /** The item as it was when editing began, to tell our changes from someone else's. */
  base: Content | null;
  /** It stands for an offer to save, and is not picked up by editing its item. */
  fromOffer?: boolean;
}

export const draftsRecord = lazyRecord<Record<string, Draft>>('drafts', () => ({}));

/** @returns whether it is on the disk. */
export async function keepDraft(vault: Vault, draft: Draft): Promise<boolean> {
  const drafts = await draftsRecord(vault);
  const known = draft.id in drafts.value;
  const written = await drafts.save({ ...drafts.value, [draft.id]: draft });
  if (!known || !written) vault.platform.changed();
  return written;
}

/** Call in the draft's turn. */
export async function dropDraft(vault: Vault, id: string): Promise<void> {
  const drafts = await draftsRecord(vault);
  if (id in drafts.value) {
    const written = await drafts.save(without(drafts.value, id));
    // A full disk still deletes, and what was declined must not come back.
    if (!written && !Object.keys(drafts.value).length) await vault.platform.shelf.clear('drafts');
  }
  await finishCreate(vault, id);
  vault.platform.changed();
}

export const discardDraft = (vault: Vault, id: string): Promise<void> => inTurn(vault, id, () => dropDraft(vault, id));
