import { domainsAt, itemAt, type Layer, sizeOf } from '../../search/table';
import type { Item } from '../items/item';
import type { SealedStore } from './sealed';

export const FRONT = 'preview/front';
const SITE_RECORDS = 256;
const siteRecord = (number: number): string => `preview/sites/${number}`;

interface Front {
  size: number;
  items: Item[];
}

function numberOf(domain: string): number {
  let hash = 0;
  for (let at = 0; at < domain.length; at++) hash = (Math.imul(hash, 31) + domain.charCodeAt(at)) >>> 0;
  return hash % SITE_RECORDS;
}

const numbersOf = (domains: string): Set<number> => new Set(domains ? domains.split(' ').map(numberOf) : []);

/**
 * Small records from which a large vault's first view is drawn: a front of suggested items, and every item again, filed
 * by its sites. The front is there only while the others agree with the stored index.
 */
export class IndexPreview {
  private readonly stale = new Set(Array.from({ length: SITE_RECORDS }, (_, number) => number));
  /** The front on disk, as JSON. */
  private written: string | undefined;
  private isDiscarded = false;

  constructor(private readonly store: SealedStore) {}

  get isWhole(): boolean {
    return this.written !== undefined && !this.stale.size;
  }

  async readFront(): Promise<Front | undefined> {
    const front = await this.store.readCached<Front>(FRONT);
    this.written = JSON.stringify(front);
    if (front) this.stale.clear();
    return front;
  }

  /** The items of this domain, among others. Undefined if the record is damaged, which the next save mends. */
  async readSite(domain: string): Promise<Item[] | undefined> {
    const items = await this.store.readCached<Item[]>(siteRecord(numberOf(domain)));
    if (!items) this.stale.add(numberOf(domain));
    return items;
  }

  noteChange({ domains }: Item): void {
    if (this.stale.size < SITE_RECORDS) for (const number of numbersOf(domains)) this.stale.add(number);
  }

  /** Before the index is written. */
  async withdraw(): Promise<void> {
    if (this.written) await this.store.shelf.clear(FRONT);
    this.written = undefined;
  }

  /** For a vault that has become small. */
  async discard(): Promise<void> {
    if (this.isDiscarded) return;
    for (let number = 0; number < SITE_RECORDS; number++) this.stale.add(number);
    await this.store.shelf.clear('preview/');
    this.written = undefined;
    this.isDiscarded = true;
  }

  /** @param layers the index as it is on disk. */
  async write(layers: Layer[], front: Front): Promise<void> {
    const filed = new Map(
      [...this.stale].map((number) => [number, [] as { table: Layer['table']; position: number }[]]),
    );
    this.isDiscarded = false;
    this.stale.clear();
    for (const { table } of filed.size ? layers : []) {
      for (let position = 0; position < sizeOf(table); position++) {
        for (const number of numbersOf(domainsAt(table, position))) filed.get(number)?.push({ table, position });
      }
    }
    try {
      for (const [number, places] of filed) {
        await this.store.write(
          siteRecord(number),
          places.map(({ table, position }) => itemAt(table, position)),
        );
      }
    } catch (error) {
      for (const number of filed.keys()) this.stale.add(number);
      throw error;
    }
    const text = JSON.stringify(front);
    if (text !== this.written) await this.store.write(FRONT, front);
    this.written = text;
  }
}
