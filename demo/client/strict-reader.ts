// Reads an item by the rules of the official extension, which drops a row that breaks any of them.
import type { PrivateKey } from 'openpgp';
import * as v from 'valibot';
import type { PlainItem } from './item-encoding';
import { findSlug, hasBareSecret, holds, isOnly, isV5, ITEM_TYPES, type Slug } from './item-types';
import { hasStrictArmor, unseal } from './pgp';

export interface StoredItem {
  resource_type_id: string;
  name?: string | null;
  username?: string | null;
  uri?: string | null;
  description?: string | null;
  metadata?: string;
  metadata_key_id?: string | null;
  metadata_key_type?: 'user_key' | 'shared_key';
}

export interface ReaderKeys {
  user: PrivateKey;
  shared(metadataKeyId: string): Promise<PrivateKey>;
}

const text = (limit: number) => v.pipe(v.string(), v.maxLength(limit));
const integer = (least: number, most = Infinity) =>
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));
const FIELD_VALUES = {
  text: text(20_000),
  password: text(4096),
  uri: text(1024),
  number: v.number(),
  boolean: v.boolean(),
};

const fieldHalves = v.pipe(
  v.array(
    v.looseObject({
      id: v.pipe(v.string(), v.uuid()),
      type: v.picklist(['text', 'password', 'uri', 'number', 'boolean']),
      metadata_key: v.nullish(text(255)),
      secret_key: v.nullish(text(255)),
    }),
  ),
  v.maxLength(128),
  v.check((all) => new Set(all.map(({ id }) => id)).size === all.length, 'Custom field ids repeat'),
  v.everyItem(
    (half) => v.is(v.nullish(FIELD_VALUES[half.type]), half.secret_value ?? half.metadata_value),
    'A custom field value does not fit its type',
  ),
);

const icon = v.pipe(
  v.looseObject({
    type: v.optional(v.picklist(['keepass-icon-set', 'passbolt-icon-set'])),
    value: v.nullish(integer(0)),
    background_color: v.nullish(v.pipe(v.string(), v.regex(/^#[\da-f]{6}([\da-f]{2})?$/i))),
  }),
  v.check(({ type, value }) => !value || type !== undefined, 'An icon value needs a type'),
);

const commonMetadata = { name: text(255), username: v.nullish(text(255)), description: v.nullish(text(10_000)) };
const v4Metadata = v.looseObject({ ...commonMetadata, uri: v.nullish(text(1024)) });
const v5Metadata = (typeId: string) =>
  v.looseObject({
    object_type: v.literal('PASSBOLT_RESOURCE_METADATA'),
    resource_type_id: v.literal(typeId),
    ...commonMetadata,
    uris: v.optional(v.pipe(v.array(text(1024)), v.maxLength(32))),
    icon: v.optional(icon),
    custom_fields: v.optional(fieldHalves),
  });

const totp = v.looseObject({
  secret_key: v.pipe(text(1024), v.regex(/^[A-Z2-7]+$/)),
  period: integer(1),
  digits: integer(6, 8),
  algorithm: v.picklist(['SHA1', 'SHA256', 'SHA512']),
});

function secretSchema(slug: Slug) {
  const members: v.ObjectEntries = {};
  const marker = v.literal('PASSBOLT_SECRET_DATA');
  const note = text(isV5(slug) ? 50_000 : 10_000);
  // The types that exist in v4 too may have been upgraded, which leaves their secret without the marker.
  if (isV5(slug)) members.object_type = holds(slug, 'password') || holds(slug, 'totp') ? v.optional(marker) : marker;
  if (holds(slug, 'password')) members.password = isV5(slug) ? v.nullable(text(4096)) : text(4096);
  if (holds(slug, 'note')) members.description = isOnly(slug, 'note') ? note : v.nullish(note);
  if (holds(slug, 'totp')) members.totp = totp;
  if (holds(slug, 'fields')) members.custom_fields = isOnly(slug, 'fields') ? fieldHalves : v.optional(fieldHalves);
  if (holds(slug, 'pin')) members.pin_code = v.pipe(v.string(), v.regex(/^\d{4,12}$/));
  return v.looseObject(members);
}

function drop(reason: string): never {
  throw new Error(`The official extension would drop this item: ${reason}.`);
}

function validated<Schema extends v.GenericSchema>(
  schema: Schema,
  value: unknown,
  what: string,
): v.InferOutput<Schema> {
  const { success, output, issues } = v.safeParse(schema, value);
  return success ? output : drop(`${what} ${v.getDotPath(issues[0]) ?? ''}: ${issues[0].message}`);
}

function checkFieldsJoin(metadataHalves: unknown, secretHalves: unknown): void {
  const visible = validated(fieldHalves, metadataHalves ?? [], 'metadata');
  const hidden = validated(fieldHalves, secretHalves ?? [], 'secret');
  if (visible.length !== hidden.length) drop('the custom fields of the metadata and the secret differ in number');
  let characters = 0;
  for (const { id, type, metadata_key, metadata_value } of visible) {
    const other = hidden.find((half) => half.id === id && half.type === type) ?? drop('a custom field lacks a half');
    if (metadata_key != null && other.secret_key != null) drop('a custom field has two labels');
    if (metadata_value != null && (other.secret_value ?? other.secret_key) != null) {
      drop('a visible custom field value has a hidden label or value');
    }
    characters += String(other.secret_value ?? metadata_value ?? '').length;
  }
  if (characters > 50_000) drop('the custom fields hold over 50,000 characters');
}

export async function readMetadata(row: StoredItem, keys: ReaderKeys): Promise<Omit<PlainItem, 'secret'>> {
  const slug = findSlug(row.resource_type_id ?? ITEM_TYPES['password-string'].id) ?? drop('its type is unknown');
  if (!isV5(slug)) {
    const { name, username, uri, description } = row;
    return { slug, metadata: validated(v4Metadata, { name, username, uri, description }, 'metadata') };
  }
  if (!hasStrictArmor(row.metadata, 'MESSAGE')) drop('the armor of its metadata is not valid');
  const key = row.metadata_key_type === 'user_key' ? keys.user : await keys.shared(row.metadata_key_id ?? '');
  const json: unknown = JSON.parse(await unseal(row.metadata, key));
  return { slug, metadata: validated(v5Metadata(row.resource_type_id), json, 'metadata') };
}

export async function readStrictly(row: StoredItem, armoredSecret: string, keys: ReaderKeys): Promise<PlainItem> {
  const { slug, metadata } = await readMetadata(row, keys);
  const plain = await unseal(armoredSecret, keys.user);
  if (hasBareSecret(slug)) return { slug, metadata, secret: validated(text(4096), plain, 'secret') };
  const secret = validated(secretSchema(slug), JSON.parse(plain), 'secret');
  checkFieldsJoin(metadata.custom_fields, secret.custom_fields);
  return { slug, metadata, secret };
}
