import { unique } from '../primitives/collections';

/** Where an entry begins, given where each one ends. */
export const startAt = (ends: Uint32Array, position: number): number => (position ? (ends[position - 1] ?? 0) : 0);

export function endsOf(texts: string[]): Uint32Array {
  let end = 0;
  return Uint32Array.from(texts.map(({ length }) => (end += length)));
}

/** Each value once, and where in those each of `values` is. */
export function distinct<Value>(values: Value[]): [Value[], Uint32Array] {
  const once = unique(values);
  const positions = new Map(once.map((value, position) => [value, position]));
  return [once, Uint32Array.from(values.map((value) => positions.get(value) ?? 0))];
}

/** Lines of JSON in UTF-8, which are parsed only when they are asked for. */
export interface Lines {
  bytes: Uint8Array;
  ends: Uint32Array;
}

const LINE_END = 10;
const decoder = new TextDecoder();

export function linesOf(jsons: string[]): Lines {
  const bytes = new TextEncoder().encode([...jsons, ''].join('\n'));
  let end = 0;
  return { bytes, ends: Uint32Array.from(jsons.map(() => (end = bytes.indexOf(LINE_END, end) + 1))) };
}

export const parseLine = ({ bytes, ends }: Lines, position: number): unknown =>
  JSON.parse(decoder.decode(bytes.subarray(startAt(ends, position), ends[position])));

export const parseLines = ({ bytes }: Lines): unknown[] =>
  JSON.parse(`[${decoder.decode(bytes).trimEnd().replaceAll('\n', ',')}]`) as unknown[];
