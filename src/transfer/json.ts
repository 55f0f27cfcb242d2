// Exports change from version to version, so a missing or odd member reads as empty instead of failing the file.
import { LatchkeyError } from '../problems/errors';
import { isRecord } from '../text/json';
import { type Draft, fieldOf } from './draft';
import type { Field } from './entry';
import { looksSecret } from './labels';

export type Json = Record<string, unknown>;

/** One product's JSON export. */
export interface JsonFormat {
  name: string;
  /** By members that only this product writes: `items`, `accounts` and the like are shared by many. */
  recognises(data: Json): boolean;
  drafts(data: Json): Iterable<Draft>;
}

const MAX_NESTING = 8;
/** Passbolt's own limit. A path is repeated for each value under it, so a longer one would multiply. */
const MAX_LABEL_LENGTH = 255;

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

export function hasAny(value: Json, ...keys: string[]): boolean {
  return keys.some((key) => key in value);
}

export function tagsField(tags: unknown): Field[] {
  return fieldOf('Tags', list(tags).map(text).join(', '));
}

/** Every value under `value` as a field named by its path. This is how cards and identities carry over. */
export function flatten(value: unknown, label = '', depth = 0): Field[] {
  if (typeof value !== 'object' || value === null) return fieldOf(label, text(value), looksSecret(label));
  if (depth > MAX_NESTING) throw new LatchkeyError('fileTooDeep');
  return Object.entries(value).flatMap(([key, member]) =>
    flatten(member, `${label} ${key}`.trim().slice(0, MAX_LABEL_LENGTH), depth + 1),
  );
}
