// What a format's reader hands over, and the pieces that readers build it from.
import type { Passkey } from '../passkeys/passkey';
import type { ErrorCode, Problem } from '../problems/errors';
import type { Entry, Field, ReadResult } from './entry';
import { checkEntrySize, checkFolderDepth } from './import-limits';

export interface FoundPasskey {
  /** Null for one that is damaged. */
  passkey: Passkey | null;
  warnings?: Problem[];
}

/** An entry as a format gives it: `otpauth` may be a bare key, and lists may have blanks and repeats. */
export interface Draft extends Partial<Entry> {
  trashed?: boolean;
  /** Why it is listed and not imported. */
  omitted?: Problem;
  warnings?: Problem[];
  /** The file names of its attachments. */
  attachments?: string[];
  passkeys?: FoundPasskey[];
  /** Counts those of a format whose passkeys are not understood. */
  unreadPasskeys?: number;
  oldVersions?: number;
  /** The JSON that it was made from, which is searched for a password that the reader missed. */
  source?: unknown;
}

export interface Reading {
  /** The product's name, for display. */
  format: string;
  /** Made one at a time where the format allows, so that a limit stops the work early. */
  drafts: Iterable<Draft>;
  /** About the file as a whole. */
  warnings?: Problem[];
  csv?: ReadResult['csv'];
}

export const problem = (code: ErrorCode, ...details: string[]): Problem => ({ code, details });

/** A warning if the condition holds, or none. */
export function warningIf(condition: unknown, code: ErrorCode, ...details: string[]): Problem[] {
  return condition ? [problem(code, ...details)] : [];
}

/** A field for a value, or none for an empty one. */
export function fieldOf(label: string, value: string, hidden = false): Field[] {
  return value ? [{ label, value, hidden }] : [];
}

export function splitPath(path: string, separator: string | RegExp = '/'): string[] {
  checkEntrySize(path.length);
  return path
    .split(separator)
    .map((name) => name.trim())
    .filter(Boolean);
}

/** Folders by id, in a format where each names its parent. */
export type FolderTree = Map<unknown, { name: string; parent: unknown }>;

export function pathTo(id: unknown, tree: FolderTree): string[] {
  const path: string[] = [];
  for (let folder = id ? tree.get(id) : undefined; folder; folder = folder.parent ? tree.get(folder.parent) : undefined)
    checkFolderDepth(path.unshift(folder.name));
  return path;
}

export function toIsoDate(time: string | number): string | null {
  const date = new Date(time);
  return Number.isNaN(date.getTime()) ? null : date.toISOString();
}
