import { getResourcePermissions } from '../../passbolt/permissions';
import { Resource } from '../../passbolt/resources';
import { isTransient } from '../../passbolt/transport';
import { ignore } from '../../primitives/async';
import { sameJson } from '../../primitives/collections';
import { hasCode } from '../../problems/errors';
import { type Grant, levelIn, toGrants } from '../access/changes';
import { catalogRecord } from '../account/catalog';
import { ancestryOf, foldersOf } from '../folders/folder-tree';
import type { Content, Original } from '../items/content';
import type { Described } from '../items/decode';
import { readMetadata } from '../sync/rows';
import { Vault } from '../vault';
import { type ContentMarks, marksOf } from '../write/content-marks';
import { changedParts } from '../write/merge';
import { noteNotDeleted, noteSuccessor } from './deleted-folders';
import { dropVersion, keepsVersions, listVersions, readVersion, writeVersion } from './shelf-of-versions';

// Taken before the server is asked to replace or delete anything.

/** An item as it was. Its secret stays encrypted and signed as the server had it. */
export interface KeptItem {
  row: Resource;
  /** Decrypted, as the metadata key may be gone by the time that it is wanted. Null if it could not be read. */
  described: Described | null;
}

export interface Replaced extends KeptItem {
  parts: (keyof Content)[];
  /** Of what took its place. */
  after: ContentMarks;
}

export interface Deleted {
  name: string;
  /** The folders that it was in, from the top down. */
  path: { id: string; name: string }[];
  grants: Grant[];
  /** The user's groups through which alone they had it. */
  throughGroups: string[];
}

export type DeletedItem = Deleted & KeptItem;

export interface DeletedFolder extends Deleted {
  /** What was still in it, and so moved to the top level. */
  left: { items: string[]; folders: string[] };
}

/** After a lost reply the write may have landed, and what was kept is then the only copy. */
export const mayHaveLanded = (error: unknown): boolean =>
  !hasCode(error, 'rateLimited', 'heldBack') && (isTransient(error) || hasCode(error, 'locked'));

/** @returns the version's name, or null when none is kept. A full disk does not stop the edit. */
export async function keepReplaced(
  vault: Vault,
  { row, content, original }: { row: Resource; content: Content; original: Original },
  next: Content,
): Promise<string | null> {
  if (!(await keepsVersions(vault))) return null;
  const { name, username, uris, description } = content;
  const replaced: Replaced = {
    row,
    described: { name, username, uris, description, original: original.metadata },
    parts: changedParts(content, next),
    after: await marksOf(vault, next),
  };
  // A write that is tried again replaces the same version.
  const [last] = (await listVersions(vault, row.id)).filter(({ kind }) => kind === 'replaced');
  if (last && sameJson(await readVersion(vault, last), replaced)) return last.name;
  return writeVersion(vault, row.id, 'replaced', replaced).catch((error: unknown) =>
    hasCode(error, 'storageFailed') ? null : Promise.reject(error),
  );
}

function describeDeleted(vault: Vault, name: string, parentId: string | null, grants: Grant[]): Deleted {
  const groups = levelIn(grants, vault.account.userId) ? [] : (catalogRecord(vault).value?.me.groups ?? []);
  return {
    name,
    path: ancestryOf(vault, parentId).map((folder) => ({ id: folder.id, name: folder.name })),
    grants,
    throughGroups: groups.filter((id) => levelIn(grants, id)),
  };
}

async function keepDeleted(
  vault: Vault,
  id: string,
  kind: 'item' | 'folder',
  deleted: DeletedItem | DeletedFolder,
): Promise<void> {
  const earlierTries = (await listVersions(vault, id)).filter((version) => version.kind === kind);
  const name = await writeVersion(vault, id, kind, deleted);
  for (const version of earlierTries) if (version.name !== name) await dropVersion(vault, version.name);
}

export async function keepDeletedItem(vault: Vault, row: Resource): Promise<void> {
  const grants = toGrants(await getResourcePermissions(vault.api, row.id));
  const described = (await readMetadata(vault, row).catch(ignore))?.described ?? null;
  await keepDeleted(vault, row.id, 'item', {
    ...describeDeleted(vault, described?.name ?? '', row.folder_parent_id ?? null, grants),
    row,
    described,
  });
}

export async function keepDeletedFolder(vault: Vault, id: string, grants: Grant[]): Promise<void> {
  const { name = '', parentId = null } = ancestryOf(vault, id).at(-1) ?? {};
  const left = {
    items: vault.index.all().flatMap((item) => (item.folderId === id ? item.id : [])),
    folders: foldersOf(vault).flatMap((folder) => (folder.parentId === id ? folder.id : [])),
  };
  await keepDeleted(vault, id, 'folder', { ...describeDeleted(vault, name, parentId, grants), left });
  await noteSuccessor(vault, id, null);
}

/** For what the server still has. A copy left behind would pass for a deletion once the user lost access. */
export async function dropKeptDeletion(vault: Vault, id: string): Promise<void> {
  for (const { kind, name } of await listVersions(vault, id)) if (kind !== 'replaced') await dropVersion(vault, name);
  await noteNotDeleted(vault, id);
}

/** Runs the deletion of something that the server has just given, and drops its copy if that surely failed. */
export async function keepOnlyIfDeleted(vault: Vault, id: string, deleting: () => Promise<unknown>): Promise<void> {
  try {
    await deleting();
  } catch (error) {
    if (!mayHaveLanded(error)) await dropKeptDeletion(vault, id);
    throw error;
  }
}
