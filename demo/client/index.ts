// A small Passbolt client that prepares and checks items, on the practice server or a real one.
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
} from './item-encoding';
import { isV5, type Slug } from './item-types';
import { parseKey, seal, unlock, unseal } from './pgp';
import { type Account, Session } from './session';
import { type ReaderKeys, readMetadata, readStrictly, type StoredItem } from './strict-reader';

export interface Grant {
  userId?: string;
  groupId?: string;
  type: 1 | 7 | 15;
}

export interface NewItem extends ItemContent {
  folderId?: string;
  favourite?: boolean;
  expired?: string;
  shareWith?: Grant[];
  metadataKey?: 'user' | 'shared';
}

interface User {
  id: string;
  username: string;
  profile: { first_name: string; last_name: string };
  role: { name: string };
  gpgkey: { id: string; armored_key: string; fingerprint: string };
}
type Resource = StoredItem & { id: string; folder_parent_id: string | null; expired: string | null };
type Folder = { id: string; name: string; folder_parent_id: string | null };
type Permission = { id: string; aro: 'User' | 'Group'; aro_foreign_key: string; type: 1 | 7 | 15 };
type MetadataKey = { id: string; created: string; expired: string | null; metadata_private_keys: { data: string }[] };
type TypeSettings = { default_resource_types: 'v4' | 'v5' };

export type Client = Awaited<ReturnType<typeof connect>>;

const asPermissions = (grants: Grant[], aco: string, id: string) =>
  grants.map(({ userId, groupId, type }) => ({
    is_new: true,
    aco,
    aco_foreign_key: id,
    aro: groupId ? 'Group' : 'User',
    aro_foreign_key: groupId ?? userId,
    type,
  }));

