import { persist } from '../../passbolt/retry';
import { isTransient } from '../../passbolt/transport';
import { ignore, queue } from '../../primitives/async';
import { unique } from '../../primitives/collections';
import { answerTo, Consent } from '../../problems/consent';
import { hasCode, LatchkeyError, type Problem, toProblem } from '../../problems/errors';
import { foldersOf } from '../folders/folder-tree';
import { refreshRules } from '../sync/fetch-catalog';
import { sync } from '../sync/sync';
import { lazyRecord, perVault, type Vault } from '../vault';
import { Importer } from './importer';
import { type Job, jobRecord } from './job';
import { perform } from './perform';
import type { Plan, Reversal, Task } from './task';
import { appendTasks, clearTasks, taskReader } from './task-pages';

const MAX_FAILURES_KEPT = 1000;

const runs = perVault(() => ({ current: undefined as Promise<void> | undefined }));
/** Planning waits for the server, and two windows must not both find that there is no job. */
const planning = perVault(() => queue());

/** How to undo the last job that can be undone. */
export const reversalRecord = lazyRecord<{ jobId: string; reversal: Reversal; subject: Plan['subject'] } | null>(
  'job/reversal',
  () => null,
);

function nameOf(vault: Vault, task: Task): string {
  if (task.action === 'import') return task.entry.name;
  if (task.action === 'restore' && task.name) return task.name;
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
    'storageFailed',
  );

async function work(vault: Vault, job: Job, save: () => Promise<void>): Promise<void> {
  // The saved index may be behind after a stop, and an import finds duplicates through it.
  if (job.kind === 'import' || job.done > 0) await sync(vault);
  const importer = new Importer(vault);
  const taskAt = taskReader(vault, job);

  /** @returns false when the task must wait for an answer. */
  const attempt = async (position: number): Promise<boolean> => {
    const task = await taskAt(position);
    try {
      await perform(vault, job, task, position, importer);
    } catch (error) {
      const concerns = toProblem(error).concerns ?? [];
      // A question about a key would stop every task alike.
      if (concerns.length && !concerns.some((concern) => 'offered' in concern)) {
        job.questions = [
          ...new Map([...(job.questions ?? []), ...concerns].map((concern) => [answerTo(concern), concern])).values(),
        ];
        return false;
      }
      if (pausesJob(error)) throw error;
      noteFailure(vault, job, task, toProblem(error));
    }
    return true;
  };

  for (const position of job.questions ? [] : (job.waiting ?? [])) {
    if (job.state !== 'running') return;
    if (await attempt(position)) job.waiting = job.waiting?.filter((other) => other !== position);
    await save();
  }
  while (job.state === 'running' && job.done < job.total) {
    if (!(await attempt(job.done))) job.waiting = [...(job.waiting ?? []), job.done];
    job.done++;
    await save();
  }
  if (job.state === 'running' && job.questions)
    throw Object.assign(new LatchkeyError('confirmationNeeded'), { concerns: job.questions });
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
  if (job.done >= job.total && !job.waiting?.length) job.state = 'done';
  await save();
  if (job.state === 'done') await clearTasks(vault);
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

export async function stageJob(
  vault: Vault,
  kind: Job['kind'],
  planned?: Pick<Job, 'approved' | 'subject' | 'undoable'>,
): Promise<Job> {
  await assertNoJob(vault);
  await runs(vault).current;
  const doc = await jobRecord(vault);
  const job: Job = {
    id: crypto.randomUUID(),
    kind,
    state: 'staging',
    total: 0,
    done: 0,
    skipped: 0,
    failed: 0,
    unmoved: [],
    failures: [],
    problem: null,
    approved: {},
    answers: [],
    ...planned,
  };
  await doc.save(job);
  return job;
}

export async function addTasks(vault: Vault, tasks: Task[]): Promise<void> {
  const doc = await jobRecord(vault);
  const job = doc.value;
  if (job?.state !== 'staging') throw new LatchkeyError('jobBusy');
  await appendTasks(vault, job.total, tasks);
  job.total += tasks.length;
  await doc.save();
}

/** Marks a staged or paused job as running. If it stopped with a question, that must be answered now. */
export async function releaseJob(vault: Vault, consent: Consent, skipCurrent = false): Promise<void> {
  await runs(vault).current;
  const doc = await jobRecord(vault);
  const job = doc.value;
  if (!job || job.state === 'done') return;
  const atTheEnd = job.done >= job.total;
  if (skipCurrent && job.problem) {
    const taskAt = taskReader(vault, job);
    for (const position of atTheEnd ? (job.waiting?.splice(0) ?? []) : [job.done++]) {
      noteFailure(vault, job, await taskAt(position), { code: 'skippedByUser', details: [] });
    }
  } else {
    consent.require(job.problem?.concerns ?? []);
  }
  if (atTheEnd) job.questions = undefined;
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
  await clearTasks(vault);
  vault.platform.changed();
}

/** Stores a planned job as running. `runJob` then works through it. */
export const planJob = (vault: Vault, kind: Job['kind'], makePlan: () => Promise<Plan>): Promise<void> =>
  planning(vault)(async () => {
    await assertNoJob(vault);
    await refreshRules(vault);
    const { tasks, approved, subject, reversal } = await persist(makePlan);
    const { id } = await stageJob(vault, kind, { approved, subject, undoable: Boolean(reversal) });
    await addTasks(vault, tasks);
    if (reversal) await (await reversalRecord(vault)).save({ jobId: id, reversal, subject });
    await releaseJob(vault, new Consent());
  });
