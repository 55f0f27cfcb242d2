import { lazy } from '../../primitives/async';
import { frontOf } from '../find/suggestions';
import { notesRecord } from '../items/item-notes';
import { INDEX_RECORDS } from '../store/item-index';
import { SealedStore } from '../store/sealed';
import { syncRecord } from '../sync/sync-state';
import { perVault, type Platform, type UnlockedKeys, Vault } from '../vault';
import type { Account } from './account';
import { catalogRecord } from './catalog';

export const READ_AT_UNLOCK = [
  ...[catalogRecord, syncRecord, notesRecord].map(({ recordName }) => recordName),
  ...INDEX_RECORDS,
];

const indexLoader = perVault((vault) =>
  lazy(async () => {
    if (!(await vault.index.loadWhole())) syncRecord(vault).value.at = 0;
  }),
);

/** Must have ended before anything but a first view is asked of the vault. */
export const loadIndex = (vault: Vault): Promise<void> => indexLoader(vault)();

/** Enough of the index to list these domains' items, the recent ones and the favourites. */
export async function loadSites(vault: Vault, domains: string[]): Promise<void> {
  const loaded = await Promise.all(domains.map((domain) => vault.index.loadSite(domain)));
  if (loaded.includes(false)) await loadIndex(vault);
}

/** Reads the disk and nothing else. Of a large index it reads only the preview. */
export async function openVault(account: Account, keys: UnlockedKeys, platform: Platform): Promise<Vault> {
  const vault = new Vault(account, keys, platform, await SealedStore.open(platform.shelf, keys.cacheKey));
  const synced = syncRecord(vault);
  const [isPreviewed, found] = await Promise.all([
    vault.index.loadPreview(() => frontOf(vault)),
    Promise.all([catalogRecord(vault).loadCached(), synced.loadCached()]),
    notesRecord(vault).load(),
  ]);
  if (!isPreviewed) await loadIndex(vault);
  if (found.includes(false)) synced.value.at = 0;
  vault.api.transport.clockOffsetMs = synced.value.clockOffsetMs;
  return vault;
}
