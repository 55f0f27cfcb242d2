import type { ReadResult } from './entry';
import { type Draft, Findings, splitPath } from './findings';
import { flatten, type Json, list, record, records, text } from './json';

const HIDDEN_FIELD = 1;
/** Holds no value: it points a page's field at the username or password. */
const LINKED_FIELD = 3;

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
    passkeys: list(login.fido2Credentials).length,
    oldVersions: list(item.passwordHistory).length,
  };
}

/** A personal export has folders, an organisation's has collections. */
export function readBitwarden(vault: Json): ReadResult {
  const folders = new Map(
    [...records(vault.folders), ...records(vault.collections)].map(({ id, name }) => [id, text(name)]),
  );
  const findings = new Findings();
  for (const item of records(vault.items)) {
    const draft = draftOf(item, folders);
    findings.add(draft);
    for (const { name } of records(item.fields).filter(({ type }) => type === LINKED_FIELD)) {
      findings.report(text(item.name), 'leftOutLinkedField', text(name));
    }
  }
  return findings.result('Bitwarden');
}
