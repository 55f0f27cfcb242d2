import { unique } from '../../primitives/collections';
import { LatchkeyError } from '../../problems/errors';
import type { MoveTask } from '../jobs/task';
import { Vault } from '../vault';
import { rereadFolders } from './folder-rows';
import { ancestryOf } from './folder-tree';

// A job can wait for days, so each step asks the server where things are now.

const MAX_DEPTH = 64;

/** Throws unless the chain of parents from `parentId` still leads to `under`. */
export async function assertStillUnder(
  vault: Vault,
  parentId: string | null,
  under: string | undefined,
): Promise<void> {
  if (!under) return;
  const parents = new Map<string, string | null>();
  let id = parentId;
  for (let depth = 0; id && id !== under && depth < MAX_DEPTH; depth++) {
    if (!parents.has(id)) {
      // The chain as it was last seen is usually right, and takes one request.
      const likely = unique([id, ...ancestryOf(vault, id).map((folder) => folder.id)]);
      for (const row of await rereadFolders(vault, likely)) parents.set(row.id, row.folder_parent_id);
    }
    id = parents.get(id) ?? null;
  }
  if (id !== under) throw new LatchkeyError('movedMeanwhile');
}

/** Throws when it has been moved somewhere else since the job was planned. */
export function needsMoving(parentId: string | null, { from = parentId, to }: MoveTask): boolean {
  if (parentId !== to && parentId !== from) throw new LatchkeyError('movedMeanwhile');
  return parentId !== to;
}
