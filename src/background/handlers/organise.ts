import type { organiseRequests } from '../../messages/organise-requests';
import { persist } from '../../passbolt/retry';
import { groupBy } from '../../primitives/collections';
import { Consent } from '../../problems/consent';
import { OWNER } from '../../rules/permission-levels';
import { confirmFolderAccess, fetchTargets, type Plan, planDelete, planMove, planShare } from '../../vault/access/plan';
import { shareOneFolder } from '../../vault/access/share';
import { assertMay, may } from '../../vault/account/rights';
import { type Job, jobRecord } from '../../vault/jobs/job';
import { addTasks, assertNoJob, dismissJob, pauseJob, releaseJob, runJob, stageJob } from '../../vault/jobs/runner';
import { chooseOffline } from '../../vault/read/offline-copies';
import type { Vault } from '../../vault/vault';
import { addFolder, setFolderName } from '../../vault/write/organise';
import type { Handlers } from '../router';
import { resumably, sweepOfflineCopies } from '../unfinished-work';
import { vaultOf } from '../vaults';

async function startJob(account: string, kind: Job['kind'], plan: (vault: Vault) => Promise<Plan>) {
  const vault = await vaultOf(account);
  await assertNoJob(vault);
  const { tasks, approved } = await persist(() => plan(vault));
  await stageJob(vault, kind, approved);
  await addTasks(vault, tasks);
  await releaseJob(vault, new Consent());
  resumably(() => runJob(vault));
}

export const organiseHandlers: Handlers<typeof organiseRequests> = {
  async addFolder({ account, name, parentId }, { consent }) {
    const vault = await vaultOf(account);
    const access =
      parentId && may(vault, 'shareFolders') ? await confirmFolderAccess(vault, parentId, consent, 0) : null;
    const id = await addFolder(vault, name.trim(), parentId);
    if (access) await persist(() => shareOneFolder(vault, id, access.changes));
    return id;
  },
  renameFolder: async ({ account, id, name }) => setFolderName(await vaultOf(account), id, name.trim()),
  async access({ account, ...selection }) {
    const vault = await vaultOf(account);
    const { targets } = await fetchTargets(vault, selection);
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
  share: ({ account, changes, ...selection }, { consent }) =>
    startJob(account, 'share', (vault) => planShare(vault, selection, changes, consent)),
  move: ({ account, to, ...selection }, { consent }) =>
    startJob(account, 'move', (vault) => planMove(vault, selection, to, consent)),
  remove: ({ account, withContent, ...selection }, { consent }) =>
    startJob(account, 'delete', (vault) => planDelete(vault, selection, withContent, consent)),
  applyToAll: ({ account, items, action }) =>
    startJob(account, action, async () => ({ tasks: items.map((id) => ({ action, id })), approved: {} })),
  async keepOffline({ account, keep, ...selection }) {
    const vault = await vaultOf(account);
    await chooseOffline(vault, selection, keep);
    await sweepOfflineCopies();
    vault.platform.changed();
  },

  async job({ account }) {
    const vault = await vaultOf(account);
    const job = (await jobRecord(vault)).value;
    // The worker may have been stopped before it could set the alarm that resumes a job.
    if (job?.state === 'running') resumably(() => runJob(vault));
    if (!job || job.state === 'staging') return null;
    const { approved, answers, unmoved, ...view } = job;
    return view;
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
