// Keeper's JSON, and the custom fields that its CSV shares.
import { type Draft, fieldOf, splitPath } from './draft';
import { checkKeptValues } from './import-limits';
import { flatten, hasAny, type Json, type JsonFormat, list, record, records, text } from './json';
import { assignRoles, type RoleField } from './roles';

/** A field's name is `$type:label:number`, any part of which may be missing, or else a plain label. */
const TYPED_NAME = /^\$(\w+)(?::(.*?))?(?::\d+)?$/s;
const HIDDEN_TYPES = ['secret', 'pinCode', 'note', 'securityQuestion', 'keyPair'];
const ROLES = new Map<string, RoleField['role']>([
  ['login', 'username'],
  ['password', 'password'],
  ['url', 'uri'],
  ['oneTimeCode', 'otpauth'],
  ['otp', 'otpauth'],
]);
export const LEGACY_TOTP = 'TFC:Keeper';

function toRoleFields([name, content]: [string, unknown]): RoleField[] {
  const [, type = '', label] = TYPED_NAME.exec(name) ?? [];
  if (type === 'passkey' || type === 'type') return [];
  const role = name === LEGACY_TOTP ? 'otpauth' : (ROLES.get(type) ?? 'field');
  return (Array.isArray(content) ? content : [content])
    .flatMap((value) => flatten(value, label || type || name))
    .map((field) => ({
      label: field.label,
      value: field.value,
      role,
      hidden: field.hidden || HIDDEN_TYPES.includes(type),
    }));
}

/** Adds a record's custom fields, by name and value, to its fixed ones. */
export function withKeeperFields(draft: Draft, custom: [string, unknown][]): Draft {
  const fixed = { $login: draft.username, $password: draft.password };
  const { uris, fields, ...login } = assignRoles([...Object.entries(fixed), ...custom].flatMap(toRoleFields));
  return {
    ...draft,
    ...login,
    otpauth: login.otpauth || (draft.otpauth ?? ''),
    uris: [...(draft.uris ?? []), ...uris],
    fields: [...(draft.fields ?? []), ...fields],
    unreadPasskeys: custom.filter(([name, value]) => name.startsWith('$passkey') && value).length,
  };
}

/** A doubled backslash is part of a name. */
export function keeperPath(sharedFolder: string, folder: string): string[] {
  return [sharedFolder, folder]
    .flatMap((path) => splitPath(path, /(?<!\\)\\(?!\\)/))
    .map((name) => name.replaceAll('\\\\', '\\'));
}

function draftOf(item: Json): Draft {
  const paths = records(item.folders).map((place) => keeperPath(text(place.shared_folder), text(place.folder)));
  const [folder = [], ...others] = paths;
  const draft = {
    name: text(item.title),
    username: text(item.login),
    password: text(item.password),
    uris: [text(item.login_url)],
    note: text(item.notes),
    folder,
    fields: fieldOf('Other folders', others.map((path) => path.join('/')).join(', ')),
    attachments: list(item.attachments).map((file) => text(record(file).name ?? file)),
    source: item,
  };
  return withKeeperFields(draft, Object.entries(record(item.custom_fields)));
}

export const keeper: JsonFormat = {
  name: 'Keeper',
  recognises: (data) =>
    Array.isArray(data.records) &&
    ('shared_folders' in data ||
      records(data.records).some((item) => 'title' in item && hasAny(item, '$type', 'login_url', 'custom_fields'))),
  *drafts(data) {
    const items = records(data.records);
    // A field is a single JSON value here, so the limit on those lets too many through.
    checkKeptValues(
      items.reduce((sum, item) => sum + Object.values(record(item.custom_fields)).filter(Boolean).length, 0),
    );
    for (const item of items) yield draftOf(item);
  },
};
