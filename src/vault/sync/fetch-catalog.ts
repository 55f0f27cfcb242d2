import * as v from 'valibot';
import { type FolderRow, listFolders } from '../../passbolt/folders';
import { listMetadataKeys } from '../../passbolt/metadata';
import { getPolicies } from '../../passbolt/policies';
import { displayName, getMe } from '../../passbolt/users';
import { decrypt } from '../../pgp/messages';
import { ignore } from '../../primitives/async';
import { parseJson } from '../../text/json';
import { type Catalog, catalogRecord, changeCatalog } from '../account/catalog';
import { rooted } from '../folders/folder-tree';
import { keyToRead, noticeMetadataKeys } from '../trust/metadata-keys';
import { pinsRecord } from '../trust/pins';
import { perVault, type Vault } from '../vault';

const FolderMetadata = v.object({ object_type: v.literal('PASSBOLT_FOLDER_METADATA'), name: v.string() });

/** A folder whose name cannot be read keeps its place under its id, so that its items stay within reach. */
async function folderName(vault: Vault, row: FolderRow): Promise<string> {
  if (!row.metadata) return row.name ?? row.id;
  try {
    return v.parse(FolderMetadata, parseJson((await decrypt(row.metadata, await keyToRead(vault, row))).text)).name;
  } catch {
    return row.id;
  }
}

/** Listings are numbered as they begin, so that a slow one cannot undo a later one. */
const listings = perVault(() => ({ begun: 0, kept: 0 }));

async function keepFolders(vault: Vault, rows: FolderRow[], listing: number): Promise<void> {
  const folders = await Promise.all(
    rows.map(async (row) => ({
      id: row.id,
      name: await folderName(vault, row),
      parentId: row.folder_parent_id,
      level: row.permission.type,
      personal: row.personal,
    })),
  );
  if (listing < listings(vault).kept) return;
  listings(vault).kept = listing;
  await changeCatalog(vault, { folders: rooted(folders) });
  vault.platform.changed();
}

export async function refreshFolders(vault: Vault): Promise<FolderRow[]> {
  const listing = ++listings(vault).begun;
  const rows = await listFolders(vault.api);
  await keepFolders(vault, rows, listing);
  return rows;
}

async function keepAccountName(vault: Vault, me: Awaited<ReturnType<typeof getMe>>): Promise<void> {
  const [name, { username }] = [displayName(me), me];
  if (vault.account.name !== name || vault.account.username !== username)
    await vault.platform.updateAccount({ name, username });
}

/** Resolves once the keys and rules are in force, which is all that items wait for. `saved` follows with the rest. */
export async function loadCatalog(vault: Vault): Promise<{ catalog: Catalog; saved: Promise<unknown> }> {
  const { api } = vault;
  const listing = ++listings(vault).begun;
  const [me, policies, metadataKeys, folders] = await Promise.all([
    getMe(api),
    getPolicies(api),
    listMetadataKeys(api),
    listFolders(api),
    // Read from the disk meanwhile, for the next step.
    pinsRecord(vault),
  ]);
  await noticeMetadataKeys(vault, metadataKeys);
  const catalog = {
    me: {
      admin: me.role?.name === 'admin',
      manager: me.groups_users.some(({ is_admin }) => is_admin),
      mfa: Boolean(me.is_mfa_enabled),
    },
    policies,
    metadataKeys,
    folders: catalogRecord(vault).value?.folders ?? [],
  };
  catalogRecord(vault).value = catalog;
  const saved = Promise.all([keepAccountName(vault, me), keepFolders(vault, folders, listing)]);
  saved.catch(ignore);
  return { catalog, saved };
}

export async function refreshCatalog(vault: Vault): Promise<Catalog> {
  const { catalog, saved } = await loadCatalog(vault);
  await saved;
  return catalog;
}

/** Fetches it only if no sync has yet. */
export const catalogOf = async (vault: Vault): Promise<Catalog> => catalogRecord(vault).value ?? refreshCatalog(vault);
