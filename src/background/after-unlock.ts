import { inBackground } from './browser/lifetime';
import { discardDeclinedDrafts } from './pages/offers';
import { catchUp } from './unfinished-work';

const SYNC_AFTER_UNLOCK_MS = 1500;

export async function afterUnlock(): Promise<void> {
  await discardDeclinedDrafts();
  // A page shows the index first, and its `touch` then starts the sync. This is for one that never gets that far.
  setTimeout(() => inBackground(catchUp()), SYNC_AFTER_UNLOCK_MS);
}
