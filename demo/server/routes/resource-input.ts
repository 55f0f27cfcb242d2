// What the server checks in a posted resource. It cannot see inside the messages.
import { findSlug, holds, isV5, ITEM_TYPES } from '../../client/item-types';
import type { StoredItem } from '../../client/strict-reader';
import { assertValid, broken, byIndex, invalid, type Problems, refuse } from '../http/errors';
import { asDate, asList, type Members, optionalText, requiredText } from '../http/input';
import type { MemberCall } from '../http/route';
import type { Secrets } from '../model/items';
import { isEncryptedTo, parseMessage } from '../model/keys';
import { gpgkeyOf } from '../model/users';
import { hasType } from '../plugins';
import type { ResourceRow } from '../store';

const V5_MEMBERS = ['metadata', 'metadata_key_id', 'metadata_key_type'];
const V4_MEMBERS = ['name', 'username', 'uri', 'description'];

export function postsV5(body: Members): boolean {
  if (V5_MEMBERS.every((name) => body[name] == null)) return false;
  const keyIsImplied = body.metadata_key_type === 'user_key' && body.metadata_key_id === null;
  if (body.metadata == null || body.metadata_key_type == null || (body.metadata_key_id == null && !keyIsImplied)) {
    refuse(400, 'Encrypted metadata needs its key id and key type.');
  }
  if (V4_MEMBERS.some((name) => body[name] != null)) refuse(400, 'Clear fields do not go with encrypted metadata.');
  return true;
}

/** A missing type means `password-string`, on an update too. */
const typeIdIn = (body: Members) => String(body.resource_type_id ?? ITEM_TYPES['password-string'].id);

function typeProblem({ state, body }: MemberCall, isNew: boolean): Problems | undefined {
  const slug = findSlug(typeIdIn(body));
  if (!slug || isV5(slug) !== postsV5(body)) return broken('inList');
  if (!hasType(state.settings, slug)) return broken('resource_type_is_not_soft_deleted');
  return isNew && slug === 'v5-password-string' ? broken('isNotV5PasswordStringType') : undefined;
}

export async function formatProblems(call: MemberCall, isNew: boolean): Promise<Problems> {
  const { body } = call;
  const common = {
    resource_type_id: typeProblem(call, isNew),
    expired: body.expired == null || asDate(body.expired) ? undefined : broken('dateTime'),
  };
  if (postsV5(body)) {
    return {
      ...common,
      metadata: (await parseMessage(body.metadata)) ? undefined : broken('isMetadataParsable'),
      metadata_key_type: /^(user|shared)_key$/.test(String(body.metadata_key_type)) ? undefined : broken('inList'),
    };
  }
  return {
    ...common,
    name: isNew || 'name' in body ? requiredText(body.name, 255) : undefined,
    username: optionalText(body.username, 255),
    uri: /[\u{10000}-\u{10ffff}]/u.test(String(body.uri)) ? broken('utf8') : optionalText(body.uri, 1024),
    description: optionalText(body.description, 10_000),
  };
}

export async function secretProblems(secrets: Members[]): Promise<unknown> {
  const problemsOf = async ({ user_id, data }: Members) => ({
    user_id: user_id == null ? broken('_required') : undefined,
    data: (await parseMessage(data)) ? undefined : broken(data === undefined ? '_required' : 'isValidOpenPGPMessage'),
  });
  return byIndex(await Promise.all(secrets.map(problemsOf)));
}

/** One secret for each of `userIds`, and none for anyone else. */
export function exactSecrets(posted: unknown, userIds: Set<string>): Secrets {
  const list = asList(posted);
  const secrets = new Map(list.map(({ user_id, data }) => [String(user_id), String(data)]));
  const surplus = list.map(({ user_id }, index) => {
    if (!userIds.has(String(user_id))) return { resource_id: broken('has_resource_access') };
    return list.findIndex((other) => other.user_id === user_id) < index
      ? { user_id: broken('secret_unique') }
      : undefined;
  });
  assertValid({ secrets: byIndex(surplus) });
  return secrets.size === userIds.size ? secrets : invalid({ secrets: broken('secrets_provided') });
}

export async function postedMetadata(
  { state, user, body }: MemberCall,
  isShared: boolean,
): Promise<Partial<StoredItem>> {
  const isPersonal = body.metadata_key_type === 'user_key';
  const own = gpgkeyOf(state, user.id);
  const keyId = String(body.metadata_key_id ?? own?.id);
  const shared = isPersonal ? undefined : state.store.metadataKeys.get(keyId);
  const key = isPersonal && own?.id === keyId ? own : shared;
  const keyRules = key && !key.deleted ? [] : ['metadata_key_exists'];
  if (!key || shared?.expired) keyRules.push('isMetadataKeyNotExpired');
  const typeRules = isShared ? ['isMetadataKeyTypeSharedOnSharedItem'] : [];
  if (!state.settings.metadataKeys.allow_usage_of_personal_keys) typeRules.push('isMetadataKeyTypeAllowedBySettings');
  assertValid({
    metadata_key_id: keyRules.length > 0 ? broken(...keyRules) : undefined,
    metadata_key_type: isPersonal && typeRules.length > 0 ? broken(...typeRules) : undefined,
    metadata: (await isEncryptedTo(body.metadata, key?.armored_key))
      ? undefined
      : broken('isValidEncryptedResourceMetadata'),
  });
  return {
    metadata: String(body.metadata),
    metadata_key_id: keyId,
    metadata_key_type: isPersonal ? 'user_key' : 'shared_key',
  };
}

/** The members to store, once `formatProblems` has found none. A v4 update keeps the fields that it leaves out. */
export async function postedMembers(call: MemberCall, previous?: ResourceRow): Promise<StoredItem> {
  const { state, body } = call;
  if (postsV5(body)) {
    const permissions = previous ? state.store.permissions.of(previous.id) : [];
    const isShared = permissions.length > 1 || permissions[0]?.aro === 'Group';
    return { resource_type_id: typeIdIn(body), ...(await postedMetadata(call, isShared)) };
  }
  const merged = { ...previous, ...body } as Partial<StoredItem>;
  const { name = null, username = null, uri = null, description = null } = merged;
  const slug = findSlug(typeIdIn(body));
  const isSecret = slug && holds(slug, 'note');
  return { resource_type_id: typeIdIn(body), name, username, uri, description: isSecret ? null : description };
}
