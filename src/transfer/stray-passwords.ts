import { fieldOf } from './draft';
import type { Field } from './entry';
import { record, text } from './json';
import { namesPassword } from './labels';

const DESCRIBING_MEMBERS = ['designation', 'type', 'label', 'name'];

/** Every value that a JSON item calls a password, wherever it stands, except in its history. */
export function passwordsIn(source: unknown, key = ''): Field[] {
  if (typeof source === 'string') return source && namesPassword(key) ? fieldOf(key, source, true) : [];
  if (typeof source !== 'object' || source === null || /history/i.test(key)) return [];
  const descriptions = [key, ...DESCRIBING_MEMBERS.map((member) => text(record(source)[member]))];
  return Object.entries(source).flatMap(([name, member]) =>
    passwordsIn(member, name === 'value' ? (descriptions.find(namesPassword) ?? name) : name),
  );
}
