import type { Searchable } from '../search/rows';
import type { Layer } from '../search/table';
import type { Results, Status } from './views';

// What reaches the popup other than as a reply.

/** Keys of `storage.session` under this prefix go when the vault locks. */
export const WHILE_UNLOCKED = 'unlocked/';

export const FIRST_VIEWS = `${WHILE_UNLOCKED}firstViews`;

/** What the popup would show on each window's tab, so that it can paint before the worker has woken. */
export interface FirstViews {
  status: Status;
  /** By `pageKey`. */
  results: Record<string, Results>;
  /** When the vault locks for want of use. Null for never. */
  until: number | null;
}

/** The part of an address that decides which items are listed. */
export function pageKey(address: string): string {
  const url = /^https?:/.test(address) ? URL.parse(address) : null;
  return url ? url.origin + url.pathname : 'none';
}

/**
 * The index on its way to the popup, over a broadcast channel with a random name, since a reply can hold only JSON.
 * An account's layers come one by one, and then the rest of it.
 */
export type IndexPart =
  { layer: Layer } | { account: Omit<Searchable, 'layers'> } | { /** The last part. */ revisions: string };
