import { unlessMissing } from '../../passbolt/api';
import { getResource } from '../../passbolt/resources';
import { persist } from '../../passbolt/retry';
import { Consent } from '../../problems/consent';
import { LatchkeyError } from '../../problems/errors';
import { shareItem } from '../access/share';
import { rereadFolder } from '../folders/folder-rows';
import { assertStillUnder } from '../folders/still-in-place';
import { moveFolder, removeFolder, shareOneFolder } from '../folders/write-folders';
import { restoreDeleted } from '../undo/restore';
import { Vault } from '../vault';
import { deleteItem, moveItem, setFavourite } from '../write/organise';
import { expireItem, upgradeItem } from '../write/rewrite';
import { Importer } from './importer';
import type { Job } from './job';
import type { ShareTask, Task } from './task';

async function share(vault: Vault, job: Job, task: ShareTask, consent: Consent) {
  const { model, id, changes, under, afterMoving, leaving } = task;
  // What waits for an answer must still be found in the folder afterwards, so the folder waits with it.
  if (leaving) new Consent().require(job.questions ?? []);
  if (afterMoving && job.unmoved.includes(afterMoving)) throw new LatchkeyError('notMoved');
  const row =
    under && (await (model === 'folder' ? rereadFolder(vault, id) : unlessMissing(getResource(vault.api, id))));
  if (row) await assertStillUnder(vault, row.folder_parent_id ?? null, under);
  await (model === 'folder'
    ? shareOneFolder(vault, id, changes, consent)
    : shareItem(vault, id, changes, job.approved, consent));
}

/** Does one task, checked against the vault as it is now. @param position names it, should it be repeated. */
export async function perform(vault: Vault, job: Job, task: Task, position: number, importer: Importer): Promise<void> {
  const consent = new Consent(job.answers);
  if (task.action === 'import') {
    if (!(await importer.add(task.entry, `${job.id} ${position}`, consent, task.into))) job.skipped++;
    return;
  }
  return persist(() => {
    switch (task.action) {
      case 'share':
        return share(vault, job, task, consent);
      case 'move':
        return (task.model === 'folder' ? moveFolder : moveItem)(vault, task);
      case 'delete':
        return (task.model === 'folder' ? removeFolder : deleteItem)(vault, task);
      case 'restore':
        return restoreDeleted(vault, task, job.approved, consent);
      case 'upgrade':
        return upgradeItem(vault, task.id, consent);
      case 'expire':
        return expireItem(vault, task.id, consent);
      default:
        return setFavourite(vault, task.id, task.action === 'favourite');
    }
  });
}
