import { resourceList } from '../../passbolt/resources';
import { isExpired } from '../../rules/item-state';
import { OWNER } from '../../rules/permission-levels';
import { forEachHit } from '../../search/search';
import { itemsIn, textAt } from '../../search/table';
import { fold } from '../../text/fold';
import { compare, compareNaturally, naturalKey } from '../../text/order';
import { assertMay } from '../account/rights';
import { contentOf, folderPaths } from '../folders/folder-tree';
import type { Item } from '../items/item';
import { notesOn } from '../items/item-notes';
import { ITEM_TYPES, type ItemKind } from '../items/types';
import { itemPager } from '../sync/download';
import { syncRecord } from '../sync/sync-state';
import { hasTag } from '../tags/in-index';
import { perVault, type Vault } from '../vault';

export type Scope =
  | { is: 'all' | 'favourites' | 'recent' | 'mine' | 'sharedWithMe' | 'expired' }
  | { is: 'folder' | 'group' | 'tag'; id: string };

export interface Listing {
  scope: Scope;
  query: string;
  /** Of every kind without it. */
  kind?: ItemKind;
  /** `relevance` is by name while nothing is searched for. */
  sort: 'relevance' | 'name' | 'username' | 'address' | 'folder' | 'modified';
  descending: boolean;
}

/** Only the server knows which items a group has. Its answer stands until the next sync. */
const groupItems = perVault(() => ({ key: '', ids: new Set<string>() }));

async function inScope(vault: Vault, scope: Scope): Promise<(item: Item) => boolean> {
  const now = vault.now().getTime();
  switch (scope.is) {
    case 'all':
      return () => true;
    case 'favourites':
      return (item) => item.favourite;
    case 'recent':
      return (item) => Boolean(notesOn(vault, item.id).usedAt);
    case 'mine':
      return (item) => item.level === OWNER;
    case 'sharedWithMe':
      return (item) => item.level !== OWNER;
    case 'expired':
      return (item) => isExpired(item, now);
    case 'folder': {
      const folders = new Set<string | null>(contentOf(vault, [scope.id]).folders);
      return (item) => folders.has(item.folderId);
    }
    case 'tag':
      return (item) => hasTag(item, scope.id);
    case 'group': {
      assertMay(vault, 'filterByGroup');
      const known = groupItems(vault);
      const key = `${scope.id} ${syncRecord(vault).value.at}`;
      if (known.key !== key) {
        const rows = await itemPager(vault, resourceList({ 'filter[is-shared-with-group]': scope.id })).all();
        Object.assign(known, { key, ids: new Set(rows.map(({ id }) => id)) });
      }
      return (item) => known.ids.has(item.id);
    }
  }
}

type SortKey = string | number;

function sortKeyFor(vault: Vault, { sort, query }: Listing): (item: Item, text: string, score: number) => SortKey {
  switch (sort) {
    case 'relevance':
      return query.trim() ? (_, __, score) => -score : (_, text) => naturalKey(text);
    case 'name':
      return (_, text) => naturalKey(text);
    case 'username':
      return (item) => naturalKey(fold(item.username));
    case 'address':
      return (item) => fold(item.uris[0]?.replace(/^https?:\/\/(www\.)?/i, '') ?? '');
    case 'modified':
      return (item) => item.modified;
    case 'folder': {
      const paths = new Map([...folderPaths(vault)].map(([id, path]) => [id, fold(path.join('\n'))]));
      return (item) => paths.get(item.folderId ?? '') ?? '';
    }
  }
}

/** Equal rows go by name, except in a list so long that doing so would be felt at each key. */
const MAX_WITH_TIES_BY_NAME = 5000;

const lastListing = perVault(() => ({ key: '', items: [] as Item[] }));

/** The whole sorted list. It is kept, so that scrolling asks for slices of it at no cost. */
export async function listItems(vault: Vault, listing: Listing): Promise<Item[]> {
  const last = lastListing(vault);
  const key = JSON.stringify([listing, vault.index.revision, syncRecord(vault).value.at]);
  if (last.key === key && listing.scope.is !== 'recent') return last.items;
  const included = await inScope(vault, listing.scope);
  const keyed: { item: Item; text: string; by: SortKey }[] = [];
  const sortKey = sortKeyFor(vault, listing);
  const isOfKind = ({ type }: Item) => !listing.kind || (type !== null && ITEM_TYPES[type].kind === listing.kind);
  forEachHit([{ layers: vault.index.layers(), folderPaths: folderPaths(vault) }], listing.query, (table) => {
    const items = itemsIn(table);
    return {
      visit(position, score) {
        const [item, text] = [items[position], textAt(table, position)];
        if (item && included(item) && isOfKind(item)) keyed.push({ item, text, by: sortKey(item, text, score) });
      },
    };
  });
  const direction = listing.descending ? -1 : 1;
  const hasTiesByName = keyed.length <= MAX_WITH_TIES_BY_NAME;
  keyed.sort((a, b) => direction * compare(a.by, b.by) || (hasTiesByName ? compareNaturally(a.text, b.text) : 0));
  Object.assign(last, { key, items: keyed.map(({ item }) => item) });
  return last.items;
}
