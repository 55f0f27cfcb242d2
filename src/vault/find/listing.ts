import { resourceList } from '../../passbolt/resources';
import { OWNER } from '../../rules/permission-levels';
import { fold } from '../../text/fold';
import { assertMay } from '../account/rights';
import { contentOf } from '../folders/folder-tree';
import { isExpired, type Item } from '../items/item';
import { notesOn } from '../items/item-notes';
import { itemPager } from '../sync/download';
import { syncRecord } from '../sync/sync-state';
import { perVault, type Vault } from '../vault';
import { forEachHit, searchText } from './search';

export type Scope =
  | { is: 'all' | 'favourites' | 'recent' | 'mine' | 'sharedWithMe' | 'expired' }
  | { is: 'folder' | 'group'; id: string };

export interface Listing {
  scope: Scope;
  query: string;
  sort: 'relevance' | 'name' | 'username' | 'address' | 'modified';
  descending: boolean;
}

/** Only the server knows which items a group has. Its answer stands until the next sync. */
const groupItems = perVault(() => ({ key: '', ids: new Set<string>() }));

async function inScope(vault: Vault, { scope, query }: Listing): Promise<(item: Item) => boolean> {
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
      // A search reaches into subfolders.
      const folders = new Set<string | null>(query ? contentOf(vault, [scope.id]).folders : [scope.id]);
      return (item) => folders.has(item.folderId);
    }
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

function sortKey(item: Item, score: number, sort: Listing['sort']): string | number {
  if (sort === 'relevance') return -score;
  if (sort === 'modified') return item.modified;
  if (sort === 'address') return item.domains;
  return sort === 'name' ? searchText(item) : fold(item.username);
}

const lastListing = perVault(() => ({ key: '', items: [] as Item[] }));

/** The whole sorted list. It is kept, so that scrolling asks for slices of it at no cost. */
export async function listItems(vault: Vault, listing: Listing): Promise<Item[]> {
  const last = lastListing(vault);
  const key = JSON.stringify([listing, vault.index.revision, syncRecord(vault).value.at]);
  if (last.key === key && listing.scope.is !== 'recent') return last.items;
  const included = await inScope(vault, listing);
  const keyed: { item: Item; by: string | number }[] = [];
  forEachHit([vault], listing.query, (_, item, score) => {
    if (included(item)) keyed.push({ item, by: sortKey(item, score, listing.sort) });
  });
  const direction = listing.descending ? -1 : 1;
  keyed.sort((a, b) => (a.by < b.by ? -direction : a.by > b.by ? direction : 0));
  Object.assign(last, { key, items: keyed.map(({ item }) => item) });
  return last.items;
}
