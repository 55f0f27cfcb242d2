import type { Problem } from '../../problems/errors';
import type { Entry } from '../../transfer/index';
import type { Grant } from '../access/changes';
import type { Approved } from '../access/review';
import { lazyRecord } from '../vault';

type Model = 'resource' | 'folder';

export interface ShareTask {
  action: 'share';
  model: Model;
  id: string;
  changes: Grant[];
  /** The changes hold only if this item or folder was moved. */
  afterMoving?: string;
}

/** One step of a job. Each can be repeated without harm, so a job resumes by redoing the step that it was on. */
export type Task =
  | ShareTask
  | { action: 'move'; model: Model; id: string; to: string | null }
  /** `within`: the folder that it is deleted with, and must still be in. */
  | { action: 'delete'; model: Model; id: string; within: string | null }
  | { action: 'favourite' | 'unfavourite' | 'upgrade' | 'expire'; id: string }
  | { action: 'import'; entry: Entry };

export interface Job {
  id: string;
  kind: Task['action'];
  /** `staging`: still being handed its tasks. `paused`: by the user, or by `problem`. */
  state: 'staging' | 'running' | 'paused' | 'done';
  total: number;
  done: number;
  /** Imported entries that the vault already had. */
  skipped: number;
  failed: number;
  /** The ids of the failed moves. */
  unmoved: string[];
  /** The first of the failures. */
  failures: { name: string; problem: Problem }[];
  problem: Problem | null;
  approved: Approved;
  /** What the user has agreed to since the job began. */
  answers: string[];
}

export const jobRecord = lazyRecord<Job | null>('job/state', () => null);
