import { sameJson, unique } from '../../primitives/collections';
import { type Content, type CustomField, EMPTY_CONTENT } from '../items/content';

export const PARTS = Object.keys(EMPTY_CONTENT) as (keyof Content)[];

export interface Merged {
  /** Where there is a clash, it holds our side. */
  content: Content;
  clashes: (keyof Content)[];
}

function pick<T>(base: T, ours: T, theirs: T): { value: T; clash: boolean } {
  if (sameJson(ours, base)) return { value: theirs, clash: false };
  return { value: ours, clash: !sameJson(theirs, base) && !sameJson(theirs, ours) };
}

function mergeFields(base: CustomField[], ours: CustomField[], theirs: CustomField[]) {
  if (sameJson(ours, base) || sameJson(theirs, base)) return pick(base, ours, theirs);
  const picks = unique([...ours, ...theirs].map(({ id }) => id)).map((id) => {
    const within = (fields: CustomField[]) => fields.find((field) => field.id === id);
    return pick(within(base), within(ours), within(theirs));
  });
  return { value: picks.flatMap(({ value }) => value ?? []), clash: picks.some(({ clash }) => clash) };
}

/** A three-way merge: a part that only one side changed takes that side, and custom fields merge one by one. */
export function mergeContent(base: Content, ours: Content, theirs: Content): Merged {
  const picks = PARTS.map((part) => ({
    part,
    ...(part === 'fields'
      ? mergeFields(base.fields, ours.fields, theirs.fields)
      : pick(base[part], ours[part], theirs[part])),
  }));
  return {
    content: { ...ours, ...Object.fromEntries(picks.map(({ part, value }) => [part, value])) },
    clashes: picks.filter(({ clash }) => clash).map(({ part }) => part),
  };
}

export const changedParts = (before: Content, after: Content): (keyof Content)[] =>
  PARTS.filter((part) => !sameJson(before[part], after[part]));
