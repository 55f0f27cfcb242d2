import type { organiseRequests } from '../../messages/organise-requests';
import { groupBy } from '../../primitives/collections';
import { OWNER } from '../../rules/permission-levels';
import { fetchTargets, planDelete, planForEach, planMove, planShare, previewShare } from '../../vault/access/plan';
import { assertMay } from '../../vault/account/rights';
import { addSubfolder } from '../../vault/folders/add-subfolder';
import { setFolderName } from '../../vault/folders/write-folders';
import { findStrayOwners, planFollowFolder } from '../../vault/health/stray-owners';
import { jobRecord } from '../../vault/jobs/job';
import { dismissJob, pauseJob, releaseJob, runJob } from '../../vault/jobs/runner';
import { chooseOffline } from '../../vault/read/offline-copies';
import type { Handlers } from '../router';
import { resumably, startJob, sweepCopies } from '../unfinished-work';
import { vaultOf } from '../vaults';

export const organiseHandlers: Handlers<typeof organiseRequests> = {
  addFolder: async ({ account, name, parentId }, { consent }) =>
    addSubfolder(await vaultOf(account), name.trim(), parentId, consent),
  renameFolder: async ({ account, id, name }, { consent }) =>
    setFolderName(await vaultOf(account), id, name.trim(), consent),
  async access({ account, ...selection }) {
    const vault = await vaultOf(account);
    const targets = await fetchTargets(vault, selection);
    // An owner sees the list in any case, since sharing cannot be done blind.
    if (targets.some(({ level }) => level !== OWNER)) assertMay(vault, 'accessList');
    return [
      ...groupBy(
        targets.flatMap(({ grants }) => grants),
        ({ id }) => id,
      ).values(),
    ].flatMap(([first, ...others]) => {
      const uniform = others.length + 1 === targets.length && others.every(({ level }) => level === first?.level);
      return first ? [{ ...first, level: uniform ? first.level : null }] : [];
    });
  },
  previewShare: async ({ account, changes, ...selection }) => previewShare(await vaultOf(account), selection, changes),
  share: ({ account, changes, ...selection }, { consent }) =>
    startJob(account, 'share', (vault) => planShare(vault, selection, changes, consent)),
  move: ({ account, to, ...selection }, { consent }) =>
    startJob(account, 'move', (vault) => planMove(vault, selection, to, consent)),
  remove: ({ account, withContent, ...selection }, { consent }) =>
    startJob(account, 'delete', (vault) => planDelete(vault, selection, withContent, consent)),
  applyToAll: ({ account, items, action }, { consent }) =>
    startJob(account, action, (vault) => planForEach(vault, action, items, consent)),
  strayOwners: async ({ account }) => findStrayOwners(await vaultOf(account)),
  followFolder: ({ account, ...selection }, { consent }) =>
    startJob(account, 'share', (vault) => planFollowFolder(vault, selection, consent)),
  async keepOffline({ account, keep, ...selection }) {
    const vault = await vaultOf(account);
    await chooseOffline(vault, selection, keep);
    await sweepCopies();
    vault.platform.changed();
  },

  async job({ account }) {
    const vault = await vaultOf(account);
    const job = (await jobRecord(vault)).value;
    // The worker may have been stopped before it could set the alarm that resumes a job.
    if (job?.state === 'running') resumably(() => runJob(vault));
    if (!job || job.state === 'staging') return null;
    const { approved, answers, unmoved, waiting = [], questions, ...view } = job;
    return { ...view, done: view.done - waiting.length };
  },
  async controlJob({ account, control }, { consent }) {
    const vault = await vaultOf(account);
    if (control === 'pause') return pauseJob(vault);
    if (control === 'dismiss') return dismissJob(vault);
    // Unlike a dismissal, this must not end a job that has started since.
    if (control === 'acknowledge')
      return (await jobRecord(vault)).value?.state === 'done' ? dismissJob(vault) : undefined;
    await releaseJob(vault, consent, control === 'skip');
    resumably(() => runJob(vault));
  },
};
