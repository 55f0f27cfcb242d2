import { compare, compareNaturally } from '../../text/order';
import type { Item } from '../items/item';
import { type ItemNotes, notesOn, notesRecord } from '../items/item-notes';
import type { Vault } from '../vault';
import { type AddressMatch, compareMatches, matchAddress, parseSite, type Site } from './sites';

/** A frame, and the page that it is in. For a top frame they are the same. */
export interface Place {
  page: Site;
  top: Site;
}

export interface Match extends AddressMatch {
  /** The user has accepted this origin, under this top site, for this item. */
  accepted: boolean;
}

export interface Found {
  vault: Vault;
  item: Item;
}

export const isForeignFrame = ({ page, top }: Place): boolean =>
  page.domain !== top.domain || page.secure !== top.secure;

export function matchItem(item: Item, notes: ItemNotes, place: Place): Match | null {
  const { page, top } = place;
  if (item.problem || notes.neverOn?.includes(page.host)) return null;
  const [best] = item.uris
    .flatMap((uri) => {
      const saved = parseSite(uri);
      return (saved && matchAddress(saved, page)) ?? [];
    })
    .sort(compareMatches);
  if (!best || (notes.exactHost && best.rank > 1)) return null;
  const accepted = Boolean(notes.accepted?.some((entry) => entry.origin === page.origin && entry.top === top.domain));
  return { ...best, rank: accepted ? 1 : best.rank, accepted };
}

/** Between equal matches: the one last used, then favourites, then by name. No two items tie. */
export function comparePreference(a: Found, b: Found): number {
  return (
    (notesOn(b.vault, b.item.id).usedAt ?? 0) - (notesOn(a.vault, a.item.id).usedAt ?? 0) ||
    Number(b.item.favourite) - Number(a.item.favourite) ||
    compareNaturally(a.item.name, b.item.name) ||
    compareNaturally(a.item.username, b.item.username) ||
    compare(a.item.id, b.item.id)
  );
}

export const usedIds = (vault: Vault): string[] =>
  Object.entries(notesRecord(vault).value.items).flatMap(([id, { usedAt }]) => (usedAt ? id : []));

export function usedItems(vaults: Vault[]): Found[] {
  return vaults.flatMap((vault) =>
    usedIds(vault).flatMap((id) => {
      const item = vault.index.get(id);
      return item ? [{ vault, item }] : [];
    }),
  );
}

/** Every item for a place, best first. */
export function itemsFor(vaults: Vault[], place: Place): (Found & { match: Match })[] {
  const found = [];
  for (const vault of vaults) {
    for (const item of vault.index.onDomain(place.page.domain)) {
      const match = matchItem(item, notesOn(vault, item.id), place);
      if (match) found.push({ vault, item, match });
    }
  }
  return found.sort((a, b) => compareMatches(a.match, b.match) || comparePreference(a, b));
}
