import { unlessMissing } from '../../passbolt/api';
import { move } from '../../passbolt/folders';
import { addFavourite, deleteResource, getResource, removeFavourite } from '../../passbolt/resources';
import { LatchkeyError } from '../../problems/errors';
import { UPDATE } from '../../rules/permission-levels';
import { assertLevel } from '../account/rights';
import { dropOfflineCopy } from '../read/offline-copies';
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
