import { unlessMissing } from '../../passbolt/api';
import { createFolder, deleteFolder, move, renameFolder } from '../../passbolt/folders';
import { addFavourite, deleteResource, getResource, removeFavourite } from '../../passbolt/resources';
import { persist } from '../../passbolt/retry';
import { LatchkeyError } from '../../problems/errors';
import { UPDATE } from '../../rules/permission-levels';
import { assertLevel, assertMay } from '../account/rights';
import { foldersOf } from '../folders/folder-tree';
import { dropOfflineCopy } from '../read/offline-copies';
import { refreshFolders } from '../sync/fetch-catalog';
import { absorbRow, forgetRow } from '../sync/rows';
import type { Vault } from '../vault';

// Each of these can be repeated safely, which is what lets a job resume.

export async function setFavourite(vault: Vault, id: string, on: boolean): Promise<void> {
  const row = await getResource(vault.api, id);
  if (on && !row.favorite) await addFavourite(vault.api, id);
  if (!on && row.favorite) await removeFavourite(vault.api, row.favorite.id);
  await absorbRow(vault, { ...row, favorite: on ? { id } : null });
}

export async function deleteItem(vault: Vault, id: string, within: string | null): Promise<void> {
  const row = within && (await unlessMissing(getResource(vault.api, id)));
  if (row && row.folder_parent_id !== within) throw new LatchkeyError('movedMeanwhile');
  assertLevel(vault.index.get(id)?.level ?? UPDATE, UPDATE);
  await deleteResource(vault.api, id);
  forgetRow(vault, id);
  await dropOfflineCopy(vault, id);
}

export async function moveItem(vault: Vault, id: string, folderId: string | null): Promise<void> {
  const row = await getResource(vault.api, id);
  if ((row.folder_parent_id ?? null) !== folderId) await move(vault.api, 'resource', id, folderId);
  await absorbRow(vault, { ...row, folder_parent_id: folderId });
}

export async function moveFolder(vault: Vault, id: string, parentId: string | null): Promise<void> {
  await move(vault.api, 'folder', id, parentId);
  await refreshFolders(vault);
}

export function assertMayChangeFolder(vault: Vault, id: string | null): void {
  assertMay(vault, 'folders');
  assertLevel(foldersOf(vault).find((folder) => folder.id === id)?.level ?? UPDATE, UPDATE);
}

/** After a lost reply, a folder of that name and place that was not there before is taken to be ours. */
export async function addFolder(vault: Vault, name: string, parentId: string | null): Promise<string> {
  assertMayChangeFolder(vault, parentId);
  const before = new Set((await persist(() => refreshFolders(vault))).map(({ id }) => id));
  let sent = false;
  return persist(async () => {
    const findNew = async () =>
      (await refreshFolders(vault)).filter(
        (row) => !before.has(row.id) && row.name === name && row.folder_parent_id === parentId,
      );
    const [landed] = sent ? await findNew() : [];
    sent = true;
    const { id } = landed ?? (await createFolder(vault.api, name, parentId));
    for (const twin of await findNew()) if (twin.id !== id && twin.personal) await removeFolder(vault, twin.id);
    return id;
  });
}

export async function setFolderName(vault: Vault, id: string, name: string): Promise<void> {
  assertMayChangeFolder(vault, id);
  await persist(async () => {
    await renameFolder(vault.api, id, name);
    await refreshFolders(vault);
  });
}

/** Never cascades: only items that the user was shown get deleted, one by one. What remains moves to the top. */
export async function removeFolder(vault: Vault, id: string): Promise<void> {
  await deleteFolder(vault.api, id);
  for (const item of [...vault.index.all()]) if (item.folderId === id) vault.index.put({ ...item, folderId: null });
  await refreshFolders(vault);
}
