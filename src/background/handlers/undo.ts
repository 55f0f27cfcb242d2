import { undoRequests } from '../../messages/undo-requests';
import { itemVersions, restoreVersion, undoEdit } from '../../vault/undo/item-versions';
import { planRestore, recentlyDeleted } from '../../vault/undo/recently-deleted';
import { daysKept, dropAllVersions, dropVersionsOf, keepsVersions } from '../../vault/undo/shelf-of-versions';
import { planUndo } from '../../vault/undo/undo-job';
import type { Handlers } from '../router';
import { startJob } from '../unfinished-work';
import { vaultOf } from '../vaults';

export const undoHandlers: Handlers<typeof undoRequests> = {
  itemVersions: async ({ account, id }, { consent }) => itemVersions(await vaultOf(account), id, consent),
  restoreVersion: async ({ account, id, version }, { consent }) =>
    (await restoreVersion(await vaultOf(account), id, version, consent)).undo,
  undoEdit: async ({ account, id, version }, { consent }) => undoEdit(await vaultOf(account), id, version, consent),
  undoJob: ({ account, job }, { consent }) => startJob(account, 'restore', (vault) => planUndo(vault, job, consent)),
  restoreDeleted: ({ account, ...selection }, { consent }) =>
    startJob(account, 'restore', (vault) => planRestore(vault, selection, consent)),

  async recentlyDeleted({ account, limit }) {
    const vault = await vaultOf(account);
    return { ...(await recentlyDeleted(vault, limit)), days: (await keepsVersions(vault)) ? daysKept(vault) : 0 };
  },

  async forgetKept({ account, id }) {
    const vault = await vaultOf(account);
    await (id ? dropVersionsOf(vault, id) : dropAllVersions(vault.platform.shelf));
    vault.platform.changed();
  },
};
