import * as v from 'valibot';
import { FOLDER_LIST, FolderRow, listFoldersById } from '../../passbolt/folders';
import { Pager } from '../../passbolt/paging';
import { decrypt } from '../../pgp/messages';
import { ignore } from '../../primitives/async';
import { LatchkeyError } from '../../problems/errors';
import { parseJson } from '../../text/json';
import { changeCatalog, type Folder } from '../account/catalog';
import { inBatches } from '../sync/id-batches';
import { keyToRead } from '../trust/metadata-keys';
import { perVault, Vault } from '../vault';
import { foldersOf, rooted } from './folder-tree';

const FolderMetadata = v.looseObject({ object_type: v.literal('PASSBOLT_FOLDER_METADATA'), name: v.string() });

export async function readFolderMetadata(vault: Vault, row: FolderRow) {
  const { text } = await decrypt(row.metadata ?? '', await keyToRead(vault, row));
  const metadata = v.safeParse(FolderMetadata, parseJson(text));
  if (!metadata.success) throw new LatchkeyError('badMetadata');
  return metadata.output;
}

async function toFolder(vault: Vault, row: FolderRow): Promise<Folder> {
  const { name } = row.metadata ? ((await readFolderMetadata(vault, row).catch(ignore)) ?? {}) : row;
  // A folder whose name cannot be read keeps its place under its id, so that its items stay within reach.
  return {
    id: row.id,
    name: name ?? row.id,
    parentId: row.folder_parent_id,
    level: row.permission.type,
    personal: row.personal,
  };
}

/** Readings are numbered as they begin, so that a slow list cannot undo a later one, or a folder written since. */
const readings = perVault(() => ({ begun: 0, kept: 0, written: new Map<string, number>() }));

async function storeFolders(vault: Vault, folders: Folder[]): Promise<void> {
  await changeCatalog(vault, { folders: rooted(folders) });
  vault.platform.changed();
}

/** Downloads every folder. `keep` takes them in, which needs the metadata keys. */
export async function fetchFolders(vault: Vault): Promise<{ keep(): Promise<void> }> {
  const own = readings(vault);
  const reading = ++own.begun;
  const pager = new Pager(vault.api, FOLDER_LIST);
  const rows = await pager.all();
  return {
    async keep() {
      const listed = await Promise.all(rows.map((row) => toFolder(vault, row)));
      if (reading < own.kept) return;
      own.kept = reading;
      const isNewer = ({ id }: Folder) => (own.written.get(id) ?? 0) > reading;
      const ids = new Set(rows.map(({ id }) => id));
      const kept = foldersOf(vault).filter((folder) => isNewer(folder) || (!pager.complete && !ids.has(folder.id)));
      await storeFolders(vault, [...listed.filter((folder) => !isNewer(folder)), ...kept]);
    },
  };
}

/** Takes in single folders. @param gone ids of those that the server no longer gives. */
export async function absorbFolders(vault: Vault, rows: FolderRow[], gone: string[] = []): Promise<void> {
  const own = readings(vault);
  const ids = new Set([...gone, ...rows.map(({ id }) => id)]);
  for (const id of ids) own.written.set(id, ++own.begun);
  const folders = await Promise.all(rows.map((row) => toFolder(vault, row)));
  await storeFolders(vault, [...foldersOf(vault).filter(({ id }) => !ids.has(id)), ...folders]);
}

/** These folders as they are now, with everyone's permissions. */
export async function rereadFolders(vault: Vault, ids: string[]) {
  const rows = [];
  for (const batch of inBatches(vault, ids)) rows.push(...(await listFoldersById(vault.api, batch)));
  if (ids.length) await absorbFolders(vault, rows, ids);
  return rows;
}

export const rereadFolder = async (vault: Vault, id: string) =>
  (await rereadFolders(vault, [id])).find((row) => row.id === id);
