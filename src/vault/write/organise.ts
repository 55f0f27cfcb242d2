import { unlessMissing } from '../../passbolt/api';
import { move } from '../../passbolt/folders';
import {
  addFavourite,
  deleteResource,
  getResource,
  getResourceWithSecret,
  removeFavourite,
} from '../../passbolt/resources';
import { LatchkeyError } from '../../problems/errors';
import { UPDATE } from '../../rules/permission-levels';
import { assertLevel } from '../account/rights';
import { assertStillUnder, needsMoving } from '../folders/still-in-place';
import { stampOfRow } from '../items/item';
import type { DeleteTask, MoveTask } from '../jobs/task';
import { dropOfflineCopy } from '../read/offline-copies';
import { absorbRow, forgetRow } from '../sync/rows';
import { keepDeletedItem, keepOnlyIfDeleted } from '../undo/keep';
import { keepsVersions } from '../undo/shelf-of-versions';
import type { Vault } from '../vault';
import { inTurn } from './in-turn';

// Each of these can be repeated safely, which is what lets a job resume.

export const setFavourite = (vault: Vault, id: string, on: boolean): Promise<void> =>
  inTurn(vault, id, async () => {
    const row = await getResource(vault.api, id);
    if (on && !row.favorite) await addFavourite(vault.api, id);
    if (!on && row.favorite) await removeFavourite(vault.api, row.favorite.id);
    await absorbRow(vault, { ...row, favorite: on ? { id } : null });
  });

/** An item that has been edited since the user saw it, or has left the folder that it goes with, is spared. */
export const deleteItem = (vault: Vault, { id, under, seen }: DeleteTask): Promise<void> =>
  inTurn(vault, id, async () => {
    const keeping = await keepsVersions(vault);
    const row = await unlessMissing((keeping ? getResourceWithSecret : getResource)(vault.api, id));
    if (row)
      await keepOnlyIfDeleted(vault, id, async () => {
        await absorbRow(vault, row);
        await assertStillUnder(vault, row.folder_parent_id ?? null, under);
        if (seen && seen !== stampOfRow(row)) throw new LatchkeyError('changedMeanwhile');
        assertLevel(row.permission.type, UPDATE);
        if (keeping) await keepDeletedItem(vault, row);
        await deleteResource(vault.api, id);
      });
    forgetRow(vault, id);
    await dropOfflineCopy(vault, id);
  });

export const moveItem = (vault: Vault, task: MoveTask): Promise<void> =>
  inTurn(vault, task.id, async () => {
    const row = await getResource(vault.api, task.id);
    if (needsMoving(row.folder_parent_id ?? null, task)) await move(vault.api, 'resource', task.id, task.to);
    await absorbRow(vault, { ...row, folder_parent_id: task.to });
  });
