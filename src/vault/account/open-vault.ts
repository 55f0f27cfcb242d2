import { notesRecord } from '../items/item-notes';
import { SealedStore } from '../store/sealed';
import { syncRecord } from '../sync/sync-state';
import { type Platform, type UnlockedKeys, Vault } from '../vault';
import type { Account } from './account';
import { catalogRecord } from './catalog';

/** Reads the disk and nothing else. */
export async function openVault(account: Account, keys: UnlockedKeys, platform: Platform): Promise<Vault> {
  const vault = new Vault(account, keys, platform, await SealedStore.open(platform.shelf, keys.cacheKey));
  const synced = syncRecord(vault);
  const [found] = await Promise.all([
    Promise.all([vault.index.load(), catalogRecord(vault).loadCached(), synced.loadCached()]),
    notesRecord(vault).load(),
  ]);
  if (found.includes(false)) synced.value.at = 0;
  vault.api.transport.clockOffsetMs = synced.value.clockOffsetMs;
  return vault;
}
