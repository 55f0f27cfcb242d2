import * as v from 'valibot';
import { type Api, call, contain, unlessMissing } from './api';
import { Id, listOf } from './envelope';
import type { EncryptedMetadata } from './metadata';
import { type List, pageOf } from './paging';
import { OwnPermission, WithPermissions } from './permissions';

export const FolderRow = v.object({
  id: Id,
  name: v.nullish(v.string()),
  metadata: v.nullish(v.string()),
  metadata_key_id: v.nullish(v.string()),
  metadata_key_type: v.nullish(v.string()),
  folder_parent_id: v.nullish(Id, null),
  personal: v.fallback(v.boolean(), false),
  permission: OwnPermission,
  created: v.fallback(v.string(), ''),
  created_by: v.nullish(v.string()),
});
export type FolderRow = v.InferOutput<typeof FolderRow>;

export const FOLDER_LIST: List<FolderRow> = {
  rows: listOf(FolderRow),
  path: '/folders.json',
  query: contain('permission'),
};

const NEWEST = 20;

export async function listNewestFolders(api: Api): Promise<FolderRow[]> {
  const query = { ...FOLDER_LIST.query, sort: 'Folders.created', direction: 'desc' };
  return (await pageOf(api, { ...FOLDER_LIST, query }, NEWEST, 1)).rows;
}

/** At most `IDS_PER_REQUEST` ids. */
export const listFoldersById = (api: Api, ids: string[]) =>
  call(api, listOf(v.object({ ...FolderRow.entries, ...WithPermissions.entries })), {
    path: '/folders.json',
    query: { 'filter[has-id][]': ids, ...contain('permission', 'permissions') },
  });

/** Always with a clear name: servers refuse to create a v5 folder, whatever their settings say. */
export const createFolder = (api: Api, name: string, parentId: string | null) =>
  call(api, FolderRow, { method: 'POST', path: '/folders.json', body: { name, folder_parent_id: parentId } });

export const updateFolder = (api: Api, id: string, body: { name: string } | EncryptedMetadata) =>
  api.send({ method: 'PUT', path: `/folders/${id}.json`, body });

/** The content moves to the top level. */
export const deleteFolder = (api: Api, id: string) =>
  unlessMissing(api.send({ method: 'DELETE', path: `/folders/${id}.json` }));

export const move = (api: Api, model: 'resource' | 'folder', id: string, parentId: string | null) =>
  api.send({ method: 'PUT', path: `/move/${model}/${id}.json`, body: { folder_parent_id: parentId } });
