// Exports change from version to version, so a missing or odd member reads as empty instead of failing the file.
import { LatchkeyError } from '../problems/errors';
import { isRecord } from '../text/json';
import type { Field } from './entry';
import { fieldOf } from './findings';

export type Json = Record<string, unknown>;

const MAX_NESTING = 8;
const SECRET_NAMES =
  /pass(?!port)|secret|private|\bpin\b|cv[vc]|^code$|(security|verification) ?(code|number)|^(card ?|cc_?)?num(ber)?$|ssn/i;

export function record(value: unknown): Json {
  return isRecord(value) ? value : {};
}

export function list(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

export function records(value: unknown): Json[] {
  return list(value).map(record);
}

export function text(value: unknown): string {
  return ['string', 'number', 'boolean'].includes(typeof value) ? String(value) : '';
}

/** Whether a field of this name should be masked, where the format does not say. */
export function looksSecret(label: string): boolean {
  return SECRET_NAMES.test(label);
}

/** Every value under `value` as a field named by its path. This is how cards and identities carry over. */
export function flatten(value: unknown, label = '', depth = 0): Field[] {
  if (typeof value !== 'object' || value === null) return fieldOf(label, text(value), looksSecret(label));
  if (depth > MAX_NESTING) throw new LatchkeyError('fileTooDeep');
  return Object.entries(value).flatMap(([key, member]) => flatten(member, `${label} ${key}`.trim(), depth + 1));
}
