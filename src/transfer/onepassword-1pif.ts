import { type Draft, type FolderTree, pathTo, type Reading } from './draft';
import { flatten, type Json, record, records, text } from './json';
import { readDetails, sectionFields, type TypedValue } from './onepassword-details';

/** The line between two records. */
export const SEPARATOR_1PIF = /^\*{3}[\da-f-]{36}\*{3}/im;

function typedValue({ t: title, n: name, k: kind, v: value }: Json): TypedValue {
  return { label: text(title) || text(name), kind: text(name).startsWith('TOTP_') ? 'totp' : text(kind), value };
}

/** The Mac and Windows programs name an item's two halves differently. */
function draftOf(item: Json): Draft {
  const details = record(item.secureContents ?? item.details);
  const overview = record(item.openContents ?? item.overview);
  const values = sectionFields(details).map(typedValue);
  const draft = readDetails(details, records(details.fields), values, overview.tags);

  // Cards and the like repeat their sections' values as plain members; older ones have only these.
  const known = new Set([draft.password, draft.note, ...values.map(({ value }) => text(value))]);
  const plain = Object.entries(details).filter(([key, value]) => !key.startsWith('html') && !known.has(text(value)));
  const addresses = [...records(details.URLs), ...records(overview.URLs)].map(({ url, u }) => url ?? u);
  return {
    ...draft,
    name: text(item.title ?? overview.title),
    uris: [item.location, overview.url, ...addresses].map(text),
    fields: [...draft.fields, ...plain.flatMap(([key, value]) => flatten(text(value), key))],
    favourite: Number(item.faveIndex ?? item.fave) > 0,
    trashed: item.trashed === true,
    source: item,
  };
}

function* draftsOf(items: Json[]): Generator<Draft> {
  const isFolder = ({ typeName }: Json) => text(typeName).startsWith('system.folder');
  const folders: FolderTree = new Map(
    items.filter(isFolder).map(({ uuid, title, folderUuid }) => [uuid, { name: text(title), parent: folderUuid }]),
  );
  for (const item of items) if (!isFolder(item)) yield { ...draftOf(item), folder: pathTo(item.folderUuid, folders) };
}

export function read1pif(source: string): Reading {
  const items = source
    .split(SEPARATOR_1PIF)
    .filter((part) => part.trim())
    .map((part) => record(JSON.parse(part)));
  return { format: '1Password', drafts: draftsOf(items) };
}
