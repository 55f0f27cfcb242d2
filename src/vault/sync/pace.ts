import { ignore, nextTask, sleep } from '../../primitives/async';
import { perVault, Vault } from '../vault';

const CHECKPOINT_MS = 3000;
const WORK_PER_SAVE = 12;
const SLICE_MS = 15;
const MOST_AT_ONCE = 200;
/** A use that waits for a slow server holds the sync up no longer than this at a time. */
const GIVE_WAY_MS = 1000;

const uses = perVault(() => new Set<Promise<unknown>>());

/** A running sync stands back until `use` has ended. */
export function beforeSync<T>(vault: Vault, use: Promise<T>): Promise<T> {
  const ended: Promise<unknown> = use.then(ignore, ignore).then(() => uses(vault).delete(ended));
  uses(vault).add(ended);
  return use;
}

/** Cuts a sync's decrypting into slices of time, as a row takes from 0.1 ms with a session key to 12 ms with RSA. */
export class Pace {
  private readonly atOnce = new Map<string, number>();
  private sinceBreath = 0;
  private untilSave = CHECKPOINT_MS;

  constructor(private readonly vault: Vault) {}

  /**
   * Between slices it lets other requests in, and saves now and then.
   * @param kind rows of one kind cost about the same.
   */
  async inSlices<Row>(kind: string, rows: Row[], work: (slice: Row[]) => Promise<void>): Promise<void> {
    for (let from = 0; from < rows.length;) {
      const atOnce = this.atOnce.get(kind) ?? 2;
      const slice = rows.slice(from, (from += atOnce));
      const began = performance.now();
      await work(slice);
      const workedMs = performance.now() - began;
      const fitting = Math.floor((slice.length * SLICE_MS) / Math.max(workedMs, 1));
      this.atOnce.set(kind, Math.max(1, Math.min(fitting, 2 * atOnce, MOST_AT_ONCE)));
      await this.rest(workedMs);
    }
  }

  private async rest(workedMs: number): Promise<void> {
    if (uses(this.vault).size) await Promise.race([Promise.all(uses(this.vault)), sleep(GIVE_WAY_MS)]);
    if ((this.untilSave -= workedMs) < 0) {
      const began = performance.now();
      await this.vault.index.checkpoint();
      // Each save rewrites the whole index, so they are spaced to take a small, fixed share of the time.
      this.untilSave = Math.max(CHECKPOINT_MS, (performance.now() - began) * WORK_PER_SAVE);
    } else if ((this.sinceBreath += workedMs) > SLICE_MS / 2) {
      this.sinceBreath = 0;
      await nextTask();
    }
  }
}
