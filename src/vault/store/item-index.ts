import { lazy, queue } from '../../primitives/async';
import { sameJson } from '../../primitives/collections';
import { hasCode, LatchkeyError } from '../../problems/errors';
import { type Layer, sizeOf, type Table, tableOf } from '../../search/table';
import { tableFromBytes, tableToBytes } from '../../search/table-bytes';
import type { Item } from '../items/item';
import { FRONT, IndexPreview } from './index-preview';
import { prominentIn } from './prominent';
import type { SealedStore } from './sealed';
import { Shard } from './shard';

/** One record for each first digit of the id, so that saving one item rewrites a sixteenth of the index. */
const DIGITS = [...'0123456789abcdef'];
const digitOf = (id: string): string => id.charAt(0).toLowerCase();
const TABLES = 'items/';
export const INDEX_RECORDS = [FRONT, ...DIGITS.map((digit) => TABLES + digit)];
/** Format 1 kept lists of items under this name. */
const LISTS = 'index/';
/** A smaller index is read as quickly as its preview would be. */
export const PREVIEW_FROM = 1000;

/**
 * Every item, without secrets. A large index opens as a preview, in which `get`, `onDomain` and `prominent` know a few
 * items and nothing else may be called. `loadWhole` ends that.
 */
export class ItemIndex {
  /** Rises with every change, so that views know when to ask again. */
  revision = 0;
  size = 0;
  private shards: Map<string, Shard> | undefined;
  private readonly previewed = new Map<string, Item>();
  private readonly preview: IndexPreview;
  private readonly dirty = new Set<string>();
  private readonly inOrder = queue();
  private hasLists = false;
  private pickFront: () => Item[] = () => [];

  constructor(private readonly store: SealedStore) {
    this.preview = new IndexPreview(store);
  }

  /**
   * @param pickFront gives the items that a first view shows on any site.
   * @returns false when there is no preview.
   */
  async loadPreview(pickFront: () => Item[]): Promise<boolean> {
    this.pickFront = pickFront;
    const front = await this.preview.readFront();
    this.size = front?.size ?? 0;
    for (const item of front?.items ?? []) this.previewed.set(item.id, item);
    return front !== undefined;
  }

  /** Makes `onDomain` complete for this domain. @returns false if only `loadWhole` can. */
  async loadSite(domain: string): Promise<boolean> {
    const items = this.shards ? [] : await this.preview.readSite(domain);
    for (const item of items ?? [])
      if (!this.shards && item.domains.includes(domain)) this.previewed.set(item.id, item);
    return items !== undefined;
  }

  /** @returns false when a record was missing or damaged, so the index must be rebuilt. */
  readonly loadWhole = lazy(async (): Promise<boolean> => {
    const [lists, ...tables] = await Promise.all([
      this.store.shelf.names(LISTS),
      ...DIGITS.map((digit) => this.readTable(digit)),
    ]);
    this.hasLists = lists.length > 0;
    this.shards = new Map(DIGITS.map((digit, at) => [digit, new Shard(tables[at] ?? tableOf([]))]));
    this.size = tables.reduce((sum, table) => sum + (table ? sizeOf(table) : 0), 0);
    this.previewed.clear();
    if (!tables.includes(undefined)) return true;
    await this.preview.discard();
    this.revision++;
    return false;
  });

  get(id: string): Item | undefined {
    return this.shards ? this.shards.get(digitOf(id))?.get(id) : this.previewed.get(id);
  }

  all(): Item[] {
    return [...this.whole().values()].flatMap((shard) => shard.all());
  }

  ids(): string[] {
    return [...this.whole().values()].flatMap((shard) => [...shard.ids()]);
  }

  /** The items whose `domains` hold this text. */
  onDomain(domain: string): Item[] {
    if (!this.shards) return [...this.previewed.values()].filter(({ domains }) => domains.includes(domain));
    return [...this.shards.values()].flatMap((shard) => [...shard.onDomain(domain)]);
  }

  /** The favourites, and at least the `newest` most recently changed of the others. */
  prominent(newest: number): Item[] {
    return this.shards ? prominentIn(this.layers(), newest) : [...this.previewed.values()];
  }

  layers(): Layer[] {
    return [...this.whole().values()].flatMap((shard) => shard.layers());
  }

  put(item: Item): void {
    const shard = this.whole().get(digitOf(item.id));
    const known = shard?.get(item.id);
    if (known && isSame(known, item)) return;
    shard?.put(item);
    if (known) this.touch(known);
    else this.size++;
    this.touch(item);
  }

  remove(id: string): void {
    const shard = this.whole().get(digitOf(id));
    const known = shard?.get(id);
    if (!known) return;
    shard?.remove(id);
    this.size--;
    this.touch(known);
  }

  save(): Promise<void> {
    return this.writing(async () => {
      await this.writeTables();
      if (this.size < PREVIEW_FROM) await this.preview.discard();
      else if (!this.preview.isWhole) await this.writePreview();
    });
  }

  /** For when `pickFront` would give other items, though none has changed. */
  renewFront(): Promise<void> {
    return this.writing(async () => (this.preview.isWhole ? this.writePreview() : undefined));
  }

  get isSaved(): boolean {
    return !this.dirty.size;
  }

  /** Saves in the middle of long work, which would soon outdate a preview. */
  checkpoint(): Promise<void> {
    return this.writing(() => this.writeTables());
  }

  private whole(): Map<string, Shard> {
    if (!this.shards) throw new LatchkeyError('unexpected');
    return this.shards;
  }

  private async readTable(digit: string): Promise<Table | undefined> {
    const bytes = await this.store.readCachedBytes(TABLES + digit);
    if (bytes) return tableFromBytes(bytes);
    this.dirty.add(digit);
    const items = await this.store.readCached<Item[]>(LISTS + digit);

    return items && tableOf(items);
  }

  private writing(write: () => Promise<void>): Promise<void> {
    return this.inOrder(write).catch((error: unknown) => {
      // The server has it all, so with a full disk the index can live in memory.
      if (!hasCode(error, 'storageFailed')) throw error;
    });
  }

  private async writeTables(): Promise<void> {
    if (this.dirty.size) await this.preview.withdraw();
    for (const [digit, shard] of this.whole()) {
      if (!this.dirty.delete(digit)) continue;
      await this.store.writeBytes(TABLES + digit, tableToBytes(shard.compact())).catch((error: unknown) => {
        this.dirty.add(digit);
        throw error;
      });
    }
    if (this.hasLists) await this.store.shelf.clear(LISTS);
    this.hasLists = false;
  }

  private async writePreview(): Promise<void> {
    // Whatever has changed meanwhile has a save of its own still to come.
    if (!this.dirty.size) await this.preview.write(this.layers(), { size: this.size, items: this.pickFront() });
  }

  private touch(item: Item): void {
    this.dirty.add(digitOf(item.id));
    this.preview.noteChange(item);
    this.revision++;
  }
}

function isSame(a: Item, b: Item): boolean {
  const isSameIn = (name: keyof Item) =>
    name === 'uris'
      ? a.uris.join('\n') === b.uris.join('\n')
      : a[name] === b[name] || (name === 'tags' && sameJson(a.tags, b.tags));
  const members = Object.keys(b) as (keyof Item)[];
  return members.length === Object.keys(a).length && members.every(isSameIn);
}
