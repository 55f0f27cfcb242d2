import { unique } from '../primitives/collections';
import { isTextInput } from './detect/field';
import { formAround } from './detect/index';
import { namesOf } from './detect/labels';
import { commonAncestor, queryDeep } from './detect/tree';
import type { CredentialField, CredentialForm, ShadowOf } from './detect/types';

/** A user's word on one field of a site, where detection was wrong. */
export interface Lesson {
  field: string;
  role: 'username' | 'current-password' | 'totp' | 'none';
}

const MAX_ELEMENTS = 30_000;
const MAX_ASKED = 6;
const MAX_KEY_LENGTH = 200;

const neighboursOf = (input: HTMLInputElement, shadowOf: ShadowOf): HTMLInputElement[] =>
  queryDeep(input.form ?? document.documentElement, 'input', shadowOf, MAX_ELEMENTS)
    .filter(isTextInput)
    .filter(({ form }) => form === input.form);

/** Names a field on a later visit. Its place in its form keeps a lesson off a field of that name in another form. */
function keyAmong(input: HTMLInputElement, neighbours: HTMLInputElement[]): string {
  // Digits are what a framework makes up anew for each visit.
  const name = (input.name || namesOf(input)[0] || '').replace(/\d+/g, '');
  return `${neighbours.indexOf(input)}/${neighbours.length}/${name}`.slice(0, MAX_KEY_LENGTH);
}

export const fieldKey = (input: HTMLInputElement, shadowOf: ShadowOf): string =>
  keyAmong(input, neighboursOf(input, shadowOf));

/** The form around an input as the lessons correct it. Undefined when none of them is about that form. */
export function taughtForm(input: HTMLInputElement, lessons: Lesson[], shadowOf: ShadowOf): CredentialForm | undefined {
  const neighbours = lessons.length ? neighboursOf(input, shadowOf) : [];
  const taught = new Map(
    neighbours.flatMap((one) => {
      const key = keyAmong(one, neighbours);
      return lessons.filter(({ field }) => field === key).map(({ role }) => [one, role] as const);
    }),
  );
  if (!taught.size) return undefined;
  const detected = unique([input, ...taught.keys(), ...neighbours])
    .slice(0, MAX_ASKED)
    .map((one) => formAround(one, shadowOf))
    .find(Boolean);
  const taughtRoles: string[] = [...taught.values()];
  const fields = neighbours.flatMap((one): CredentialField[] => {
    const role = taught.get(one);
    if (role) return role === 'none' ? [] : [{ input: one, role }];
    return detected?.fields.filter((field) => field.input === one && !taughtRoles.includes(field.role)) ?? [];
  });
  const [first = input, last = first] = [fields[0]?.input, fields.at(-1)?.input];
  const isCode = fields.every(({ role }) => role === 'totp');
  const keepsKind =
    detected && (taughtRoles.every((role) => role === 'none') || fields.some(({ role }) => role === 'new-password'));
  return {
    kind: keepsKind ? detected.kind : isCode ? 'code' : 'login',
    root: input.form ?? commonAncestor(first, last),
    fields,
  };
}

/** One input of each form that a lesson may be about. */
export function formLeaders(shadowOf: ShadowOf): HTMLInputElement[] {
  const inputs = queryDeep(document.documentElement, 'input', shadowOf, MAX_ELEMENTS).filter(isTextInput);
  return [...new Map(inputs.map((input) => [input.form, input])).values()];
}
