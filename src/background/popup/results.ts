import type { ItemRow, Results } from '../../messages/views';
import { bestRows, MAX_RESULTS, type Searchable } from '../../search/rows';
import { countHits } from '../../search/search';
import { type Found, itemsFor, usedIds } from '../../vault/find/matching';
import { pageAt } from '../../vault/find/sites';
import { suggestions } from '../../vault/find/suggestions';
import { Vault } from '../../vault/vault';
import { rowContextOf, toRow } from '../reply-views';
import { previewedVaults, unlockedVaults } from '../vaults';

type SiteMatch = Found & { match: NonNullable<ItemRow['match']> };

/** @param sites the top page's address, then those of its frames. */
function matchesOn(vaults: Vault[], sites: string[]): SiteMatch[] {
  const pages = sites.flatMap((site) => pageAt(site) ?? []);
  const [top] = pages;
  const matches = new Map<string, SiteMatch>();
  if (!top) return [];
  for (const page of pages) {
    for (const { vault, item, match } of itemsFor(vaults, { page, top })) {
      const key = vault.account.id + item.id;
      if (!matches.has(key)) matches.set(key, { vault, item, match: { origin: page.origin, rank: match.rank } });
    }
  }
  return [...matches.values()];
}

export function searchablesOf(vaults: Vault[], sites: string[]): Searchable[] {
  return vaults.map((vault) => {
    const matches = new Map(matchesOn([vault], sites).map(({ item, match }) => [item.id, match]));
    return {
      ...rowContextOf(vault),
      layers: vault.index.layers(),
      used: usedIds(vault),
      onThisSite: [...matches.keys()],
      matches,
    };
  });
}

/** What the popup lists while nothing is typed. A preview of the index is enough for it. */
async function firstResults(sites: string[]): Promise<Results> {
  const vaults = await previewedVaults(sites.flatMap((site) => pageAt(site)?.domain ?? []));
  const here = matchesOn(vaults, sites).slice(0, MAX_RESULTS);
  return {
    rows: [
      ...here.map((found) => ({ ...toRow(found), match: found.match, section: 'site' as const })),
      ...suggestions(vaults, here, MAX_RESULTS - here.length).map((found) => ({
        ...toRow(found),
        section: found.section,
      })),
    ],
    total: vaults.reduce((sum, { index }) => sum + index.size, 0),
  };
}

export async function popupResults(query: string, sites: string[]): Promise<Results> {
  if (!query.trim()) return firstResults(sites);
  const accounts = searchablesOf(await unlockedVaults(), sites);
  const rows = bestRows(accounts, query);
  return { rows, total: rows.length < MAX_RESULTS ? rows.length : countHits(accounts, query) };
}
