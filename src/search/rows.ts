import type { ItemRow, Results } from '../messages/views';
import { isExpired, stampOf } from '../rules/item-state';
import { compare, naturalKey } from '../text/order';
import { parseWebUrl } from '../text/web-url';
import type { Item } from '../vault/items/item';
import type { ITEM_TYPES } from '../vault/items/types';
import { bestHits, type Haystack, type Hit, type RankedHaystack } from './search';
import { idAt, itemAt } from './table';

export const MAX_RESULTS = 30;

/** What turns an account's items into rows. */
export interface RowContext extends Pick<Haystack, 'folderPaths'> {
  account: string;
  types: typeof ITEM_TYPES;
  showsFolders: boolean;
  clockOffsetMs: number;
}

/** All that is needed to search one account from one page. It can be sent to the popup. */
export interface Searchable extends RankedHaystack, RowContext {
  /** By the ids of `onThisSite`. */
  matches: Map<string, ItemRow['match']>;
}

export function rowOf(item: Item, context: RowContext): ItemRow {
  const { digest, domains, type, ...plain } = item;
  const details = type && context.types[type];
  const urls = item.uris.map((uri) => parseWebUrl(uri));
  return {
    ...plain,
    account: context.account,
    version: stampOf(item.modified, digest),
    kind: details?.kind ?? null,
    parts: details?.parts ?? [],
    legacy: details?.version === 4,
    expired: isExpired(item, Date.now() + context.clockOffsetMs),
    folder: (item.folderId && context.showsFolders && context.folderPaths.get(item.folderId)) || [],
    host: urls[0]?.host.replace(/^www\./, '') ?? item.uris[0] ?? '',
    links: urls.map((url) => url?.href ?? null),
  };
}

const placeOf = ({ name, folder, username }: ItemRow): string => [name, ...folder, username].join('\n');

type ResultRow = Results['rows'][number];

interface Entry {
  row: ResultRow;
  place: string;
}

/** The same object for the same item, so that a list can tell which rows it has drawn already. */
const drawn = new WeakMap<Searchable, Map<string, Entry>>();

function entryOf({ haystack, table, position }: Hit<Searchable>): Entry {
  const known = drawn.get(haystack) ?? new Map<string, Entry>();
  const id = idAt(table, position);
  let entry = known.get(id);
  if (!entry) {
    const row: ResultRow = {
      ...rowOf(itemAt(table, position), haystack),
      match: haystack.matches.get(id),
      section: 'all',
    };
    entry = { row, place: naturalKey(placeOf(row)) };
    drawn.set(haystack, known.set(id, entry));
  }
  return entry;
}

/** Hits of the same score are in the order of their names, folders and usernames. */
export const bestRows = (accounts: Searchable[], query: string): ResultRow[] =>
  bestHits(accounts, query, MAX_RESULTS)
    .map((hit) => ({ ...entryOf(hit), score: hit.score }))
    .sort((a, b) => b.score - a.score || compare(a.place, b.place))
    .map(({ row }) => row);
