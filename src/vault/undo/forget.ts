import { unlessMissing } from '../../passbolt/api';
import { getResource } from '../../passbolt/resources';
import { unique } from '../../primitives/collections';
import { OWNER } from '../../rules/permission-levels';
import { catalogRecord, serverHas } from '../account/catalog';
import { rereadFolder } from '../folders/folder-rows';
import { folderPaths } from '../folders/folder-tree';
import { lazyRecord, Vault } from '../vault';
import { inTurn } from '../write/in-turn';
import { currentFolderId } from './deleted-folders';
import { type Deleted, dropKeptDeletion } from './keep';
import {
  dropVersionsOf,
  listVersions,
  outlastsPolicy,
  readVersion,
  refileVersion,
  type VersionName,
} from './shelf-of-versions';

/** A hash of the last deletion and of the user's groups and folders, so that a sync rarely reads every deletion. */
const checkedRecord = lazyRecord<string>('undo-checked', () => '');

const isDeletion = ({ kind }: VersionName): boolean => kind !== 'replaced';

export const isInVault = (vault: Vault, id: string): boolean =>
  Boolean(vault.index.get(id)) || folderPaths(vault).has(id);

/** For an item that the server no longer gives. If this device deleted it, that is no loss of access. */
export async function forgetLostItem(vault: Vault, id: string): Promise<void> {
  if (!(await listVersions(vault, id)).some(isDeletion)) await dropVersionsOf(vault, id);
}

/** The innermost folder that it was in, of those that this device has not deleted, is gone. */
async function isFolderLost(vault: Vault, { path }: Deleted): Promise<boolean> {
  const ids = await Promise.all(path.map(({ id }) => currentFolderId(vault, id)));
  const id = ids.findLast((candidate) => candidate !== null);
  return id !== undefined && !folderPaths(vault).has(id);
}

/** The server cannot be asked about what is deleted, so access is judged by the groups and the folder that gave it. */
async function isAccessLost(vault: Vault, deleted: Deleted, groups: string[]): Promise<boolean> {
  const { throughGroups, grants } = deleted;
  if (throughGroups.length && !throughGroups.some((id) => groups.includes(id))) return true;
  // Nobody could have taken away what the user alone owned.
  const hadOtherOwner = grants.some(({ id, level }) => level === OWNER && id !== vault.account.userId);
  return hadOtherOwner && serverHas(vault, 'folders') && isFolderLost(vault, deleted);
}

async function forgetLostDeletions(vault: Vault, deletions: VersionName[]): Promise<void> {
  const { me, missing } = catalogRecord(vault).value ?? {};
  if (!deletions[0] || !me?.groups || missing?.includes('folders')) return;
  const checked = await checkedRecord(vault);
  const folders = [...folderPaths(vault).keys()].sort();
  const standing = await vault.store.keyedHash(JSON.stringify([deletions[0].name, me.groups, folders]));
  if (standing === checked.value) return;
  for (const version of deletions) {
    const deleted = await readVersion<Deleted>(vault, version);
    if (deleted && (await isAccessLost(vault, deleted, me.groups))) await dropVersionsOf(vault, version.id);
  }
  await checked.save(standing);
}

/** After a sync: drops what belongs to items that the user has lost, and what the server's policy no longer allows. */
export async function pruneVersions(vault: Vault): Promise<void> {
  for (const version of await listVersions(vault))
    if (outlastsPolicy(vault, version)) await refileVersion(vault, version);
  const versions = await listVersions(vault);
  const deleted = new Set(versions.filter(isDeletion).map(({ id }) => id));
  for (const id of unique(versions.map((version) => version.id))) {
    if (!isInVault(vault, id) && !deleted.has(id)) await forgetLostItem(vault, id);
  }
  // A delete that never landed must not leave a copy that would outlive the user's access.
  for (const { id, kind } of versions.filter((version) => isDeletion(version) && isInVault(vault, version.id))) {
    await inTurn(vault, id, async () => {
      const row = await (kind === 'folder' ? rereadFolder(vault, id) : unlessMissing(getResource(vault.api, id)));
      if (row) await dropKeptDeletion(vault, id);
    });
  }
  await forgetLostDeletions(vault, versions.filter(isDeletion));
}
