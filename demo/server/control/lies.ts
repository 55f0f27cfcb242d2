// What a server that has been taken over could do. The sample keys only supply plain text to build the lies from.
import * as openpgp from 'openpgp';
import { findSlug, hasBareSecret, holds, ITEM_TYPES } from '../../client/item-types';
import { parseKey, seal, type SealOptions, unlock, unseal } from '../../client/pgp';
import type { StoredItem } from '../../client/strict-reader';
import { newMember } from '../model/groups';
import { secretOf, setMetadata } from '../model/items';
import { generateServerKey, generateStrangerKey } from '../model/keys';
import { setUserKey } from '../model/users';
import { DAY, type LoginLie, type State } from '../state';
import type { ResourceRow } from '../store';
import { activeSharedKey } from './items';
import { found, type People, type SampleUser } from './people';
import { introduceMetadataKey } from './rotation';

export type Lies = ReturnType<typeof createLies>;

function v4TypeId(v5TypeId: string): string {
  const slug = found(findSlug(v5TypeId), 'type');
  if (hasBareSecret(slug)) return ITEM_TYPES['password-string'].id;
  if (!holds(slug, 'totp')) return ITEM_TYPES['password-and-description'].id;
  return ITEM_TYPES[holds(slug, 'password') ? 'password-description-totp' : 'totp'].id;
}

export function createLies(state: State, people: People) {
  const { store } = state;
  const secret = (id: string, reader: SampleUser) => found(secretOf(state, id, reader.id), 'secret');
  const resource = (id: string) => found(store.resources.get(id), 'item');
  const keyOf = (userId: string | null) => unlock(found(people.byId.get(userId ?? ''), 'sample user'));
  const restate = (row: ResourceRow, members: StoredItem) => void setMetadata(state, row, row.modified_by, members);

  async function reseal(id: string, reader: SampleUser, options: SealOptions): Promise<void> {
    const [row, key] = [secret(id, reader), await unlock(reader)];
    row.data = await seal(await unseal(row.data, key), key, { ...options, date: state.now() });
  }

  async function openMetadata(row: ResourceRow) {
    const key = state.metadataSecrets.get(row.metadata_key_id ?? '') ?? (await keyOf(row.created_by));
    const text = await unseal(found(row.metadata, 'v5 item'), key);
    return { key, content: JSON.parse(text) as { name: string; username?: string; uris?: string[] } };
  }

  return {
    async changeServerKey(): Promise<void> {
      state.serverKey = await generateServerKey();
    },

    loginReply(mode: LoginLie | undefined): void {
      state.loginLie = mode;
    },

    duoAddress(address: string): void {
      state.duoLie = address;
    },

    unsignedSecret: (id: string, reader: SampleUser) => reseal(id, reader, {}),

    strangerSignedSecret: async (id: string, reader: SampleUser) =>
      reseal(id, reader, { signers: [await generateStrangerKey()] }),

    secretSignedBy: async (id: string, reader: SampleUser, signer: SampleUser) =>
      reseal(id, reader, { signers: [await unlock(signer)] }),

    /** The writer's real signature, but of another text. */
    async brokenSignature(id: string, reader: SampleUser): Promise<void> {
      const message = await openpgp.createMessage({ text: 'another text' });
      const signingKeys = await keyOf(secret(id, reader).modified_by);
      const armoredSignature = await openpgp.sign({ message, signingKeys, detached: true, date: state.now() });
      await reseal(id, reader, { signature: await openpgp.readSignature({ armoredSignature }) });
    },

    /** Serves the secret of `fromId` as that of `toId` too. */
    swapSecret(fromId: string, toId: string, reader: SampleUser): void {
      secret(toId, reader).data = secret(fromId, reader).data;
    },

    async downgradeToV4(id: string): Promise<void> {
      const row = resource(id);
      const { name, username = null, uris } = (await openMetadata(row)).content;
      const resource_type_id = v4TypeId(row.resource_type_id);
      restate(row, { resource_type_id, name, username, uri: uris?.[0] ?? null, description: null });
    },

    /** Shared metadata is signed with the metadata key alone, and personal metadata not at all. */
    async addAddress(id: string, uri: string): Promise<void> {
      const row = resource(id);
      const { key, content } = await openMetadata(row);
      const text = JSON.stringify({ ...content, uris: [...(content.uris ?? []), uri] });
      const signers = row.metadata_key_type === 'shared_key' ? [key] : [];
      row.metadata = await seal(text, key, { signers, date: state.now() });
      state.touch(row, row.modified_by);
    },

    async garbleMetadata(id: string): Promise<void> {
      const row = resource(id);
      row.metadata = await seal('not JSON {', (await openMetadata(row)).key);
      state.touch(row, row.modified_by);
    },

    /** The holder of the new key gets the user's secrets too, so that they can go on to edit and share. */
    async changeUserKey(user: SampleUser): Promise<SampleUser> {
      store.metadataPrivateKeys.deleteOf(user.id);
      const changed = await people.giveKey(people.row(user), { passphrase: user.passphrase });
      const [before, after] = [await unlock(user), await unlock(changed)];
      for (const row of [...store.secrets.values()].filter(({ user_id }) => user_id === user.id)) {
        row.data = await seal(await unseal(row.data, before), after, { signers: [after], date: state.now() });
      }
      return changed;
    },

    /** The key expires a second from now, so what it has signed so far was signed while it was valid. */
    async expireUserKey(user: SampleUser): Promise<void> {
      const privateKey = await unlock(user);
      const created = privateKey.getCreationTime().getTime();
      const expires = (state.seconds() + 1) * 1000;
      const { publicKey } = await openpgp.reformatKey({
        privateKey,
        userIDs: privateKey.users.flatMap(({ userID }) => (userID ? [{ name: userID.name, email: userID.email }] : [])),
        keyExpirationTime: (expires - created) / 1000,
        date: new Date(Math.max(created, expires - DAY)),
        format: 'object',
      });
      await setUserKey(state, people.row(user), publicKey);
      await new Promise((resolve) => setTimeout(resolve, expires - state.now().getTime() + 10));
    },

    async revokeUserKey(user: SampleUser): Promise<void> {
      const { publicKey } = await openpgp.revokeKey({ key: await unlock(user), date: state.now() });
      await setUserKey(state, people.row(user), await parseKey(publicKey));
    },

    /** The active key vanishes, and a new one arrives with copies that only the server has signed. */
    async replaceMetadataKey(): Promise<void> {
      store.metadataKeys.delete(activeSharedKey(state).id);
      await introduceMetadataKey(state);
    },

    /** The last retired key is active and unrevoked again, and its successor is gone. */
    rollBackMetadataKey(): void {
      const retired = found(
        [...store.metadataKeys.values()].findLast((key) => key.expired),
        'retired metadata key',
      );
      store.metadataKeys.delete(activeSharedKey(state).id);
      retired.armored_key = found(state.metadataSecrets.get(retired.id), 'private metadata key').toPublic().armor();
      retired.expired = null;
    },

    /** The newcomer has no secrets until somebody saves an item of the group. */
    insertGroupMember(groupId: string, user: SampleUser): void {
      store.groupUsers.add(newMember(state, groupId, user.id, false));
    },
  };
}
