import { renewedKeyUnderPrimary } from '../vault/account/account-keys';
import { inBackground } from './browser/lifetime';
import { discardDeclinedDrafts } from './pages/offers';
import { catchUp } from './unfinished-work';
import { previewedVaults, updateAccount } from './vaults';

const SYNC_AFTER_UNLOCK_MS = 1500;

async function speedUpNextUnlock(): Promise<void> {
  for (const { account, key } of await previewedVaults()) {
    const keyUnderPrimary = await renewedKeyUnderPrimary(account, await key());
    if (keyUnderPrimary) await updateAccount(account, { keyUnderPrimary });
  }
}

export async function afterUnlock(): Promise<void> {
  await discardDeclinedDrafts();
  // A page shows the index first, and its `touch` then starts the sync. This is for one that never gets that far.
  setTimeout(() => inBackground(Promise.all([catchUp(), speedUpNextUnlock()])), SYNC_AFTER_UNLOCK_MS);
}
