import * as v from 'valibot';
import { OWNER, READ, UPDATE } from '../rules/permission-levels';
import { type Api, call } from './api';
import { Id } from './envelope';

export const Level = v.picklist([READ, UPDATE, OWNER]);
export type Level = v.InferOutput<typeof Level>;

export const Permission = v.object({ id: Id, aro: v.picklist(['User', 'Group']), aro_foreign_key: Id, type: Level });
export type Permission = v.InferOutput<typeof Permission>;

/** The caller's own level on a row. Anything unclear counts as read-only. */
export const OwnPermission = v.fallback(v.object({ type: Level }), { type: READ });

/** An item or a folder, with everyone's permissions. */
export const WithPermissions = v.object({
  id: Id,
  folder_parent_id: v.nullish(Id, null),
  created_by: v.nullish(v.string()),
  modified: v.fallback(v.string(), ''),
  metadata: v.nullish(v.string()),
  permission: OwnPermission,
  permissions: v.array(Permission),
});
export type WithPermissions = v.InferOutput<typeof WithPermissions>;

export type PermissionChange =
  | { is_new: true; aro: Permission['aro']; aro_foreign_key: string; type: Level; aco: string; aco_foreign_key: string }
  | { id: string; type: Level }
  | { id: string; delete: true };

export interface EncryptedSecret {
  user_id: string;
  data: string;
}

const People = v.array(
  v.pipe(
    v.object({ User: v.object({ id: Id }) }),
    v.transform(({ User }) => User.id),
  ),
);
export const Simulation = v.object({ changes: v.object({ added: People, removed: v.optional(People, []) }) });

export const getResourcePermissions = (api: Api, id: string) =>
  call(api, v.array(Permission), { path: `/permissions/resource/${id}.json` });

/** Who would gain access by these changes, and so need a copy of the secret, and who would lose it. */
export async function simulateShare(api: Api, id: string, permissions: PermissionChange[]) {
  const request = { method: 'POST', path: `/share/simulate/resource/${id}.json`, body: { permissions } } as const;
  return (await call(api, Simulation, request)).changes;
}

export const shareResource = (api: Api, id: string, permissions: PermissionChange[], secrets: EncryptedSecret[]) =>
  api.send({
    method: 'PUT',
    path: `/share/resource/${id}.json`,
    body: { permissions, ...(secrets.length && { secrets }) },
  });

export const shareFolder = (api: Api, id: string, permissions: PermissionChange[]) =>
  api.send({ method: 'PUT', path: `/share/folder/${id}.json`, body: { permissions } });
