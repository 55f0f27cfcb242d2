// Items put straight into the store, encrypted and signed as the official extension does it.
import { readPrivateKey } from 'openpgp';
import {
  defaultSlug,
  encodeEdit,
  encodeItem,
  type ItemContent,
  metadataMembers,
  type PlainItem,
  secretText,
  type SharedKey,
} from '../../client/item-encoding';
import type { Slug } from '../../client/item-types';
import { parseKey, seal, unlock, unseal } from '../../client/pgp';
import { readStrictly, type StoredItem } from '../../client/strict-reader';
import { asDate } from '../http/input';
import { newPermission, usersOf } from '../model/access';
import * as items from '../model/items';
import { copyOf, liveMetadataKeys } from '../model/metadata-keys';
import { move } from '../model/tree';
import { gpgkeyOf } from '../model/users';
import { isOn } from '../plugins';
import { formatDate, type State } from '../state';
import { found, type SampleUser } from './people';

export interface Share {
  user?: SampleUser;
  groupId?: string;
  type: 1 | 7 | 15;
}

export interface SampleItem extends ItemContent {
  folderId?: string;
  favourite?: boolean;
  expired?: string;
  shareWith?: Share[];
  /** By default the user's own key, unless the item is shared or the settings forbid it. */
  metadataKey?: 'user' | 'shared';
}

export function activeSharedKey(state: State): SharedKey {
  const { id } = found(
    liveMetadataKeys(state).findLast((key) => !key.expired),
    'active metadata key',
  );
  return { id, key: found(state.metadataSecrets.get(id), 'private metadata key') };
}

/** Adds to the item's permissions, in place of any that the same people or groups had. */
export function share(state: State, sharer: SampleUser, itemId: string, shares: Share[]): void {
  const added = shares.map(({ user, groupId, type }) =>
    newPermission(state, itemId, {
      aro: user ? 'User' : 'Group',
      aro_foreign_key: found(user?.id ?? groupId, 'group'),
      type,
    }),
  );
  const kept = state.store.permissions
    .of(itemId)
    .filter((row) => !added.some((other) => other.aro_foreign_key === row.aro_foreign_key));
  items.setPermissions(state, sharer.id, itemId, [...kept, ...added]);
}

async function sealMetadata(state: State, writer: SampleUser, item: PlainItem, personal: boolean): Promise<StoredItem> {
  const members = await metadataMembers(
    item,
    await unlock(writer),
    personal ? undefined : activeSharedKey(state),
    state.now(),
  );
  return members.metadata_key_id === null ? { ...members, metadata_key_id: gpgkeyOf(state, writer.id)?.id } : members;
}

async function sealSecrets(state: State, writer: SampleUser, item: PlainItem, userIds: Iterable<string>) {
  const options = { signers: [await unlock(writer)], date: state.now() };
  const secrets: items.Secrets = new Map();
  for (const id of userIds) {
    secrets.set(
      id,
      await seal(secretText(item), await parseKey(found(gpgkeyOf(state, id), 'user key').armored_key), options),
    );
  }
  return secrets;
}

/** Applies what a sample item says beyond its content. */
async function arrange(state: State, user: SampleUser, id: string, item: PlainItem, sample: Partial<SampleItem>) {
  const { favorites, resources } = state.store;
  if (sample.folderId) move(state, id, user.id, sample.folderId);
  if (sample.shareWith) share(state, user, id, sample.shareWith);
  const newcomers = [...usersOf(state, id)].filter((userId) => !items.secretOf(state, id, userId));
  items.addSecrets(state, id, user.id, await sealSecrets(state, user, item, newcomers));
  if (sample.favourite !== undefined) favorites.deleteOf(id, (row) => row.user_id === user.id);
  if (sample.favourite)
    favorites.add({ ...state.dated(), user_id: user.id, foreign_key: id, foreign_model: 'Resource' });
  if (sample.expired) {
    found(resources.get(id), 'item').expired = asDate(sample.expired) ?? formatDate(new Date(sample.expired));
  }
}

export function addFolder(
  state: State,
  owner: SampleUser,
  name: string,
  options: { parentId?: string; shareWith?: Share[] } = {},
) {
  const { id } = items.createFolder(state, owner.id, name, options.parentId ?? null);
  share(state, owner, id, options.shareWith ?? []);
  return id;
}

export async function encryptFolderName(state: State, owner: SampleUser, id: string): Promise<void> {
  const folder = found(state.store.folders.get(id), 'folder');
  const text = JSON.stringify({ object_type: 'PASSBOLT_FOLDER_METADATA', name: folder.name, color: null });
  const metadata = await seal(text, await unlock(owner), { signers: [state.serverKey], date: state.now() });
  delete folder.name;
  Object.assign(folder, { metadata, metadata_key_id: gpgkeyOf(state, owner.id)?.id, metadata_key_type: 'user_key' });
}

function usualSlug({ settings }: State, sample: SampleItem): Slug {
  return isOn(settings, 'resourceTypes')
    ? defaultSlug(sample, isOn(settings, 'metadata') ? 'v5' : 'v4')
    : 'password-string';
}

export async function addItem(state: State, owner: SampleUser, sample: SampleItem): Promise<string> {
  const item = encodeItem(sample.type ?? usualSlug(state, sample), sample);
  const canBePersonal = !sample.shareWith?.length && state.settings.metadataKeys.allow_usage_of_personal_keys;
  const members = await sealMetadata(
    state,
    owner,
    item,
    sample.metadataKey ? sample.metadataKey === 'user' : canBePersonal,
  );
  const secret = found((await sealSecrets(state, owner, item, [owner.id])).get(owner.id), 'secret');
  const { id } = items.createResource(state, owner.id, members, secret);
  await arrange(state, owner, id, item, sample);
  return id;
}

export async function readItem(state: State, reader: SampleUser, id: string): Promise<PlainItem> {
  const user = await unlock(reader);
  async function shared(keyId: string) {
    const copy = found(copyOf(state, keyId, reader.id), `metadata key copy for ${reader.username}`);
    const { armored_key } = JSON.parse(await unseal(copy.data, user)) as { armored_key: string };
    return readPrivateKey({ armoredKey: armored_key });
  }
  const row = found(state.store.resources.get(id), 'item');
  const secret = found(items.secretOf(state, id, reader.id), `secret for ${reader.username}`);
  return readStrictly(row, secret.data, { user, shared });
}

export async function editItem(state: State, editor: SampleUser, id: string, changes: Partial<SampleItem>) {
  const previous = await readItem(state, editor, id);
  const item = encodeEdit(previous, changes);
  const row = found(state.store.resources.get(id), 'item');
  const staysPersonal = row.metadata_key_type === 'user_key' && !changes.shareWith?.length;
  const members = await sealMetadata(
    state,
    editor,
    item,
    changes.metadataKey ? changes.metadataKey === 'user' : staysPersonal,
  );
  const isNewSecret = secretText(item) !== secretText(previous);
  const secrets = isNewSecret ? await sealSecrets(state, editor, item, usersOf(state, id)) : undefined;
  const resource = items.setMetadata(state, row, editor.id, members);
  if (secrets) items.replaceSecrets(state, resource, editor.id, secrets);
  await arrange(state, editor, id, item, changes);
}
