import { persist } from '../../passbolt/retry';
import { isTransient } from '../../passbolt/transport';
import { ignore } from '../../primitives/async';
import { chunks, unique } from '../../primitives/collections';
import { Consent } from '../../problems/consent';
import { hasCode, LatchkeyError, type Problem, toProblem } from '../../problems/errors';
import type { Plan } from '../access/plan';
import type { Approved } from '../access/review';
import { shareItem } from '../access/share';
import { foldersOf } from '../folders/folder-tree';
import { moveFolder, removeFolder, shareOneFolder } from '../folders/write-folders';
import { sync } from '../sync/sync';
import { perVault, type Vault } from '../vault';
import { deleteItem, moveItem, setFavourite } from '../write/organise';
import { expireItem, upgradeItem } from '../write/rewrite';
import { Importer } from './importer';
import { type Job, jobRecord, type Task } from './job';

/** Tasks are stored once, in pages, so that noting progress writes little. */
const TASKS_PER_PAGE = 200;
const MAX_FAILURES_KEPT = 1000;
const PAGES = 'job/tasks/';

const runs = perVault(() => ({ current: undefined as Promise<void> | undefined }));

async function perform(vault: Vault, job: Job, task: Task, importer: Importer): Promise<void> {
  const consent = new Consent(job.answers);
  if (task.action === 'import') {
    if (!(await importer.add(task.entry, `${job.id} ${job.done}`, consent))) job.skipped++;
    return;
  }
  const { id } = task;
  if (task.action === 'share' && task.afterMoving && job.unmoved.includes(task.afterMoving))
    throw new LatchkeyError('notMoved');
  return persist(() => {
    switch (task.action) {
      case 'share':
        return task.model === 'folder'
          ? shareOneFolder(vault, id, task.changes, consent)
          : shareItem(vault, id, task.changes, job.approved, consent);
      case 'move':
        return (task.model === 'folder' ? moveFolder : moveItem)(vault, id, task.to);
      case 'delete':
        return task.model === 'folder' ? removeFolder(vault, id) : deleteItem(vault, id, task.within);
      case 'upgrade':
        return upgradeItem(vault, id, consent);
      case 'expire':
        return expireItem(vault, id, consent);
      default:
        return setFavourite(vault, id, task.action === 'favourite');
    }
  });
}

function nameOf(vault: Vault, task: Task): string {
  if (task.action === 'import') return task.entry.name;
  return (vault.index.get(task.id) ?? foldersOf(vault).find(({ id }) => id === task.id))?.name ?? task.id;
}

function noteFailure(vault: Vault, job: Job, task: Task, problem: Problem): void {
  if (job.failed++ < MAX_FAILURES_KEPT) job.failures.push({ name: nameOf(vault, task), problem });
  if (task.action === 'move') job.unmoved.push(task.id);
}

/** These would fail every task alike, or need the user. Any other error fails the one task, and the job goes on. */
const pausesJob = (error: unknown): boolean =>
  isTransient(error) ||
  hasCode(
    error,
    'confirmationNeeded',
    'locked',
    'unauthenticated',
    'suspended',
    'serverKeyChanged',
    'mfaRequired',
    'mfaUnsupported',
  );

async function readPage(vault: Vault, position: number): Promise<Task[]> {
  return (await vault.store.read<Task[]>(PAGES + Math.floor(position / TASKS_PER_PAGE))) ?? [];
}

async function work(vault: Vault, job: Job, save: () => Promise<void>): Promise<void> {
  // The saved index may be behind after a stop, and an import finds duplicates through it.
  if (job.kind === 'import' || job.done > 0) await sync(vault);
  const importer = new Importer(vault);
  let page: Task[] = [];
  while (job.state === 'running' && job.done < job.total) {
    if (!page.length || job.done % TASKS_PER_PAGE === 0) page = await readPage(vault, job.done);
    const task = page[job.done % TASKS_PER_PAGE];
    if (!task) throw new LatchkeyError('damagedData', PAGES);
    try {
      await perform(vault, job, task, importer);
    } catch (error) {
      if (pausesJob(error)) throw error;
      noteFailure(vault, job, task, toProblem(error));
    }
    job.done++;
    await save();
  }
}

