import type { Resource } from '../../passbolt/resources';
import { decrypt } from '../../pgp/messages';
import { quickRead, quickReadWithSessionKey } from '../../pgp/quick-read';
import { ignore, lazy, sleep } from '../../primitives/async';
import { chunks } from '../../primitives/collections';
import { hasCode, LatchkeyError, toProblem } from '../../problems/errors';
import { noteMissing, serverHas } from '../account/catalog';
import { decodeMetadata } from '../items/decode';
import type { Item } from '../items/item';
import { dropOfflineCopies, refreshOfflineCopies } from '../read/offline-copies';
import type { ItemIndex } from '../store/item-index';
import { keyToRead } from '../trust/metadata-keys';
import { fetchPeople } from '../trust/pins';
import { pruneVersions } from '../undo/forget';
import { dropAllVersions } from '../undo/shelf-of-versions';
import { perVault, type Vault } from '../vault';
import { recogniseCreated } from '../write/create';
import { stripLostDrafts } from '../write/lost-drafts';
import { downloadById, downloadRows, itemPager } from './download';
import { loadCatalog } from './fetch-catalog';
import { describedItem, itemWithoutDecrypting, putItem, unreadableItem } from './rows';
import { SessionKeys } from './session-keys';
import { syncRecord, syncStatus } from './sync-state';

const MAX_ITEMS = 250_000;
const FRESH_FOR_MS = 4 * 60_000;
const PEOPLE_FRESH_FOR_MS = 24 * 60 * 60_000;
const FIRST_BACKOFF_MS = 15_000;
const MAX_BACKOFF_MS = 15 * 60_000;
const DECRYPTIONS_AT_ONCE = 50;
/** Fewer changed rows than this are quicker to decrypt than the session-key bundle is to fetch. */
const WORTH_A_BUNDLE = 25;
const CHECKPOINT_MS = 3000;
const WORK_PER_SAVE = 12;
const BREATHE_EVERY_MS = 50;

async function metadataText(vault: Vault, row: Resource, keys: SessionKeys | undefined): Promise<string> {
  const ciphertext = row.metadata ?? '';
  const known = keys?.get(row.id);
  const text =
    known && (quickReadWithSessionKey(ciphertext, known) ?? (await decrypt(ciphertext, known).catch(ignore))?.text);
  if (text !== undefined) return text;
  const key = await keyToRead(vault, row);
  const message = (await quickRead(ciphertext, key)) ?? (await decrypt(ciphertext, key));
  if (message.sessionKey) keys?.learn(row.id, row.modified, message.sessionKey);
  return message.text;
}

async function decryptRow(vault: Vault, row: Resource, keys: SessionKeys | undefined): Promise<Item> {
  try {
    return describedItem(row, decodeMetadata(await metadataText(vault, row, keys)));
  } catch (error) {
    return unreadableItem(row, error);
  }
}

/** Called after each piece of work, with its duration. It lets other requests in, and saves now and then. */
function pacer(index: ItemIndex): (workedMs: number) => Promise<void> {
  let sinceBreath = 0;
  let untilSave = CHECKPOINT_MS;
  return async (workedMs) => {
    if ((untilSave -= workedMs) < 0) {
      const began = performance.now();
      await index.save();
      // Each save rewrites the whole index, so they are spaced to take a small, fixed share of the time.
      untilSave = Math.max(CHECKPOINT_MS, (performance.now() - began) * WORK_PER_SAVE);
    } else if ((sinceBreath += workedMs) > BREATHE_EVERY_MS) {
      sinceBreath = 0;
      await sleep(0);
    }
  };
}

