import {
  getResourceWithSecret,
  IDS_PER_REQUEST,
  listResourcesWithSecrets,
  type Resource,
} from '../../passbolt/resources';
import { isTransient } from '../../passbolt/transport';
import { decrypt } from '../../pgp/messages';
import { ignore, sleep } from '../../primitives/async';
import { chunks } from '../../primitives/collections';
import { Consent } from '../../problems/consent';
import { hasCode, LatchkeyError, type Problem, toProblem } from '../../problems/errors';
import type { Content, Original } from '../items/content';
import { decodeItem } from '../items/decode';
import type { Item } from '../items/item';
import { addNotes } from '../items/item-notes';
import type { Slug } from '../items/types';
import { catalogOf } from '../sync/fetch-catalog';
import { beforeSync } from '../sync/pace';
import { absorbRow, describedItem, forgetRow, readMetadata } from '../sync/rows';
import { syncStatus } from '../sync/sync-state';
import { machineKeysFor, refreshMetadataKeys } from '../trust/metadata-keys';
import { type Signer, signerOf } from '../trust/signatures';
import { compareWithHistory, type Evidence, type Purpose } from '../trust/since-last-use';
import { forgetLostItem } from '../undo/forget';
import { dropAllVersions } from '../undo/shelf-of-versions';
import type { Vault } from '../vault';
import { assertOfflineSessionOpen, dropOfflineCopies, dropOfflineCopy, offlineCopy } from './offline-copies';

/** An item whose secret fits its type and whose signatures did not fail. Only this module makes one. */
export interface OpenedItem {
  row: Resource;
  item: Item;
  type: Slug;
  content: Content;
  original: Original;
  /** The secret exactly as it was written, for encrypting to someone else. */
  plaintext: string;
  /** Null when the secret is unverified. */
  signer: Signer | null;
}

/** With a copy at hand, a silent server is not waited for long. */
const PATIENCE_WITH_COPY_MS = 4000;

const copies = new WeakSet<Resource>();

async function impatience({ account }: Vault): Promise<never> {
  await sleep(PATIENCE_WITH_COPY_MS);
  throw new LatchkeyError('timeout', new URL(account.server.url).host);
}

async function decryptSecret(vault: Vault, row: Resource) {
  const ciphertext = row.secrets?.[0]?.data;
  if (!ciphertext) throw new LatchkeyError('secretMissing');
  return { ciphertext, secret: await decrypt(ciphertext, await vault.key()) };
}

async function decryptRow(
  vault: Vault,
  row: Resource,
  consent: Consent,
): Promise<{ opened: OpenedItem; evidence: Evidence }> {
  const reading = decryptSecret(vault, row);
  reading.catch(ignore);
  const { described, message } = await readMetadata(vault, row).catch(async (error: unknown) => {
    if (!hasCode(error, 'metadataKeyMissing')) throw error;
    await refreshMetadataKeys(vault).catch(ignore);
    return readMetadata(vault, row);
  });
  // A copy may be older than the index, and must not take it back.
  const item = copies.has(row) ? describedItem(row, described) : await absorbRow(vault, row, described);
  if (!item.type) throw new LatchkeyError('unknownType');
  const { ciphertext, secret } = await reading;

  const machineKeys = await machineKeysFor(vault, row);
  const [secretSigner, metadataSigner] = await Promise.all([
    signerOf(vault, secret, consent, machineKeys),
    message ? signerOf(vault, message, consent, machineKeys) : null,
  ]);
  const decoded = decodeItem(item.type, described, secret.text, item.expires);
  return {
    opened: { row, item, type: item.type, ...decoded, plaintext: secret.text, signer: secretSigner },
    evidence: { item, ciphertext, secret, secretSigner, metadata: message, metadataSigner },
  };
}

