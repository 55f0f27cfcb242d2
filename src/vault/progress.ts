import { chunks } from '../collections';
import { IDS_PER_REQUEST } from '../passbolt/resources';
import type { Vault } from './vault';

/** Ids in batches that fit a request. When there are several, the interface shows how far the loop has come. */
export function* inBatches(vault: Vault, ids: string[]): Generator<string[]> {
  const batches = chunks(ids, IDS_PER_REQUEST);
  if (batches.length < 2) return yield* batches;
  try {
    for (const [position, batch] of batches.entries()) {
      vault.progress = { done: position * IDS_PER_REQUEST, total: ids.length };
      vault.platform.changed();
      yield batch;
    }
  } finally {
    vault.progress = null;
    vault.platform.changed();
  }
}