/** Brings the index up to the server's list. What it has done is saved as it goes, so a stopped worker resumes. */
async function syncItems(vault: Vault): Promise<SessionKeys | undefined> {
  const { index } = vault;
  const first = !syncRecord(vault).value.at;
  const catalogReady = loadCatalog(vault);
  catalogReady.catch(ignore);
  const fetchKeys = lazy(async () => {
    await catalogReady;
    if (!serverHas(vault, 'metadata')) return undefined;
    const keys = new SessionKeys(vault);
    return keys.fetch().then(() => keys, ignore);
  });
  const seen = new Set<string>();
  let keys: SessionKeys | undefined;
  let staleSoFar = 0;
  const pace = pacer(index);

  // Asked for before any row needs it, as it takes the longest to open.
  if (first) fetchKeys().catch(ignore);
  syncStatus(vault).written.clear();
  const absorb = async (rows: Resource[], total: number) => {
    if (total > MAX_ITEMS) throw new LatchkeyError('vaultTooLarge', `${MAX_ITEMS}`);
    await catalogReady;
    const take = async (item: Item) => {
      seen.add(item.id);
      if (!syncStatus(vault).written.has(item.id)) await putItem(vault, item);
    };
    const stale: Resource[] = [];
    for (const row of rows) {
      const item = itemWithoutDecrypting(vault, row);
      if (item) await take(item);
      else stale.push(row);
    }
    if ((staleSoFar += stale.length) >= (first ? 1 : WORTH_A_BUNDLE)) keys = await fetchKeys();
    for (const chunk of chunks(stale, DECRYPTIONS_AT_ONCE)) {
      if (vault.closed) throw new LatchkeyError('locked');
      const chunkBegan = performance.now();
      for (const item of await Promise.all(chunk.map((row) => decryptRow(vault, row, keys)))) await take(item);
      syncStatus(vault).progress = { done: Math.min(seen.size, total), total };
      vault.platform.changed();
      await pace(performance.now() - chunkBegan);
    }
  };
  const unseen = () =>
    [...index.all()].flatMap(({ id }) => (seen.has(id) || syncStatus(vault).written.has(id) ? [] : id));

  const pager = itemPager(vault);
  let listed = 0;
  for await (const { rows, total } of downloadRows(vault, pager, first))
    await absorb(rows, (listed = Math.max(listed, total)));
  if (!pager.complete) for await (const rows of downloadById(vault, unseen())) await absorb(rows, listed);
  for (const id of unseen()) index.remove(id);
  await Promise.all([index.save(), (await catalogReady).saved]);
  if (!pager.complete && index.size < listed) await noteMissing(vault, 'items');
  return keys;
}

const state = perVault(() => ({ running: undefined as Promise<void> | undefined, failures: 0, retryAt: 0 }));

async function run(vault: Vault): Promise<void> {
  const own = state(vault);

  syncStatus(vault).progress = { done: 0, total: 0 };
  vault.platform.changed();
  try {
    const keys = await syncItems(vault);
    Object.assign(syncStatus(vault), { problem: null, progress: null });
    own.failures = own.retryAt = 0;
    await syncRecord(vault).save({
      ...syncRecord(vault).value,
      at: Date.now(),
      clockOffsetMs: vault.api.transport.clockOffsetMs,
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
    await keys?.upload().catch(ignore);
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

/** Syncs now. A sync that is already running may have missed what the caller is after, so it is not joined. */
export async function sync(vault: Vault): Promise<void> {
  const own = state(vault);
  if (own.running) await own.running.catch(ignore);
  await (own.running ??= run(vault).finally(() => (own.running = undefined)));
}

/** Syncs if the index is no longer fresh, and the server is not being left in peace after a failure. Ends when no sync is running. */
export async function syncIfDue(vault: Vault): Promise<void> {
  const { running, retryAt } = state(vault);
  const { at } = syncRecord(vault).value;
  // Each unlock gets a sync, which also logs in before a fill has to wait for that.
  const fresh = !syncStatus(vault).problem && at >= vault.keys.unlockedAt && Math.abs(Date.now() - at) < FRESH_FOR_MS;
  await (running ?? (!fresh && Date.now() >= retryAt ? sync(vault) : undefined))?.catch(ignore);
}
