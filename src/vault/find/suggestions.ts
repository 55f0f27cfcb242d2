import { MAX_RESULTS } from '../../search/rows';
import type { Item } from '../items/item';
import type { Vault } from '../vault';
import { comparePreference, type Found, usedItems } from './matching';

const MAX_RECENT = 6;

export type Suggestion = Found & { section: 'recent' | 'favourites' | 'all' };

const keyOf = ({ vault, item }: Found): string => vault.account.id + item.id;

/** With nothing typed: recently used items, then favourites, then the most recently changed. */
export function suggestions(vaults: Vault[], taken: Found[], limit: number): Suggestion[] {
  const listed = new Set(taken.map(keyOf));
  const isNew = (found: Found) => !listed.has(keyOf(found)) && Boolean(listed.add(keyOf(found)));
  const used = usedItems(vaults).filter(isNew).sort(comparePreference);
  const earlier = used.splice(MAX_RECENT);
  const rest = vaults
    .flatMap((vault) => vault.index.prominent(2 * MAX_RESULTS).map((item) => ({ vault, item })))
    .filter(isNew);
  const isFavourite = ({ item }: Found) => item.favourite;
  const isOther = ({ item }: Found) => !item.favourite;
  const newestFirst = (a: Found, b: Found) => b.item.modified - a.item.modified || (a.item.id < b.item.id ? -1 : 1);
  const section = (name: Suggestion['section'], list: Found[]) => list.map((found) => ({ ...found, section: name }));
  return [
    ...section('recent', used),
    ...section('favourites', [...earlier.filter(isFavourite), ...rest.filter(isFavourite).sort(comparePreference)]),
    ...section('all', [...earlier.filter(isOther), ...rest.filter(isOther).sort(newestFirst)]),
  ].slice(0, limit);
}

/** Enough to give the same suggestions from, whichever of them a site's own items take out. */
export function frontOf(vault: Vault): Item[] {
  const used = usedItems([vault])
    .sort(comparePreference)
    .slice(0, MAX_RESULTS + MAX_RECENT);
  return [...used, ...suggestions([vault], used, MAX_RESULTS)].map(({ item }) => item);
}
