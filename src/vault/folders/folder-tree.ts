import { groupBy } from '../../primitives/collections';
import { catalogRecord, type Folder } from '../account/catalog';
import type { Vault } from '../vault';

const MAX_DEPTH = 64;
const NONE: Folder[] = [];

export const foldersOf = (vault: Vault): Folder[] => catalogRecord(vault).value?.folders ?? NONE;

/** A folder whose parent is unknown, or lies in a cycle or too deep, goes to the top, so that walks always end. */
export function rooted(folders: Folder[]): Folder[] {
  const parents = new Map(folders.map(({ id, parentId }) => [id, parentId]));
  const reachesTop = (parentId: string | null, depth: number): boolean =>
    parentId === null || (depth < MAX_DEPTH && reachesTop(parents.get(parentId) ?? null, depth + 1));
  return folders.map((folder) =>
    parents.has(folder.parentId ?? '') && reachesTop(folder.parentId, 1) ? folder : { ...folder, parentId: null },
  );
}

const paths = new WeakMap<Folder[], Map<string, string[]>>();

/** Each folder's names from the top down, by id. */
export function folderPaths(vault: Vault): Map<string, string[]> {
  const folders = foldersOf(vault);
  let known = paths.get(folders);
  if (!known) {
    const byId = new Map(folders.map((folder) => [folder.id, folder]));
    const pathOf = (folder: Folder | undefined): string[] =>
      folder ? [...pathOf(byId.get(folder.parentId ?? '')), folder.name] : [];
    known = new Map(folders.map((folder) => [folder.id, pathOf(folder)]));
    paths.set(folders, known);
  }
  return known;
}

/** These folders and those below them, parents first, with every item inside. */
export function contentOf(vault: Vault, folderIds: string[]): { folders: string[]; items: string[] } {
  const children = groupBy(foldersOf(vault), ({ parentId }) => parentId);
  const folders = new Set(folderIds);
  for (const id of folders) for (const child of children.get(id) ?? []) folders.add(child.id);
  const items = vault.index.all().filter(({ folderId }) => folderId && folders.has(folderId));
  return { folders: [...folders], items: items.map(({ id }) => id) };
}

/** A folder and those above it, from the top down. */
export function ancestryOf(vault: Vault, id: string | null): Folder[] {
  const folder = foldersOf(vault).find((candidate) => candidate.id === id);
  return folder ? [...ancestryOf(vault, folder.parentId), folder] : [];
}
