import { LatchkeyError } from '../problems/errors';
import type { ReadResult } from './entry';
import { type Draft, Findings } from './findings';
import { MAX_FOLDER_DEPTH } from './import-limits';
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
  };
}

function folderOf(item: Json, folders: Map<unknown, Json>): string[] {
  const path: string[] = [];
  for (let folder = folders.get(item.folderUuid); folder; folder = folders.get(folder.folderUuid)) {
    if (path.unshift(text(folder.title)) > MAX_FOLDER_DEPTH) throw new LatchkeyError('fileTooDeep');
  }
  return path;
}

export function read1pif(source: string): ReadResult {
  const items = source
    .split(SEPARATOR_1PIF)
    .filter((part) => part.trim())
    .map((part) => record(JSON.parse(part)));
  const isFolder = ({ typeName }: Json) => text(typeName).startsWith('system.folder');
  const folders = new Map(items.filter((item) => isFolder(item) && item.uuid).map((folder) => [folder.uuid, folder]));
  const findings = new Findings();
  for (const item of items) if (!isFolder(item)) findings.add({ ...draftOf(item), folder: folderOf(item, folders) });
  return findings.result('1Password');
}
