import { LatchkeyError } from '../../problems/errors';

/** Raised when a stored record changes shape, together with a migration from the one before. */
export const FORMAT_VERSION = 2;

export interface Versioned {
  version: number;
}

/** One account's records on disk, by name. */
export interface Shelf {
  get(name: string): Promise<unknown>;
  put(name: string, record: Versioned): Promise<void>;
  /** The names that start so. */
  names(prefix: string): Promise<string[]>;
  /** Deletes every record whose name starts so. */
  clear(prefix: string): Promise<void>;
}

/** A record that a later Latchkey wrote is refused, so that it is neither misread nor overwritten. */
export function assertNotNewer(record: unknown): void {
  if (typeof record === 'object' && record && 'version' in record && Number(record.version) > FORMAT_VERSION) {
    throw new LatchkeyError('newerData');
  }
}
