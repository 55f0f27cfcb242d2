import { chunks } from '../../primitives/collections';
import { LatchkeyError } from '../../problems/errors';
import { Vault } from '../vault';
import type { Job } from './job';
import type { DeleteTask, Task } from './task';

/** Tasks are stored once, in pages, so that noting progress writes little. */
const TASKS_PER_PAGE = 200;
const PAGES = 'job/tasks/';

const readPage = async (vault: Vault, page: number): Promise<Task[]> =>
  (await vault.store.read<Task[]>(PAGES + page)) ?? [];

export const clearTasks = (vault: Vault): Promise<void> => vault.platform.shelf.clear(PAGES);

/** @param stored how many the job has already. */
export async function appendTasks(vault: Vault, stored: number, tasks: Task[]): Promise<void> {
  const first = Math.floor(stored / TASKS_PER_PAGE);
  const unfinishedPage = stored % TASKS_PER_PAGE ? await readPage(vault, first) : [];
  const pages = chunks([...unfinishedPage, ...tasks], TASKS_PER_PAGE);
  await Promise.all(pages.map((page, offset) => vault.store.write(PAGES + (first + offset), page)));
}

/** The first release stored only each task's parent. The folder that was chosen is the last in the chain of those. */
async function chosenFolderOf(vault: Vault, job: Job, task: DeleteTask): Promise<string | undefined> {
  const parents = new Map<string, string | null | undefined>();
  for (let page = 0; page * TASKS_PER_PAGE < job.total; page++) {
    for (const other of await readPage(vault, page)) if (other.action === 'delete') parents.set(other.id, other.within);
  }
  let chosen = task.model === 'resource' ? (task.within ?? undefined) : undefined;
  for (let id = task.within; id && parents.has(id); id = parents.get(id)) chosen = id;
  return chosen;
}

/** Gives a job's tasks by position, reading a page at a time. */
export function taskReader(vault: Vault, job: Job): (position: number) => Promise<Task> {
  let held: { page: number; tasks: Task[] } | undefined;
  return async (position) => {
    const page = Math.floor(position / TASKS_PER_PAGE);
    if (held?.page !== page) held = { page, tasks: await readPage(vault, page) };
    const task = held.tasks[position % TASKS_PER_PAGE];
    if (!task) throw new LatchkeyError('damagedData', PAGES);
    return task.action === 'delete' && task.within ? { ...task, under: await chosenFolderOf(vault, job, task) } : task;
  };
}
