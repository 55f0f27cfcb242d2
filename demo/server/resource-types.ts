// The JSON schemas that the server publishes for each type. It enforces none of them.
import { findSlug, hasBareSecret, hasUsername, holds, isOnly, isV5, type Slug } from '../client/item-types';
import type { State } from './state';

const text = (maxLength: number) => ({ type: 'string', maxLength });
const orNull = (...schemas: object[]) => ({ anyOf: [...schemas, { type: 'null' }] });
const oneOf = (...values: string[]) => ({ type: 'string', enum: values });
const when = <Value>(condition: boolean, value: Value) => (condition ? value : undefined);
const record = (required: (string | undefined)[], properties: object) => ({
  type: 'object',
  required: required.filter(Boolean),
  properties,
});

const customFields = (half: 'metadata' | 'secret') => ({
  type: 'array',
  maxItems: 128,
  items: record(['id', 'type'], {
    id: { type: 'string', format: 'uuid' },
    type: oneOf('text', 'password', 'boolean', 'number', 'uri'),
    [`${half}_key`]: orNull(text(255)),
    [`${half}_value`]: orNull(text(20_000), { type: 'number' }, { type: 'boolean' }),
  }),
});

const icon = record([], {
  type: oneOf('keepass-icon-set', 'passbolt-icon-set'),
  value: { type: 'integer', minimum: 0 },
  background_color: orNull({ type: 'string', pattern: '^#(?:[0-9A-Fa-f]{6}|[0-9A-Fa-f]{8})$' }),
});

const totp = record(['secret_key', 'digits', 'algorithm'], {
  algorithm: { ...text(6), minLength: 4 },
  secret_key: text(1024),
  digits: { type: 'number', minimum: 6, exclusiveMaximum: 9 },
  period: { type: 'number' },
});

const metadataSchema = (slug: Slug) =>
  record(['name', when(isOnly(slug, 'fields'), 'custom_fields')], {
    name: text(255),
    username: when(hasUsername(slug), orNull(text(255))),
    uri: when(!isV5(slug), orNull(text(1024))),
    uris: when(isV5(slug) && !holds(slug, 'pin'), { type: 'array', items: orNull(text(1024)), maxItems: 32 }),
    description: when(isV5(slug) || hasBareSecret(slug), orNull(text(10_000))),
    icon: when(isV5(slug), icon),
    custom_fields: when(holds(slug, 'fields'), customFields('metadata')),
  });

function secretSchema(slug: Slug) {
  if (hasBareSecret(slug)) return text(4096);
  const required = [
    when(!holds(slug, 'password') && !holds(slug, 'totp'), 'object_type'),
    when(holds(slug, 'password'), 'password'),
    when(holds(slug, 'totp'), 'totp'),
    when(holds(slug, 'pin'), 'pin_code'),
    when(isOnly(slug, 'note'), 'description'),
    when(isOnly(slug, 'fields'), 'custom_fields'),
  ];
  return record(required, {
    object_type: when(isV5(slug), oneOf('PASSBOLT_SECRET_DATA')),
    password: when(holds(slug, 'password'), text(4096)),
    pin_code: when(holds(slug, 'pin'), { ...text(12), minLength: 4, pattern: '^\\d+$' }),
    description: when(holds(slug, 'note'), orNull(text(isV5(slug) ? 50_000 : 10_000))),
    totp: when(holds(slug, 'totp'), totp),
    custom_fields: when(holds(slug, 'fields'), customFields('secret')),
  });
}

export function resourceTypeView({ installed }: State, id: string) {
  const slug = findSlug(id);
  if (!slug) return null;
  const definition = { resource: metadataSchema(slug), secret: secretSchema(slug) };
  const dates = { deleted: null, created: installed, modified: installed };
  return { id, slug, name: slug, description: `The ${slug} type.`, definition, ...dates };
}
