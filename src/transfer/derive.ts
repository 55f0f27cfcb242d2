import { LatchkeyError } from '../problems/errors';

const GIB_IN_KIB = 1024 * 1024;
/** Memory times passes: about a minute's work, where products aim for a second. */
const MAX_WORK_KIB = 32 * GIB_IN_KIB;

interface Argon2Job {
  variant: 'argon2d' | 'argon2id';
  password: Uint8Array;
  salt: Uint8Array;
  /** In KiB. */
  memorySize: number;
  iterations: number;
  parallelism: number;
}

/** A 32-byte key. The file states the cost, so the cost is checked first. */
export async function argon2({ variant, ...job }: Argon2Job): Promise<Uint8Array<ArrayBuffer>> {
  if (job.memorySize > GIB_IN_KIB || job.memorySize * job.iterations > MAX_WORK_KIB)
    throw new LatchkeyError('fileTooCostly');
  const { argon2d, argon2id } = await import('hash-wasm');
  const derive = variant === 'argon2d' ? argon2d : argon2id;
  return new Uint8Array(await derive({ ...job, hashLength: 32, outputType: 'binary' }));
}
