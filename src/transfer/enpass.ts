import { type Draft, fieldOf, type FolderTree, pathTo } from './draft';
import { hasAny, type Json, type JsonFormat, list, records, text } from './json';
import { assignRoles, type RoleField } from './roles';

const ROLES = new Map<unknown, RoleField['role']>([
  ['username', 'username'],
  ['email', 'email'],
  ['password', 'password'],
  ['url', 'uri'],
  ['totp', 'otpauth'],
]);

const isSet = (flag: unknown) => Number(flag) > 0;
const isPasskey = ({ type }: Json) => /passkey/i.test(text(type));

function toRoleField({ label, type, value, sensitive }: Json): RoleField {
  return {
    label: text(label) || text(type),
    value: text(value),
    hidden: isSet(sensitive),
    role: ROLES.get(type) ?? 'field',
  };
}

function draftOf(item: Json, folders: FolderTree): Draft {
  const live = records(item.fields).filter(({ deleted }) => !isSet(deleted));
  const login = assignRoles(live.filter((field) => !isPasskey(field)).map(toRoleField));
  // Its folders are tags, of which an item can have several.
  const [folder = [], ...others] = list(item.folders).map((id) => pathTo(id, folders));
  return {
    ...login,
    name: text(item.title),
    note: text(item.note),
    folder,
    fields: [...login.fields, ...fieldOf('Tags', others.map((path) => path.join('/')).join(', '))],
    favourite: isSet(item.favorite),
    trashed: isSet(item.trashed),
    attachments: records(item.attachments).map(({ name }) => text(name)),
    unreadPasskeys: live.filter(isPasskey).length + list(item.passkeys).length,
    oldVersions: live.filter(({ type }) => type === 'password').flatMap(({ history }) => list(history)).length,
    source: { ...item, fields: live },
  };
}

export const enpass: JsonFormat = {
  name: 'Enpass',
  recognises: ({ items }) =>
    records(items).some(
      (item) =>
        'title' in item &&
        ('template_type' in item || records(item.fields).some((field) => hasAny(field, 'sensitive'))),
    ),
  *drafts(data) {
    const folders: FolderTree = new Map(
      records(data.folders).map(({ uuid, title, parent_uuid: parent }) => [uuid, { name: text(title), parent }]),
    );
    for (const item of records(data.items)) yield draftOf(item, folders);
  },
};
