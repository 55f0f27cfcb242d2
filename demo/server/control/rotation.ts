import { revokeKey } from 'openpgp';
import { unlock } from '../../client/pgp';
import { generateMetadataKey } from '../model/keys';
import { addMetadataKey, handOverKeys, type Signer } from '../model/metadata-keys';
import { activeUsers } from '../model/users';
import type { State } from '../state';
import { activeSharedKey } from './items';
import { found, type People } from './people';

export async function introduceMetadataKey(state: State, signer?: Signer): Promise<void> {
  addMetadataKey(state, await generateMetadataKey(), signer?.id ?? null);
  for (const user of activeUsers(state)) await handOverKeys(state, user.id, signer);
}

/** The first sample administrator signs the new copies, or the server when there is none. Items keep their key. */
export async function rotateMetadataKey(state: State, people: People): Promise<void> {
  const old = activeSharedKey(state);
  const admin = [...people.byId.values()].find((user) => people.row(user).role === 'admin');
  await introduceMetadataKey(state, admin && { id: admin.id, key: await unlock(admin) });
  const { publicKey } = await revokeKey({ key: old.key, date: state.now() });
  const row = found(state.store.metadataKeys.get(old.id), 'metadata key');
  Object.assign(row, { armored_key: publicKey, expired: state.timestamp() });
  state.touch(row, admin?.id ?? null);
}
