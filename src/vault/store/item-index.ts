import { queue } from '../../primitives/async';
import { groupBy } from '../../primitives/collections';
import { hasCode } from '../../problems/errors';
import type { Item } from '../items/item';
import type { SealedStore } from './sealed';

/** One record for each first digit of the id, so that saving one item rewrites a sixteenth of the index. */
const SHARDS = [...'0123456789abcdef'];
const shardOf = (id: string): string => id.charAt(0).toLowerCase();

export class ItemIndex {
  /** Rises with every change, so that views know when to ask again. */
  revision = 0;
  private readonly items = new Map<string, Item>();
  private readonly dirty = new Set<string>();
  private readonly inOrder = queue();

  constructor(private readonly store: SealedStore) {}

  /** @returns false when a record was missing or damaged, so the index must be rebuilt. */
  async load(): Promise<boolean> {
    const shards = await Promise.all(SHARDS.map((shard) => this.store.readCached<Item[]>(`index/${shard}`)));
    SHARDS.forEach((shard, position) => {
      if (!shards[position]) this.dirty.add(shard);
      for (const item of shards[position] ?? []) this.items.set(item.id, item);
    });
    return !shards.includes(undefined);
  }

  get size(): number {
    return this.items.size;
  }

  get(id: string): Item | undefined {
    return this.items.get(id);
  }

  all(): MapIterator<Item> {
    return this.items.values();
  }

  put(item: Item): void {
    const known = this.items.get(item.id);
    if (known && isSame(known, item)) return;
    this.items.set(item.id, item);
    this.touch(item.id);
  }

  remove(id: string): void {
    if (this.items.delete(id)) this.touch(id);
  }

  save(): Promise<void> {
    return this.inOrder(async () => {
      if (!this.dirty.size) return;
      const shards = [...this.dirty];
      this.dirty.clear();
      const byShard = groupBy(this.items.values(), ({ id }) => shardOf(id));
      try {
        await Promise.all(shards.map((shard) => this.store.write(`index/${shard}`, byShard.get(shard) ?? [])));
      } catch (error) {
        for (const shard of shards) this.dirty.add(shard);
        // The server has it all, so with a full disk the index can live in memory.
        if (!hasCode(error, 'storageFailed')) throw error;
      }
    });
  }

  private touch(id: string): void {
    this.dirty.add(shardOf(id));
    this.revision++;
  }
}

function isSame(a: Item, b: Item): boolean {
  const members = Object.keys(a.problem ? a : b) as (keyof Item)[];
  return members.every((name) => (name === 'uris' ? a.uris.join('\n') === b.uris.join('\n') : a[name] === b[name]));
}
