import type { ItemRow, Results, SelectionView, VaultStatus } from '../messages/views';
import { isTransient } from '../passbolt/transport';
import { fromProblem } from '../problems/errors';
import { OWNER, UPDATE } from '../rules/permission-levels';
import { accountLabel } from '../text/account-label';
import { catalogRecord } from '../vault/account/catalog';
import { creatableTypes, may, rightsOf } from '../vault/account/rights';
import { comparePreference, type Found, itemsFor, usedItems } from '../vault/find/matching';
import { search } from '../vault/find/search';
import { pageAt, parseWebUrl } from '../vault/find/sites';
import { folderPaths } from '../vault/folders/folder-tree';
import { isExpired, type Item, stampOf } from '../vault/items/item';
import { ITEM_TYPES } from '../vault/items/types';
import { offlineChoiceRecord } from '../vault/read/offline-copies';
import { syncRecord, syncStatus } from '../vault/sync/sync-state';
import type { Vault } from '../vault/vault';

const MAX_RESULTS = 30;
const MAX_RECENT = 6;
const MAX_PREVIEWED = 5;

export function toRow({ vault, item }: Found): ItemRow {
  const { digest, domains, type, ...plain } = item;
  const details = type && ITEM_TYPES[type];
  const urls = item.uris.map((uri) => parseWebUrl(uri));
  return {
    ...plain,
    account: vault.account.id,
    version: stampOf(item.modified, digest),
    kind: details?.kind ?? null,
    parts: details?.parts ?? [],
    legacy: details?.version === 4,
    expired: isExpired(item, vault.now().getTime()),
    folder: (item.folderId && may(vault, 'folders') && folderPaths(vault).get(item.folderId)) || [],
    host: urls[0]?.host.replace(/^www\./, '') ?? item.uris[0] ?? '',
    links: urls.map((url) => url?.href ?? null),
  };
}

export async function selectionView(vault: Vault, ids: string[]): Promise<SelectionView> {
  const items = ids.flatMap((id) => vault.index.get(id) ?? []);
  const offline = new Set((await offlineChoiceRecord(vault)).value.items);
  const count = (test: (item: Item) => boolean) => items.filter(test).length;
  return {
    rows: items.slice(0, MAX_PREVIEWED).map((item) => toRow({ vault, item })),
    total: items.length,
    favourites: count(({ favourite }) => favourite),
    owned: count(({ level }) => level === OWNER),
    writable: count(({ level }) => level >= UPDATE),
    legacy: count(({ type }) => type !== null && ITEM_TYPES[type].version === 4),
    keptOffline: count(({ id }) => offline.has(id)),
  };
}

export const nameWithUser = ({ name, username }: Item): string => (username ? `${name} (${username})` : name);

/** Tells an account from the others. Empty when there is only one. */
export function labelOf({ account }: Vault, vaults: Vault[]): string {
  return vaults.length > 1 ? accountLabel({ username: account.username, url: account.server.url }) : '';
}

export function vaultStatus(vault: Vault): VaultStatus {
  const catalog = catalogRecord(vault).value;
  const { progress, problem } = syncStatus(vault);
  return {
    revision: `${vault.keys.unlockedAt} ${vault.index.revision} ${syncRecord(vault).value.at}`,
    items: vault.index.size,
    syncedAt: syncRecord(vault).value.at,
    progress,
    problem,
    offline: problem !== null && isTransient(fromProblem(problem)),
    missing: catalog?.missing ?? [],
    diskFull: vault.store.isBehind,
    clockOffsetMs: vault.api.transport.clockOffsetMs,
    rights: rightsOf(catalog),
    creatable: creatableTypes(catalog).map(({ kind }) => kind),
    mfa: catalog?.me.mfa ?? false,
  };
}

function matchesOn(vaults: Vault[], sites: string[]) {
  const pages = sites.flatMap((site) => pageAt(site) ?? []);
  const [top] = pages;
  const matches = new Map<Item, Found & { match: NonNullable<ItemRow['match']> }>();
  if (!top) return matches;
  for (const page of pages) {
    for (const { vault, item, match } of itemsFor(vaults, { page, top })) {
      if (!matches.has(item)) matches.set(item, { vault, item, match: { origin: page.origin, rank: match.rank } });
    }
  }
  return matches;
}

/** With nothing typed: recently used items, then favourites, then the most recently changed. */
function suggestions(vaults: Vault[], taken: (item: Item) => boolean) {
  const used = usedItems(vaults).filter(({ item }) => !taken(item));
  const listed = new Set(used.map(({ item }) => item));
  const favourites: Found[] = [];
  let others: Found[] = [];
  let oldest = -1;
  const newestFirst = () => others.sort((a, b) => b.item.modified - a.item.modified).slice(0, MAX_RESULTS);
  for (const vault of vaults) {
    for (const item of vault.index.all()) {
      if ((!item.favourite && item.modified <= oldest) || taken(item) || listed.has(item)) continue;
      if (item.favourite) favourites.push({ vault, item });
      else if (others.push({ vault, item }) > MAX_RESULTS * 4) {
        others = newestFirst();
        oldest = others.at(-1)?.item.modified ?? oldest;
      }
    }
  }
  const earlier = used.sort(comparePreference).splice(MAX_RECENT);
  const section = (name: 'recent' | 'favourites' | 'all', list: Found[]) =>
    list.map((found) => ({ ...found, section: name }));
  return [
    ...section('recent', used),
    ...section('favourites', [...earlier.filter(({ item }) => item.favourite), ...favourites.sort(comparePreference)]),
    ...section('all', [...earlier.filter(({ item }) => !item.favourite), ...newestFirst()]),
  ];
}

export function popupResults(vaults: Vault[], query: string, sites: string[]): Results {
  const matches = matchesOn(vaults, sites);
  const row = (found: Found, section: Results['rows'][number]['section']) => ({
    ...toRow(found),
    match: matches.get(found.item)?.match,
    section,
  });
  if (query.trim()) {
    const { hits, total } = search(vaults, query, MAX_RESULTS, new Set(matches.keys()));
    return { rows: hits.map((hit) => row(hit, 'all')), total };
  }
  const here = [...matches.values()].slice(0, MAX_RESULTS).map((found) => row(found, 'site'));
  const rest = suggestions(vaults, (item) => matches.has(item)).slice(0, MAX_RESULTS - here.length);
  return {
    rows: [...here, ...rest.map((found) => row(found, found.section))],
    total: vaults.reduce((sum, { index }) => sum + index.size, 0),
  };
}
