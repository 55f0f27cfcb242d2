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

/** Adds to one list, as a list for each value makes a large file several times slower. */
function addFields(fields: Field[], value: unknown, label: string, depth: number): void {
  if (typeof value !== 'object' || value === null) {
    if (text(value)) fields.push({ label, value: text(value), hidden: looksSecret(label) });
    return;
  }
  if (depth > MAX_NESTING) throw new LatchkeyError('fileTooDeep');
  for (const [key, member] of Object.entries(value))
    addFields(fields, member, `${label} ${key}`.trim().slice(0, MAX_LABEL_LENGTH), depth + 1);
}

/** Every value under `value` as a field named by its path. This is how cards and identities carry over. */
export function flatten(value: unknown, label = ''): Field[] {
  const fields: Field[] = [];
  addFields(fields, value, label, 0);
  return fields;
}
