import type { Concern } from '../../problems/concerns';
import type { Problem } from '../../problems/errors';
import type { Approved } from '../access/review';
import { lazyRecord } from '../vault';
import type { Plan, Task } from './task';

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
  /** The positions of tasks that need an answer, and their questions, which are put together once the rest are done. */
  waiting?: number[];
  questions?: Concern[];
  subject?: Plan['subject'];
  undoable?: boolean;
}

export const jobRecord = lazyRecord<Job | null>('job/state', () => null);