async function run(vault: Vault): Promise<void> {
  const doc = await jobRecord(vault);
  const job = doc.value;
  if (job?.state !== 'running') return;
  const save = () => doc.save().then(() => vault.platform.changed());
  try {
    await work(vault, job, save);
  } catch (error) {
    // A lock leaves the job as running, so that it goes on after the next unlock.
    if (vault.closed) return;
    Object.assign(job, { state: 'paused', problem: toProblem(error) });
  }
  await vault.index.save();
  if (job.done >= job.total) job.state = 'done';
  await save();
  if (job.state === 'done') await vault.platform.shelf.clear(PAGES);
}

/** Works through the job if one is running, also one that a stopped worker left. */
export function runJob(vault: Vault): Promise<void> {
  const own = runs(vault);
  return (own.current ??= run(vault).finally(() => (own.current = undefined)));
}

export async function assertNoJob(vault: Vault): Promise<void> {
  const state = (await jobRecord(vault)).value?.state;
  if (state === 'running' || state === 'paused') throw new LatchkeyError('jobBusy');
}

export async function stageJob(vault: Vault, kind: Job['kind'], approved: Approved = {}): Promise<void> {
  await assertNoJob(vault);
  await runs(vault).current;
  const doc = await jobRecord(vault);
  const id = crypto.randomUUID();
  await doc.save({
    id,
    kind,
    state: 'staging',
    total: 0,
    done: 0,
    skipped: 0,
    failed: 0,
    unmoved: [],
    failures: [],
    problem: null,
    approved,
    answers: [],
  });
}

export async function addTasks(vault: Vault, tasks: Task[]): Promise<void> {
  const doc = await jobRecord(vault);
  const job = doc.value;
  if (job?.state !== 'staging') throw new LatchkeyError('jobBusy');
  const first = Math.floor(job.total / TASKS_PER_PAGE);
  const unfinishedPage = job.total % TASKS_PER_PAGE ? await readPage(vault, job.total) : [];
  const pages = chunks([...unfinishedPage, ...tasks], TASKS_PER_PAGE);
  await Promise.all(pages.map((page, offset) => vault.store.write(PAGES + (first + offset), page)));
  job.total += tasks.length;
  await doc.save();
}

/** Marks a staged or paused job as running. If it stopped with a question, that must be answered now. */
export async function releaseJob(vault: Vault, consent: Consent, skipCurrent = false): Promise<void> {
  await runs(vault).current;
  const doc = await jobRecord(vault);
  const job = doc.value;
  if (!job || job.state === 'done') return;
  if (skipCurrent && job.problem) {
    const task = (await readPage(vault, job.done))[job.done++ % TASKS_PER_PAGE];
    if (task) noteFailure(vault, job, task, { code: 'skippedByUser', details: [] });
  } else {
    consent.require(job.problem?.concerns ?? []);
  }
  await doc.save(
    Object.assign(job, { state: 'running', problem: null, answers: unique([...job.answers, ...consent.answers]) }),
  );
  vault.platform.changed();
}

/** Lets the task in hand finish first. */
export async function pauseJob(vault: Vault): Promise<void> {
  const doc = await jobRecord(vault);
  if (doc.value?.state === 'running') doc.value.state = 'paused';
  await runs(vault).current?.catch(ignore);
  await doc.save();
  vault.platform.changed();
}

export async function dismissJob(vault: Vault): Promise<void> {
  await pauseJob(vault);
  await (await jobRecord(vault)).save(null);
  await vault.platform.shelf.clear(PAGES);
  vault.platform.changed();
}

/** Stores a planned job as running. `runJob` then works through it. */
export async function planJob(vault: Vault, kind: Job['kind'], plan: () => Promise<Plan>): Promise<void> {
  await assertNoJob(vault);
  const { tasks, approved } = await persist(plan);
  await stageJob(vault, kind, approved);
  await addTasks(vault, tasks);
  await releaseJob(vault, new Consent());
}
