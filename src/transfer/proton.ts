import { type Draft, fieldOf } from './draft';
import type { Field } from './entry';
import { flatten, hasAny, type Json, type JsonFormat, list, record, records, text } from './json';
import { protonPasskey } from './passkeys/proton';

const TRASHED = 2;

function customField({ fieldName, type, data }: Json): Field[] {
  const { content, totpUri, timestamp } = record(data);
  return fieldOf(text(fieldName), text(content ?? totpUri ?? timestamp), type === 'hidden' || type === 'totp');
}

/** Content mixes plain values, lists of custom fields, and sections of custom fields. */
export function protonFields(content: Json): Field[] {
  return Object.entries(content).flatMap(([key, value]) =>
    Array.isArray(value)
      ? records(value).flatMap((part) => records(part.sectionFields ?? [part]).flatMap(customField))
      : // Zero is "unspecified" in Proton's enumerations.
        flatten(value || '', key),
  );
}

function draftOf(item: Json): Draft {
  const data = record(item.data);
  const metadata = record(data.metadata);
  const { itemUsername, itemEmail, username, password, urls, totpUri, passkeys, ...rest } = record(data.content);
  const [login = '', ...otherLogins] = new Set(
    [itemUsername, username, itemEmail, item.aliasEmail].map(text).filter(Boolean),
  );
  return {
    name: text(metadata.name),
    note: text(metadata.note),
    username: login,
    password: text(password),
    uris: list(urls).map(text),
    otpauth: text(totpUri),
    fields: [
      ...otherLogins.flatMap((address) => fieldOf('Email', address)),
      ...protonFields({ ...rest, extraFields: data.extraFields }),
    ],
    favourite: item.pinned === true,
    trashed: item.state === TRASHED,
    attachments: list(item.files).map(text),
    passkeys: records(passkeys).map(protonPasskey),
    source: item,
  };
}

const vaultsOf = ({ vaults }: Json) => Object.values(record(vaults)).map(record);

/** Each vault becomes a folder. */
export const proton: JsonFormat = {
  name: 'Proton Pass',
  recognises: (file) =>
    ('userId' in file &&
      'vaults' in file &&
      vaultsOf(file).every(({ items }) => Array.isArray(items) && !items.length)) ||
    vaultsOf(file).some(({ items }) => records(items).some(({ data }) => hasAny(record(data), 'metadata', 'content'))),
  *drafts(data) {
    for (const vault of vaultsOf(data)) {
      const folder = [text(vault.name)].filter(Boolean);
      for (const item of records(vault.items)) yield { ...draftOf(item), folder };
    }
  },
};
