import { ignore } from '../../primitives/async';
import { hasCode, toProblem } from '../../problems/errors';
import { catalogRecord, noteMissing } from '../account/catalog';
import { may } from '../account/rights';
import { dropOfflineCopies, refreshOfflineCopies } from '../read/offline-copies';
import { isActive, refreshMetadataKeys } from '../trust/metadata-keys';
import { fetchPeople } from '../trust/pins';
import { pruneVersions } from '../undo/forget';
import { dropAllVersions } from '../undo/shelf-of-versions';
import { perVault, type Vault } from '../vault';
import { recogniseCreated } from '../write/create';
import { stripLostDrafts } from '../write/lost-drafts';
import { refreshCatalog } from './fetch-catalog';
import { fullPass } from './full-pass';
import { Intake } from './intake';
import { lostOfKept } from './kept-items';
import { probe } from './probe';
import { syncRecord, syncStatus } from './sync-state';

const FRESH_FOR_MS = 4 * 60_000;
const FULL_PASS_EVERY_MS = 12 * 60 * 60_000;
/** Our reading of the server's clock can be 1.5 s off, and a row is dated a little before it can be listed. */
const SLACK_SECONDS = 3;
const PEOPLE_FRESH_FOR_MS = 24 * 60 * 60_000;
const FIRST_BACKOFF_MS = 15_000;
const MAX_BACKOFF_MS = 15 * 60_000;

const state = perVault(() => ({
  running: undefined as Promise<void> | undefined,
  isWhole: false,
  failures: 0,
  retryAt: 0,
}));

/** The user's groups, the metadata keys that they can read, and their use of tags. A change reaches rows that no probe sees. */
function reachOf(vault: Vault): string {
  const { me, metadataKeys = [] } = catalogRecord(vault).value ?? {};
  const keys = metadataKeys.flatMap(({ id, metadata_private_keys }) => (metadata_private_keys.length ? id : []));
  return [...(me?.groups ?? []), ...keys, ...(may(vault, 'tags') ? ['tags'] : [])].sort().join();
}

/** Undefined when a full pass is needed. */
async function tryProbe(vault: Vault): Promise<Intake | undefined> {
  const { at, full, since } = syncRecord(vault).value;
  const missing = catalogRecord(vault).value?.missing ?? [];
  if (!at || !full || !since || Math.abs(Date.now() - full.at) > FULL_PASS_EVERY_MS || missing.includes('items'))
    return undefined;
  const intake = new Intake(vault, Promise.resolve());
  const isFirstSinceUnlock = at < vault.keys.unlockedAt;
  const keys = catalogRecord(vault).value?.metadataKeys ?? [];
  if (isFirstSinceUnlock || missing.length) await refreshCatalog(vault);
  // An administrator may have handed one over.
  else if (keys.some((key) => isActive(key) && !key.metadata_private_keys.length)) await refreshMetadataKeys(vault);
  if (reachOf(vault) !== full.reach) return undefined;
  intake.drop(await lostOfKept(vault, isFirstSinceUnlock));
  if (!(await probe(vault, intake, since))) return undefined;
  await vault.index.save();
  return intake;
}

async function run(vault: Vault, whole: boolean): Promise<void> {
  const own = state(vault);
  const began = Date.now();
  try {
    const probed = whole ? undefined : await tryProbe(vault);
    const intake = probed ?? (await fullPass(vault));
    Object.assign(syncStatus(vault), { problem: null, progress: null });
    own.failures = own.retryAt = 0;
    const { clockOffsetMs } = vault.api.transport;
    await syncRecord(vault).save({
      ...syncRecord(vault).value,

      at: Date.now(),
      // What a full disk has refused must be asked for again after a restart.
      ...(vault.index.isSaved && !probed && { full: { at: began, reach: reachOf(vault) } }),
      ...(vault.index.isSaved && { since: Math.floor((began + clockOffsetMs) / 1000) - SLACK_SECONDS }),
      clockOffsetMs,
    });
    vault.platform.changed();

    if (Date.now() - syncRecord(vault).value.peopleAt > PEOPLE_FRESH_FOR_MS) {
      await fetchPeople(vault).then(
        () => syncRecord(vault).save({ ...syncRecord(vault).value, peopleAt: Date.now() }),
        () => noteMissing(vault, 'people'),
      );
    }
    await stripLostDrafts(vault);
    await pruneVersions(vault);
    await recogniseCreated(vault).catch(ignore);
    await refreshOfflineCopies(vault);
    await intake.shareSessionKeys();
  } catch (error) {
    Object.assign(syncStatus(vault), { problem: toProblem(error), progress: null });
    own.retryAt = Date.now() + Math.min(MAX_BACKOFF_MS, FIRST_BACKOFF_MS * 2 ** own.failures++);
    if (hasCode(error, 'suspended'))
      await Promise.all([dropOfflineCopies(vault.platform.shelf), dropAllVersions(vault.platform.shelf)]);
    throw error;
  } finally {
    vault.platform.changed();
  }
}

/** A sync that is already running may have missed what the caller is after, so it is not joined. */
async function runNext(vault: Vault, whole: boolean): Promise<void> {
  const own = state(vault);
  await own.running?.catch(ignore);
  // One that began meanwhile will do, unless it may be a probe.
  while (whole && own.running && !own.isWhole) await own.running.catch(ignore);
  if (!own.running) own.isWhole = whole;
  await (own.running ??= run(vault, whole).finally(() => (own.running = undefined)));
}

/** Reads everything, now. */
export const sync = (vault: Vault): Promise<void> => runNext(vault, true);

/** Takes in the changes now, by a probe if that will do. */
export const syncChanges = (vault: Vault): Promise<void> => runNext(vault, false);

/** Syncs if the index is no longer fresh, and the server is not being left in peace after a failure. Ends when no sync is running. */
export async function syncIfDue(vault: Vault): Promise<void> {
  const { running, retryAt } = state(vault);
  const { at } = syncRecord(vault).value;
  // Each unlock gets a sync, which also logs in before a fill has to wait for that.
  const fresh = !syncStatus(vault).problem && at >= vault.keys.unlockedAt && Math.abs(Date.now() - at) < FRESH_FOR_MS;
  await (running ?? (!fresh && Date.now() >= retryAt ? syncChanges(vault) : undefined))?.catch(ignore);
}
