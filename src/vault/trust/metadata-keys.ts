import * as v from 'valibot';
import { listMetadataKeys, type MetadataKeyRow } from '../../passbolt/metadata';
import {
  EncryptionKey,
  fingerprintOf,
  type Key,
  parsePrivateKey,
  parsePublicKey,
  type PrivateKey,
  unlockKey,
} from '../../pgp/keys';
import { decrypt, type Decrypted, isSignedBy } from '../../pgp/messages';
import { unique } from '../../primitives/collections';
import { Consent } from '../../problems/consent';
import { LatchkeyError } from '../../problems/errors';
import { parseJson } from '../../text/json';
import { catalogRecord, changeCatalog, serverHas } from '../account/catalog';
import { perVault, type Vault } from '../vault';
import { keyOf, pinsRecord } from './pins';
import { signerOf } from './signatures';

const Copy = v.object({
  object_type: v.literal('PASSBOLT_METADATA_PRIVATE_KEY'),
  armored_key: v.string(),
  passphrase: v.nullish(v.string(), ''),
});

interface OpenedCopy {
  key: PrivateKey;
  message: Decrypted;
}

/** Whose key encrypts a row's metadata. */
export interface KeyReference {
  metadata_key_id?: string | null;
  metadata_key_type?: string | null;
}

const openedCopies = perVault(() => new Map<string, Promise<OpenedCopy>>());

async function readCopy(vault: Vault, row: MetadataKeyRow, data: string): Promise<OpenedCopy> {
  try {
    const message = await decrypt(data, await vault.key());
    const copy = v.parse(Copy, parseJson(message.text));
    const key = await unlockKey(await parsePrivateKey(copy.armored_key), copy.passphrase);
    if (fingerprintOf(key) === row.fingerprint) return { key, message };
  } catch {
    // Whatever is wrong with the copy, the remedy is the same.
  }
  throw new LatchkeyError('metadataKeyBroken');
}

export function openCopy(vault: Vault, row: MetadataKeyRow | undefined): Promise<OpenedCopy> {
  const data = row?.metadata_private_keys[0]?.data;
  if (!row || !data) return Promise.reject(new LatchkeyError('metadataKeyMissing'));
  const name = row.fingerprint + data;
  const opened = openedCopies(vault).get(name) ?? readCopy(vault, row, data);
  openedCopies(vault).set(name, opened);
  return opened;
}

const rowsOf = (vault: Vault): MetadataKeyRow[] => catalogRecord(vault).value?.metadataKeys ?? [];

/** Any key will do for reading, a retired one too. */
export async function keyToRead(vault: Vault, reference: KeyReference): Promise<PrivateKey> {
  if (reference.metadata_key_type === 'user_key') return vault.key();
  return (
    await openCopy(
      vault,
      rowsOf(vault).find(({ id }) => id === reference.metadata_key_id),
    )
  ).key;
}

/** The keys that honestly sign a row without being a person's: the server's, and the row's shared metadata key. */
export async function machineKeysFor(vault: Vault, row: KeyReference): Promise<Key[]> {
  const shared = row.metadata_key_type === 'shared_key' ? [await keyToRead(vault, row)] : [];
  return [await keyOf(vault, vault.account.server), ...shared];
}

export const isActive = ({ expired, deleted }: MetadataKeyRow): boolean => !expired && !deleted;

const newestActive = (rows: MetadataKeyRow[]): MetadataKeyRow | undefined =>
  rows.filter(isActive).sort((a, b) => Date.parse(b.created) - Date.parse(a.created))[0];

/** Pins the first key ever seen, and remembers for good which ones were retired. */
export async function noticeMetadataKeys(vault: Vault, rows: MetadataKeyRow[]): Promise<void> {
  const pins = await pinsRecord(vault);
  const before = pins.value.metadata;
  const retired = unique([...before.retired, ...rows.filter((row) => !isActive(row)).map((row) => row.fingerprint)]);
  const current = before.current ?? newestActive(rows)?.fingerprint ?? null;
  if (current === before.current && retired.length === before.retired.length) return;
  pins.value.metadata = { ...before, current, retired };
  await pins.save();
}

export async function refreshMetadataKeys(vault: Vault): Promise<void> {
  if (!serverHas(vault, 'metadata')) return;
  const metadataKeys = await listMetadataKeys(vault.api);
  await noticeMetadataKeys(vault, metadataKeys);
  await changeCatalog(vault, { metadataKeys });
}

/** The key to write shared metadata with. It must be the pinned one, vouched for, and never one that was retired. */
export async function keyToWrite(vault: Vault, consent: Consent) {
  const row = newestActive(rowsOf(vault));
  const { key, message } = await openCopy(vault, row);
  const pins = await pinsRecord(vault);
  const { current, retired } = pins.value.metadata;
  if (!row || retired.includes(row.fingerprint)) throw new LatchkeyError('metadataKeyRollback');

  const serverKey = await keyOf(vault, vault.account.server);
  const vouched =
    (await signerOf(vault, message, consent, [serverKey])) !== null ||
    (await isSignedBy(message, serverKey)) ||
    pins.value.metadata.accepted === row.fingerprint;
  if (row.fingerprint !== current || !vouched) {
    const pinned = row.fingerprint === current ? null : current;
    consent.require([
      { kind: 'metadataKey', owner: new URL(vault.account.server.url).host, pinned, offered: row.fingerprint },
    ]);
    pins.value.metadata = { current: row.fingerprint, accepted: row.fingerprint, retired };
    await pins.save();
  }

  // The listed public key carries any revocation. The one in the private copy is what we have checked.
  const listed = await parsePublicKey(row.armored_key);
  if (!listed || fingerprintOf(listed) !== row.fingerprint) throw new LatchkeyError('metadataKeyBroken');
  await EncryptionKey.check(listed, vault.now(), row.fingerprint);
  return { id: row.id, key, recipient: await EncryptionKey.check(key.toPublic(), vault.now(), row.fingerprint) };
}
