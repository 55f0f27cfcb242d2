import type { Entry } from '../../../transfer/index';

const BATCH = { entries: 1000, characters: 4_000_000 };

/** Small enough for one message each. */
export function batchesOf(entries: Entry[]): Entry[][] {
  const batches: Entry[][] = [];
  let size = Infinity;
  for (const entry of entries) {
    if (size > BATCH.characters || batches.at(-1)?.length === BATCH.entries) {
      batches.push([]);
      size = 0;
    }
    batches.at(-1)?.push(entry);
    size += JSON.stringify(entry).length;
  }
  return batches;
}
