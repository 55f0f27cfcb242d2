import * as v from 'valibot';
import type { ItemVersion } from '../vault/undo/item-versions';
import type { DeletedRow } from '../vault/undo/recently-deleted';
import { count, id, page, ref, selection, text } from './row';

/** What this device keeps of edits and deletions. */
export const undoRequests = {
  itemVersions: page(ref).replies<ItemVersion[]>(),
  /** Replies with the version that this in turn replaced. */
  restoreVersion: page({ ...ref, version: text }).replies<string | null>(),
  undoEdit: page({ ...ref, version: text }).replies(),
  undoJob: page({ account: id, job: id }).replies(),
  /** `days` is null when copies last until the lock, and 0 when none are kept. */
  recentlyDeleted: page({ account: id, limit: count }).replies<{
    rows: DeletedRow[];
    total: number;
    days: number | null;
  }>(),
  restoreDeleted: page(selection).replies(),
  /** With null, everything that is kept: earlier versions of items too. */
  forgetKept: page({ account: id, id: v.nullable(id) }).replies(),
};
