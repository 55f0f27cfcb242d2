import type { PrivateKey } from 'openpgp';
import { fingerprintOf, parseKey, seal } from '../../client/pgp';
import type { State } from '../state';
import type { KeyCopyRow, MetadataKeyRow } from '../store';
import { gpgkeyOf } from './users';

export interface Signer {
  id: string;
  key: PrivateKey;
}

export function addMetadataKey(state: State, key: PrivateKey, creatorId: string | null): MetadataKeyRow {
  const members = {
    fingerprint: fingerprintOf(key),
    armored_key: key.toPublic().armor(),
    expired: null,
    deleted: null,
  };
  const row = { ...state.authored(creatorId), ...members };
  state.store.metadataKeys.set(row.id, row);
  state.metadataSecrets.set(row.id, key);
  return row;
}

export const liveMetadataKeys = (state: State): MetadataKeyRow[] =>
  [...state.store.metadataKeys.values()].filter((key) => !key.deleted);

export const copyOf = (state: State, keyId: string, userId: string): KeyCopyRow | undefined =>
  state.store.metadataPrivateKeys.of(userId).find((copy) => copy.metadata_key_id === keyId);

export const missingKeyIds = (state: State, userId: string): string[] =>
  liveMetadataKeys(state).flatMap(({ id }) => (copyOf(state, id, userId) ? [] : [id]));

/** Gives the user a copy of each key that they lack, signed by the server unless a person is named. */
export async function handOverKeys(state: State, userId: string, signer?: Signer): Promise<void> {
  const gpgkey = gpgkeyOf(state, userId);
  const recipient = gpgkey && (await parseKey(gpgkey.armored_key));
  // Someone whose key has expired or been revoked goes without.
  if (!recipient || !(await recipient.getEncryptionKey(undefined, state.now()).catch(() => undefined))) return;
  for (const id of missingKeyIds(state, userId)) {
    const key = state.metadataSecrets.get(id);
    if (!key) continue;
    const content = JSON.stringify({
      object_type: 'PASSBOLT_METADATA_PRIVATE_KEY',
      domain: state.url,
      fingerprint: fingerprintOf(key),
      armored_key: key.armor(),
      passphrase: '',
    });
    const options = { signers: [signer?.key ?? state.serverKey], date: state.now() };
    const data = await seal(content, recipient, options);
    const authored = state.authored(signer?.id ?? null);
    state.store.metadataPrivateKeys.add({ ...authored, metadata_key_id: id, user_id: userId, data });
  }
}

/** What the server does for a new user, which it cannot do under zero knowledge. */
export async function welcome(state: State, userId: string): Promise<void> {
  if (!state.settings.metadataKeys.zero_knowledge_key_share) await handOverKeys(state, userId);
}
