import { isExpired } from '../../rules/item-state';
import { OWNER } from '../../rules/permission-levels';
import { foldersOf } from '../folders/folder-tree';
import type { Vault } from '../vault';

export interface Counts {
  scopes: Record<'all' | 'favourites' | 'mine' | 'sharedWithMe' | 'expired', number>;
  /** By id, with what lies in the folders below. */
  folders: Record<string, number>;
}

export function countItems(vault: Vault): Counts {
  const now = vault.now().getTime();
  const scopes = { all: vault.index.size, favourites: 0, mine: 0, sharedWithMe: 0, expired: 0 };
  const direct = new Map<string | null, number>();
  for (const item of vault.index.all()) {
    scopes[item.level === OWNER ? 'mine' : 'sharedWithMe']++;
    if (item.favourite) scopes.favourites++;
    if (isExpired(item, now)) scopes.expired++;
    direct.set(item.folderId, (direct.get(item.folderId) ?? 0) + 1);
  }
  const parents = new Map(foldersOf(vault).map(({ id, parentId }) => [id, parentId]));
  const folders: Counts['folders'] = {};
  for (const [folderId, count] of direct) {
    for (let id = folderId; id; id = parents.get(id) ?? null) folders[id] = (folders[id] ?? 0) + count;
  }
  return { scopes, folders };
}