async function fetchRow(vault: Vault, id: string, purpose: Purpose): Promise<Resource> {
  const request = catalogOf(vault).then(() => getResourceWithSecret(vault.api, id));
  request.catch(ignore);
  const copy = purpose === 'write' ? undefined : await offlineCopy(vault, id);
  try {
    const row = await (copy ? Promise.race([request, impatience(vault)]) : request);
    if (row.id !== id) throw new LatchkeyError('garbledReply');
    return row;
  } catch (error) {
    if (hasCode(error, 'notFound')) {
      forgetRow(vault, id);
      await Promise.all([dropOfflineCopy(vault, id), forgetLostItem(vault, id), vault.index.save()]);
    }
    if (hasCode(error, 'suspended'))
      await Promise.all([dropOfflineCopies(vault.platform.shelf), dropAllVersions(vault.platform.shelf)]);
    if (!isTransient(error)) throw error;
    syncStatus(vault).problem = toProblem(error);
    vault.platform.changed();
    if (!copy) throw error;
    assertOfflineSessionOpen(vault);
    copies.add(copy);
    return copy;
  }
}

/** Judges a row that came with its secret, and stops for whatever the user must agree to first. */
export async function openRow(
  vault: Vault,
  row: Resource,
  purpose: Purpose,
  consent: Consent,
  traceless = false,
): Promise<OpenedItem> {
  const { opened, evidence } = await decryptRow(vault, row, consent);
  const { concerns, remember } = await compareWithHistory(vault, evidence, purpose);
  consent.require(concerns);
  if (!traceless) remember();
  return opened;
}

/** For passing a secret on as it is, which needs no understanding of it. The caller puts the concerns to the user. */
export async function readToPassOn(vault: Vault, row: Resource, consent: Consent) {
  const { ciphertext, secret } = await decryptSecret(vault, row);
  const secretSigner = await signerOf(vault, secret, consent);
  const evidence = { item: await absorbRow(vault, row), ciphertext, secret, secretSigner, metadataSigner: null };
  return { plaintext: secret.text, ...(await compareWithHistory(vault, evidence, 'view')) };
}

export async function passwordNote(vault: Vault, item: Item, password: string) {
  return { hash: await vault.store.keyedHash(`${item.id} ${password}`), modified: item.modified };
}

/**
 * Fetches, decrypts and verifies one item for one use. The server logs it as a read.
 * @param traceless for a private window: this device notes nothing of the use.
 */
export async function openItem(
  vault: Vault,
  id: string,
  purpose: Purpose,
  consent: Consent,
  traceless = false,
): Promise<OpenedItem> {
  const opening = fetchRow(vault, id, purpose).then((row) => openRow(vault, row, purpose, consent, traceless));
  const opened = await beforeSync(vault, opening);
  if (traceless) return opened;
  const keep = async () => {
    const password = await passwordNote(vault, opened.item, opened.content.password);
    await Promise.all([addNotes(vault, id, { password }), vault.index.save()]);
  };
  // After the caller has had its turn, which does not wait for the disk.
  setTimeout(() => keep().catch(ignore));
  return opened;
}

export type BulkResult = { id: string } & ({ opened: OpenedItem } | { problem: Problem });

/** Reads many items without questions and without counting as a use. The caller reports the unverified ones. */
export async function openMany(vault: Vault, ids: string[]): Promise<BulkResult[]> {
  const results: BulkResult[] = [];
  for (const batch of chunks(ids, IDS_PER_REQUEST)) {
    const rows = new Map((await listResourcesWithSecrets(vault.api, batch)).map((row) => [row.id, row]));
    const open = async (id: string): Promise<BulkResult> => {
      try {
        const row = rows.get(id);
        if (!row) throw new LatchkeyError('notFound');
        return { id, opened: (await decryptRow(vault, row, new Consent())).opened };
      } catch (error) {
        const { code, details } = toProblem(error);
        return { id, problem: { code, details } };
      }
    };
    for (const id of batch) results.push(await open(id));
  }
  return results;
}
