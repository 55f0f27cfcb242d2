import { LatchkeyError } from '../problems/errors';

const MAX_BYTES = 100 * 1024 * 1024;
export const MAX_ENTRIES = 100_000;
export const MAX_FOLDER_DEPTH = 100;

/** Holds for a file, and again for what it unpacks to. */
export function checkSize(bytes: number): void {
  if (bytes > MAX_BYTES) throw new LatchkeyError('fileTooLarge');
}
