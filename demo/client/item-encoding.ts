import { randomUUID } from 'node:crypto';
import type { PrivateKey } from 'openpgp';
import { hasBareSecret, hasUsername, holds, isV5, ITEM_TYPES, type Slug } from './item-types';
import { seal } from './pgp';

export interface ItemContent {
  name: string;
  type?: Slug;
  username?: string;
  uris?: string[];
  /** The searchable description; `note` is the secret one. */
  description?: string;
  password?: string;
  note?: string;
  totpSecret?: string;
  pin?: string;
  fields?: { label: string; value: string }[];
  extraMetadata?: object;
  extraSecret?: object;
}

export interface PlainItem {
  slug: Slug;
  /** For a v4 item, its clear `name`, `username`, `uri` and `description`. */
  metadata: Record<string, unknown>;
  secret: Record<string, unknown> | string;
}

export interface SharedKey {
  id: string;
  key: PrivateKey;
}

export function defaultSlug(content: ItemContent, version: 'v4' | 'v5'): Slug {
  if (version === 'v5') return content.totpSecret ? 'v5-default-with-totp' : 'v5-default';
  return content.totpSecret ? 'password-description-totp' : 'password-and-description';
}

/** Drops members that are undefined, so that spreading the result overwrites nothing by accident. */
const defined = (members: object): Record<string, unknown> =>
  Object.fromEntries(Object.entries(members).filter(([, value]) => value !== undefined));

function blankItem(slug: Slug): PlainItem {
  const metadata = isV5(slug)
    ? {
        object_type: 'PASSBOLT_RESOURCE_METADATA',
        username: slug === 'v5-totp-standalone' ? null : '',
        uris: slug === 'v5-pin-code' ? undefined : [],
      }
    : { username: null, uri: null, description: null };
  const secret = {
    object_type: isV5(slug) ? 'PASSBOLT_SECRET_DATA' : undefined,
    password: holds(slug, 'password') ? '' : undefined,
  };
  return { slug, metadata: defined(metadata), secret: hasBareSecret(slug) ? '' : defined(secret) };
}

/** The JSON that the official extension writes. What `content` leaves out is kept from `previous`. */
export function encodeItem(slug: Slug, content: Partial<ItemContent>, previous?: PlainItem): PlainItem {
  const blank = blankItem(slug);
  const fields = holds(slug, 'fields') ? content.fields?.map((field) => ({ ...field, id: randomUUID() })) : undefined;
  const metadata = {
    ...blank.metadata,
    ...previous?.metadata,
    ...defined({
      resource_type_id: isV5(slug) ? ITEM_TYPES[slug].id : undefined,
      name: content.name,
      username: hasUsername(slug) ? content.username : undefined,
      description: content.description,
      ...(isV5(slug) ? { uris: content.uris } : { uri: content.uris && (content.uris[0] ?? null) }),
      custom_fields: fields?.map(({ id, label }) => ({ id, type: 'text', metadata_key: label })),
    }),
    ...content.extraMetadata,
  };
  if (typeof blank.secret === 'string') return { slug, metadata, secret: content.password ?? previous?.secret ?? '' };

  const totp = content.totpSecret && { secret_key: content.totpSecret, period: 30, digits: 6, algorithm: 'SHA1' };
  const secret = {
    ...blank.secret,
    ...(typeof previous?.secret === 'string' ? { password: previous.secret } : previous?.secret),
    ...defined({
      password: holds(slug, 'password') ? content.password : undefined,
      description: holds(slug, 'note') ? content.note : undefined,
      totp: holds(slug, 'totp') ? totp : undefined,
      pin_code: holds(slug, 'pin') ? content.pin : undefined,
      custom_fields: fields?.map(({ id, value }) => ({ id, type: 'text', secret_value: value })),
    }),
    ...content.extraSecret,
  };
  return { slug, metadata, secret };
}

/** Gaining a one-time code moves a login to the sibling type that can hold it. */
export function encodeEdit(previous: PlainItem, changes: Partial<ItemContent>): PlainItem {
  const gainsTotp = changes.totpSecret && holds(previous.slug, 'password');
  const sibling = isV5(previous.slug) ? 'v5-default-with-totp' : 'password-description-totp';
  return encodeItem(changes.type ?? (gainsTotp ? sibling : previous.slug), changes, previous);
}

export const secretText = ({ secret }: PlainItem): string =>
  typeof secret === 'string' ? secret : JSON.stringify(secret);

/** The members of a resource that carry its metadata. Without `shared`, v5 metadata goes to the writer's own key. */
export async function metadataMembers(item: PlainItem, writer: PrivateKey, shared?: SharedKey, date?: Date) {
  const resource_type_id = ITEM_TYPES[item.slug].id;
  if (!isV5(item.slug)) {
    const { name, username, uri, description } = item.metadata as Record<string, string | null>;
    return { resource_type_id, name, username, uri, description };
  }
  const signers = shared ? [writer, shared.key] : [writer];
  return {
    resource_type_id,
    metadata: await seal(JSON.stringify(item.metadata), shared?.key ?? writer, { signers, date }),
    metadata_key_id: shared?.id ?? null,
    metadata_key_type: shared ? ('shared_key' as const) : ('user_key' as const),
  };
}
