import { IDS_PER_REQUEST } from '../../passbolt/resources';
import { chunks } from '../../primitives/collections';
import type { Vault } from '../vault';
import { syncStatus } from './sync-state';

/** Ids in batches that fit a request. When there are several, the interface shows how far the loop has come. */
export function* inBatches(vault: Vault, ids: string[]): Generator<string[]> {
  const batches = chunks(ids, IDS_PER_REQUEST);
  if (batches.length < 2) return yield* batches;
  try {
    for (const [position, batch] of batches.entries()) {
      syncStatus(vault).progress = { done: position * IDS_PER_REQUEST, total: ids.length };
      vault.platform.changed();
      yield batch;
    }
  } finally {
    syncStatus(vault).progress = null;
    vault.platform.changed();
  }
}
