// Thousands of samples in a second or two.
import { defaultSlug, encodeItem, secretText } from '../../client/item-encoding';
import { ITEM_TYPES } from '../../client/item-types';
import { parseKey, unlock } from '../../client/pgp';
import { usersOf } from '../model/access';
import { addSecrets, createResource } from '../model/items';
import { quickSealer } from '../quick-seal';
import { formatDate, type State } from '../state';
import { activeSharedKey, type SampleItem, share } from './items';
import { found, type People, type SampleUser } from './people';

export interface DatedItem extends Omit<SampleItem, 'favourite' | 'expired' | 'metadataKey'> {
  modified: Date;
}

/** Items of the version 5 types, under the shared key. Everyone must have a Curve25519 key. */
export async function addManyItems(state: State, people: People, owner: SampleUser, samples: DatedItem[]) {
  const [writer, shared] = [await unlock(owner), activeSharedKey(state)];
  const sealMetadata = await quickSealer(shared.key, [writer, shared.key], state.seconds());
  const sealers = new Map<string, (text: string) => string>();
  for (const { id, armoredPublicKey } of people.byId.values()) {
    sealers.set(id, await quickSealer(await parseKey(armoredPublicKey), [writer], state.seconds()));
  }
  for (const sample of samples) {
    const item = encodeItem(sample.type ?? defaultSlug(sample, 'v5'), sample);
    const modified = formatDate(sample.modified);
    const members = {
      created: modified,
      modified,
      resource_type_id: ITEM_TYPES[item.slug].id,
      metadata: sealMetadata(JSON.stringify(item.metadata)),
      metadata_key_id: shared.id,
      metadata_key_type: 'shared_key' as const,
    };
    const { id } = createResource(state, owner.id, members, '', sample.folderId);
    share(state, owner, id, sample.shareWith ?? []);
    const others = [...usersOf(state, id)].filter((userId) => userId !== owner.id);
    addSecrets(state, id, owner.id, new Map(others.map((userId) => [userId, ''])));
    // Few of the secrets are ever read, so each is sealed when it first is.
    for (const row of state.store.secrets.of(id)) {
      let data: string | undefined;
      Object.defineProperty(row, 'data', {
        get: () => (data ??= found(sealers.get(row.user_id), 'user')(secretText(item))),
        set: (value: string) => (data = value),
      });
    }
  }
}
