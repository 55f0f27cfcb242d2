import * as v from 'valibot';
import { type Api, call, contain, unlessMissing } from './api';
import { Id, listOf } from './envelope';
import { OwnPermission, Permission } from './permissions';

export const FolderRow = v.object({
  id: Id,
  name: v.nullish(v.string()),
  metadata: v.nullish(v.string()),
  metadata_key_id: v.nullish(v.string()),
  metadata_key_type: v.nullish(v.string()),
  folder_parent_id: v.nullish(Id, null),
  personal: v.fallback(v.boolean(), false),
  permission: OwnPermission,
  permissions: v.optional(v.array(Permission), []),
});
export type FolderRow = v.InferOutput<typeof FolderRow>;

export const listFolders = async (api: Api) =>
  (await unlessMissing(
    call(api, listOf(FolderRow), { path: '/folders.json', query: contain('permission', 'permissions') }),
  )) ?? [];

/** Always with a clear name: servers refuse to create a v5 folder, whatever their settings say. */
export const createFolder = (api: Api, name: string, parentId: string | null) =>
  call(api, FolderRow, { method: 'POST', path: '/folders.json', body: { name, folder_parent_id: parentId } });

export const renameFolder = (api: Api, id: string, name: string) =>
  api.send({ method: 'PUT', path: `/folders/${id}.json`, body: { name } });

/** The content moves to the top level. */
export const deleteFolder = (api: Api, id: string) =>
  unlessMissing(api.send({ method: 'DELETE', path: `/folders/${id}.json` }));

export const move = (api: Api, model: 'resource' | 'folder', id: string, parentId: string | null) =>
  api.send({ method: 'PUT', path: `/move/${model}/${id}.json`, body: { folder_parent_id: parentId } });
