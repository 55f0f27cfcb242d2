import {
  idAt,
  itemAt,
  itemsIn,
  type Layer,
  positionOf,
  positionsOnDomain,
  sizeOf,
  type Table,
  tableOf,
} from '../../search/table';
import type { Item } from '../items/item';

/** A part of the index: the stored table, and what has changed since. */
export class Shard {
  private packed: Layer[];
  private readonly fresh = new Map<string, Item>();

  constructor(table: Table) {
    this.packed = [{ table, hidden: new Set() }];
  }

  get(id: string): Item | undefined {
    const place = this.fresh.has(id) ? undefined : this.placeOf(id);
    return place ? itemAt(place.table, place.position) : this.fresh.get(id);
  }

  put(item: Item): void {
    this.remove(item.id);
    this.fresh.set(item.id, item);
  }

  remove(id: string): void {
    const place = this.fresh.delete(id) ? undefined : this.placeOf(id);
    place?.hidden.add(place.position);
  }

  all(): Item[] {
    const live = this.packed.flatMap(({ table, hidden }) => itemsIn(table).filter((_, at) => !hidden.has(at)));
    return [...live, ...this.fresh.values()];
  }

  *ids(): Generator<string> {
    for (const { table, hidden } of this.packed) {
      for (let position = 0; position < sizeOf(table); position++)
        if (!hidden.has(position)) yield idAt(table, position);
    }
    yield* this.fresh.keys();
  }

  *onDomain(domain: string): Generator<Item> {
    for (const { table, hidden } of this.packed) {
      for (const position of positionsOnDomain(table, domain)) if (!hidden.has(position)) yield itemAt(table, position);
    }
    for (const item of this.fresh.values()) if (item.domains.includes(domain)) yield item;
  }

  /** Only what is new is packed, so that a search during a long sync stays cheap. */
  layers(): Layer[] {
    if (this.fresh.size) this.packed.push({ table: tableOf(this.fresh.values()), hidden: new Set() });
    this.fresh.clear();
    return this.packed;
  }

  /** Makes one table of everything. */
  compact(): Table {
    const table = tableOf(this.all());
    this.packed = [{ table, hidden: new Set() }];
    this.fresh.clear();
    return table;
  }

  private placeOf(id: string): (Layer & { position: number }) | undefined {
    for (const { table, hidden } of this.packed) {
      const position = positionOf(table, id);
      if (position >= 0 && !hidden.has(position)) return { table, hidden, position };
    }
    return undefined;
  }
}
