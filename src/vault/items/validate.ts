import { LatchkeyError, type Problem } from '../../problems/errors';
import type { Content, CustomField } from './content';
import { holds, isReadOnly, ITEM_TYPES, type Slug } from './types';

/** The official client's limits. It drops an item that breaks one, and the server cannot see to check. */
export const LIMIT = {
  name: 255,
  username: 255,
  uri: 1024,
  uris: 32,
  description: 10_000,
  password: 4096,
  fields: 128,
  label: 255,
  allFields: 50_000,
};

export const noteLimit = (slug: Slug): number => (ITEM_TYPES[slug].version === 5 ? 50_000 : 10_000);

export const valueLimit = (type: string): number => (type === 'password' ? 4096 : type === 'uri' ? 1024 : 20_000);

export const fieldsLength = (fields: CustomField[]): number =>
  fields.reduce((sum, { label, value }) => sum + label.length + String(value).length, 0);

export type ContentProblems = Partial<Record<keyof Content, Problem>>;

const problem = (code: Problem['code'], limit?: number): Problem => ({ code, details: limit ? [`${limit}`] : [] });
const tooLong = (text: string, limit: number) => (text.length > limit ? problem('tooLong', limit) : undefined);

function checkField({ type, label, value }: CustomField): Problem | undefined {
  const known = ['text', 'password', 'uri'].includes(type)
    ? 'string'
    : ['number', 'boolean'].find((name) => name === type);
  if (known && typeof value !== known) return problem('wrongFieldValue');
  return tooLong(label, LIMIT.label) ?? tooLong(String(value), valueLimit(type));
}

function checkFields(fields: CustomField[]): Problem | undefined {
  if (fields.length > LIMIT.fields) return problem('tooMany', LIMIT.fields);
  if (fieldsLength(fields) > LIMIT.allFields) return problem('tooLong', LIMIT.allFields);
  return fields.map(checkField).find(Boolean);
}

export function checkContent(slug: Slug, content: Content): ContentProblems {
  const { kind, bare } = ITEM_TYPES[slug];
  const required = (missing: boolean) => (missing ? problem('required') : undefined);
  const maxUris = holds(slug, 'uris') ? LIMIT.uris : 1;
  const found: ContentProblems = {
    name: required(!content.name.trim()) ?? tooLong(content.name, LIMIT.name),
    username: tooLong(content.username, LIMIT.username),
    uris:
      content.uris.length > maxUris
        ? problem('tooMany', maxUris)
        : content.uris.map((uri) => tooLong(uri, LIMIT.uri)).find(Boolean),
    description: tooLong(content.description, LIMIT.description),
    password: required(Boolean(bare) && !content.password) ?? tooLong(content.password, LIMIT.password),
    note: required(kind === 'note' && !content.note) ?? tooLong(content.note, noteLimit(slug)),
    totp: required(holds(slug, 'totp') && !content.totp),
    pin: kind === 'pin' && !/^\d{4,12}$/.test(content.pin) ? problem('badPin') : undefined,
    fields: required(kind === 'fields' && !content.fields.length) ?? checkFields(content.fields),
  };
  return Object.fromEntries(Object.entries(found).filter(([, value]) => value));
}

export function assertValid(slug: Slug, content: Content): void {
  if (isReadOnly(slug)) throw new LatchkeyError('passkeyTypeReadOnly');
  const [part] = Object.keys(checkContent(slug, content));
  if (part) throw new LatchkeyError('invalidItem', part);
}
