import { type ErrorCode, LatchkeyError } from '../problems/errors';
import { emptyEntry, type Entry, type Field, type ReadResult } from './entry';
import { MAX_ENTRIES, MAX_FOLDER_DEPTH } from './import-limits';
import { toOtpauth } from './otpauth';

/** An entry as a format gives it: `otpauth` may be a bare key, and lists may have blanks and repeats. */
export interface Draft extends Partial<Entry> {
  trashed?: boolean;
  /** The file names of its attachments. */
  attachments?: string[];
  passkeys?: number;
  oldVersions?: number;
}

/** The label under which a one-time-code key is kept when Passbolt cannot use it. */
export const UNUSABLE_TOTP = 'TOTP';

/** A field for a value, or none for an empty one. */
export function fieldOf(label: string, value: string, hidden = false): Field[] {
  return value ? [{ label, value, hidden }] : [];
}

export function splitPath(path: string, separator: string | RegExp = '/'): string[] {
  return path
    .split(separator)
    .map((name) => name.trim())
    .filter(Boolean);
}

export function toIsoDate(time: string | number): string | null {
  const date = new Date(time);
  return Number.isNaN(date.getTime()) ? null : date.toISOString();
}

/** Collects what the readers find, so that every format treats trash, attachments and limits alike. */
export class Findings {
  private readonly entries: Entry[] = [];
  private readonly leftOut: ReadResult['leftOut'] = [];
  private seen = 0;

  report(entry: string, code: ErrorCode, ...details: string[]): void {
    this.leftOut.push({ entry, problem: { code, details } });
  }

  add({ trashed, attachments = [], passkeys, oldVersions, ...draft }: Draft): void {
    if (++this.seen > MAX_ENTRIES) throw new LatchkeyError('fileTooManyEntries');
    const entry = { ...emptyEntry(), ...draft };
    if (entry.folder.length > MAX_FOLDER_DEPTH) throw new LatchkeyError('fileTooDeep');
    entry.uris = [...new Set(entry.uris.map((uri) => uri.trim()).filter(Boolean))];
    entry.name ||= entry.uris[0] ?? entry.username;
    if (trashed) return this.report(entry.name, 'leftOutTrashed');

    for (const file of attachments) this.report(entry.name, 'leftOutAttachment', file);
    if (passkeys) this.report(entry.name, 'leftOutPasskey');
    if (oldVersions) this.report(entry.name, 'leftOutHistory', String(oldVersions));
    const otpauth = toOtpauth(entry.otpauth, entry.name);
    if (otpauth === null) {
      entry.fields = [...entry.fields, ...fieldOf(UNUSABLE_TOTP, entry.otpauth, true)];
      this.report(entry.name, 'leftOutTotp');
    }
    this.entries.push({ ...entry, otpauth: otpauth ?? '' });
  }

  result(format: string): ReadResult {
    return { format, entries: this.entries, leftOut: this.leftOut };
  }
}
