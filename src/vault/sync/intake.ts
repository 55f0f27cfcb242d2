import type { Resource } from '../../passbolt/resources';
import { decrypt } from '../../pgp/messages';
import { quickRead, quickReadWithSessionKey } from '../../pgp/quick-read';
import { ignore, lazy } from '../../primitives/async';
import { groupBy } from '../../primitives/collections';
import { LatchkeyError } from '../../problems/errors';
import { serverHas } from '../account/catalog';
import { decodeMetadata } from '../items/decode';
import type { Item } from '../items/item';
import { withTagsOf } from '../tags/read';
import { keyToRead } from '../trust/metadata-keys';
import { Vault } from '../vault';
import { Pace } from './pace';
import { describedItem, itemWithoutDecrypting, putItem, unreadableItem } from './rows';
import { SessionKeys } from './session-keys';
import { syncRecord, syncStatus } from './sync-state';

const MAX_ITEMS = 250_000;
/** Fewer changed rows than this are quicker to decrypt than the session-key bundle is to fetch. */
const WORTH_A_BUNDLE = 25;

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

/** Takes one sync's rows into the index. What it has done is saved as it goes, so a stopped worker resumes. */
export class Intake {
  readonly seen = new Set<string>();
  private sessionKeys: SessionKeys | undefined;
  private decrypted = 0;
  private readonly pace: Pace;

  /** @param keysInForce ends when the metadata keys are known. */
  constructor(
    private readonly vault: Vault,
    private readonly keysInForce: Promise<unknown>,
  ) {
    this.pace = new Pace(vault);
    syncStatus(vault).written.clear();
    syncStatus(vault).retagged.clear();
  }

  readonly fetchSessionKeys = lazy(async () => {
    const keys = new SessionKeys(this.vault);
    this.sessionKeys = await keys.fetch().then(() => keys, ignore);
  });

  /** @param total the rows in the whole list, of which progress is shown once there is much to do. */
  async absorb(rows: Resource[], total: number): Promise<void> {
    const { vault } = this;
    if (total > MAX_ITEMS) throw new LatchkeyError('vaultTooLarge', `${MAX_ITEMS}`);
    await this.keysInForce;
    const stale: Resource[] = [];
    for (const row of rows) {
      const item = itemWithoutDecrypting(vault, row);
      if (item) await this.take(row, item);
      else stale.push(row);
    }
    const isMuch = (this.decrypted += stale.length) >= (syncRecord(vault).value.at ? WORTH_A_BUNDLE : 1);
    if (isMuch && serverHas(vault, 'metadata')) await this.fetchSessionKeys();
    const open = async (slice: Resource[]) => {
      if (vault.closed) throw new LatchkeyError('locked');
      const opening = slice.map(async (row) => ({ row, item: await decryptRow(vault, row, this.sessionKeys) }));
      for (const { row, item } of await Promise.all(opening)) await this.take(row, item);
      if (isMuch) syncStatus(vault).progress = { done: Math.min(this.seen.size, total), total };
      vault.platform.changed();
    };
    const opener = (row: Resource) => (this.sessionKeys?.has(row.id) ? 'session key' : `${row.metadata_key_type}`);
    for (const [kind, alike] of groupBy(stale, opener)) await this.pace.inSlices(kind, alike, open);
  }

  /** Takes out items that the server no longer gives, but for any that was written since it said so. */
  drop(ids: string[]): void {
    for (const id of ids) if (!syncStatus(this.vault).written.has(id)) this.vault.index.remove(id);
  }

  async shareSessionKeys(): Promise<void> {
    await this.sessionKeys?.upload().catch(ignore);
  }

  private async take(row: Resource, untagged: Item): Promise<void> {
    const { written, retagged } = syncStatus(this.vault);
    const item = await withTagsOf(this.vault, retagged.has(row.id) ? { id: row.id } : row, untagged);
    this.seen.add(item.id);
    if (!written.has(item.id)) await putItem(this.vault, item);
  }
}