export async function connect(account: Account) {
  const session = new Session(account);
  const key = await unlock(account);
  const get = <Body>(path: string) => session.call<Body>('GET', path);
  const me = await get<User>('/users/me.json');

  const metadataKeys = () => get<MetadataKey[]>('/metadata/keys.json?contain[metadata_private_keys]=1');

  async function openMetadataKey(listed?: MetadataKey): Promise<SharedKey> {
    const copy = listed?.metadata_private_keys[0];
    if (!listed || !copy) throw new Error(`${me.username} has no copy of the metadata key.`);
    const { armored_key } = JSON.parse(await unseal(copy.data, key)) as { armored_key: string };
    return { id: listed.id, key: await readPrivateKey({ armoredKey: armored_key }) };
  }

  function readerKeys(): ReaderKeys {
    const opened = new Map<string, Promise<SharedKey>>();
    const open = async (id: string) => openMetadataKey((await metadataKeys()).find((listed) => listed.id === id));
    return {
      user: key,
      async shared(id) {
        const shared = opened.get(id) ?? open(id);
        opened.set(id, shared);
        return (await shared).key;
      },
    };
  }

  async function members(item: PlainItem, personal: boolean) {
    if (!isV5(item.slug)) return metadataMembers(item, key);
    const settings = await get<{ allow_usage_of_personal_keys: boolean }>('/metadata/keys/settings.json');
    if (personal && settings.allow_usage_of_personal_keys) return metadataMembers(item, key, undefined, session.now());
    const active = (await metadataKeys()).filter(({ expired }) => !expired);
    const newest = active.sort((a, b) => b.created.localeCompare(a.created))[0];
    return metadataMembers(item, key, await openMetadataKey(newest), session.now());
  }

  const secretsFor = (users: User[], item: PlainItem) =>
    Promise.all(
      users.map(async ({ id, gpgkey }) => ({
        user_id: id,
        data: await seal(secretText(item), await parseKey(gpgkey.armored_key), { signers: [key], date: session.now() }),
      })),
    );

  async function share(id: string, item: PlainItem, grants: Grant[]): Promise<void> {
    const permissions = asPermissions(grants, 'Resource', id);
    type Simulation = { changes: { added: { User: { id: string } }[] } };
    const { changes } = await session.call<Simulation>('POST', `/share/simulate/resource/${id}.json`, { permissions });
    const added = await Promise.all(changes.added.map(({ User }) => get<User>(`/users/${User.id}.json`)));
    await session.call('PUT', `/share/resource/${id}.json`, { permissions, secrets: await secretsFor(added, item) });
  }

  async function usualSlug(content: ItemContent): Promise<Slug> {
    type Settings = { passbolt: { plugins: Record<string, { enabled?: unknown } | undefined> } };
    const { plugins } = (await get<Settings>('/settings.json')).passbolt;
    if (!plugins.resourceTypes?.enabled) return 'password-string';
    if (!plugins.metadata?.enabled) return defaultSlug(content, 'v4');
    return defaultSlug(content, (await get<TypeSettings>('/metadata/types/settings.json')).default_resource_types);
  }

  async function load(id: string) {
    const row = await get<Resource>(`/resources/${id}.json`);
    const secret = await get<{ data: string }>(`/secrets/resource/${id}.json`);
    return { row, item: await readStrictly(row, secret.data, readerKeys()) };
  }

  return {
    me,

    async createItem(content: NewItem): Promise<string> {
      const item = encodeItem(content.type ?? (await usualSlug(content)), content);
      const { id } = await session.call<Resource>('POST', '/resources.json', {
        ...(await members(item, !content.shareWith?.length && content.metadataKey !== 'shared')),
        folder_parent_id: content.folderId,
        expired: content.expired,
        secrets: await secretsFor([me], item),
      });
      if (content.shareWith?.length) await share(id, item, content.shareWith);
      if (content.favourite) await session.call('POST', `/favorites/resource/${id}.json`, {});
      return id;
    },

    /** Throws if the official extension would drop the item. */
    async readItem(id: string): Promise<PlainItem & { folderId: string | null; expired: string | null }> {
      const { row, item } = await load(id);
      return { ...item, folderId: row.folder_parent_id, expired: row.expired };
    },

    /** Leaves out what cannot be read. */
    async listItems(): Promise<{ id: string; name: string }[]> {
      const keys = readerKeys();
      const named = async (row: Resource) => ({
        id: row.id,
        name: String((await readMetadata(row, keys)).metadata.name),
      });
      const results = await Promise.allSettled((await get<Resource[]>('/resources.json')).map(named));
      return results.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []));
    },

    /** `shareWith` adds to the people who have access. */
    async editItem(id: string, changes: Partial<ItemContent & Pick<NewItem, 'expired' | 'shareWith'>>): Promise<void> {
      const { row, item: previous } = await load(id);
      const item = encodeEdit(previous, changes);
      const sameSecret = secretText(item) === secretText(previous);
      await session.call('PUT', `/resources/${id}.json`, {
        ...(await members(item, row.metadata_key_type === 'user_key' && !changes.shareWith?.length)),
        expired: changes.expired,
        secrets: sameSecret ? undefined : await secretsFor(await get(`/users.json?filter[has-access]=${id}`), item),
      });
      if (changes.shareWith?.length) await share(id, item, changes.shareWith);
    },

    async createFolder(name: string, options: { parentId?: string; shareWith?: Grant[] } = {}): Promise<string> {
      const { id } = await session.call<Folder>('POST', '/folders.json', { name, folder_parent_id: options.parentId });
      const permissions = asPermissions(options.shareWith ?? [], 'Folder', id);
      if (permissions.length) await session.call('PUT', `/share/folder/${id}.json`, { permissions });
      return id;
    },

    async createGroup(name: string, people: { userId: string; manager?: boolean }[]): Promise<string> {
      const groups_users = people.map(({ userId, manager = false }) => ({ user_id: userId, is_admin: manager }));
      return (await session.call<{ id: string }>('POST', '/groups.json', { name, groups_users })).id;
    },

    listFolders: () => get<Folder[]>('/folders.json'),
    listGroups: () => get<{ id: string; name: string }[]>('/groups.json'),
    permissions: (id: string) => get<Permission[]>(`/permissions/resource/${id}.json`),
    folderPermissions: async (id: string) =>
      (await get<{ permissions: Permission[] }>(`/folders/${id}.json?contain[permissions]=1`)).permissions,
    async removeFromGroup(groupId: string, userId: string): Promise<void> {
      type Group = { name: string; groups_users: { id: string; user_id: string }[] };
      const { name, groups_users } = await get<Group>(`/groups/${groupId}.json?contain[groups_users]=1`);
      const leaving = groups_users.filter(({ user_id }) => user_id === userId).map(({ id }) => ({ id, delete: true }));
      await session.call('PUT', `/groups/${groupId}.json`, { name, groups_users: leaving });
    },
    deleteItem: (id: string) => session.call<null>('DELETE', `/resources/${id}.json`),
    /** The folder's content moves to the root. */
    deleteFolder: (id: string) => session.call<null>('DELETE', `/folders/${id}.json`),
    deleteGroup: (id: string) => session.call<null>('DELETE', `/groups/${id}.json`),
    close: () => session.close(),
  };
}
