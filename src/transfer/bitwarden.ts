import { isRecord } from '../text/json';
import { type Draft, problem, splitPath } from './draft';
import { flatten, type Json, type JsonFormat, list, record, records, text } from './json';
import { bitwardenPasskey } from './passkeys/bitwarden';

const HIDDEN_FIELD = 1;
/** Holds no value: it points a page's field at the username or password. */
const LINKED_FIELD = 3;
const KINDS = ['login', 'secureNote', 'card', 'identity', 'sshKey'];

function draftOf(item: Json, folders: Map<unknown, string>): Draft {
  const { login: loginPart, secureNote, ...rest } = item;
  const login = record(loginPart);
  const custom = records(item.fields).filter(({ type }) => type !== LINKED_FIELD);
  const [home = '', ...others] = [item.folderId, ...list(item.collectionIds)].flatMap((id) => folders.get(id) ?? []);
  return {
    name: text(item.name),
    username: text(login.username),
    password: text(login.password),
    uris: records(login.uris).map(({ uri }) => text(uri)),
    otpauth: text(login.totp),
    note: text(item.notes),
    folder: splitPath(home),
    favourite: item.favorite === true,
    fields: [
      // A card, an identity, an SSH key: each kind of item keeps its values in one object of its own.
      ...Object.values(rest).flatMap((part) => flatten(record(part))),
      ...custom.map(({ name, value, type }) => ({
        label: text(name),
        value: text(value),
        hidden: type === HIDDEN_FIELD,
      })),
      ...flatten(others.join(', '), 'Other collections'),
    ],
    trashed: Boolean(item.deletedDate),
    attachments: records(item.attachments).map(({ fileName }) => text(fileName)),
    passkeys: records(login.fido2Credentials).map(bitwardenPasskey),
    oldVersions: list(item.passwordHistory).length,
    warnings: records(item.fields)
      .filter(({ type }) => type === LINKED_FIELD)
      .map(({ name }) => problem('leftOutLinkedField', text(name))),
    source: item,
  };
}

export const bitwarden: JsonFormat = {
  name: 'Bitwarden',
  recognises({ encrypted, items }) {
    const all = records(items);
    if (!Array.isArray(items) || all.some((item) => 'title' in item)) return false;
    const typed = typeof encrypted === 'boolean' && all.every(({ type }) => typeof type === 'number');
    return typed || all.some((item) => KINDS.some((kind) => isRecord(item[kind])));
  },
  *drafts(vault) {
    // A personal export has folders, an organisation's has collections.
    const named = [...records(vault.folders), ...records(vault.collections)].filter(({ id }) => id);
    const folders = new Map(named.map(({ id, name }) => [id, text(name)]));
    for (const item of records(vault.items)) yield draftOf(item, folders);
  },
};
