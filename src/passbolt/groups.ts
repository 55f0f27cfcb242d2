import * as v from 'valibot';
import { type Api, call, contain } from './api';
import { Id, listOf } from './envelope';
import { LIST_TIMEOUT_MS } from './paging';
import type { EncryptedSecret } from './permissions';

export const Group = v.object({
  id: Id,
  name: v.string(),
  groups_users: v.optional(v.array(v.object({ id: Id, user_id: Id, is_admin: v.boolean() })), []),
});
export type Group = v.InferOutput<typeof Group>;

export type MembershipChange =
  { user_id: string; is_admin: boolean } | { id: string; is_admin: boolean } | { id: string; delete: true };

export const DryRun = v.object({
  'dry-run': v.object({
    SecretsNeeded: v.array(v.object({ Secret: v.object({ resource_id: Id, user_id: Id }) })),
    Secrets: v.array(v.object({ Secret: v.array(v.object({ resource_id: Id, data: v.string() })) })),
  }),
});

export const listGroups = (api: Api) =>
  call(api, listOf(Group), { path: '/groups.json', query: contain('groups_users') });

export const createGroup = (api: Api, name: string, managerId: string) =>
  api.send({
    method: 'POST',
    path: '/groups.json',
    body: { name, groups_users: [{ user_id: managerId, is_admin: true }] },
  });

/** The items whose secrets a newcomer lacks, each with the caller's own copy. The server logs no read of these. */
export async function secretsNeeded(
  api: Api,
  { id, name }: Group,
  change: MembershipChange,
): Promise<Map<string, string | undefined>> {
  const request = {
    method: 'PUT',
    path: `/groups/${id}/dry-run.json`,
    body: { name, groups_users: [change] },
  } as const;
  const { SecretsNeeded, Secrets } = (await call(api, DryRun, { ...request, timeoutMs: LIST_TIMEOUT_MS }))['dry-run'];
  const own = new Map(Secrets.flatMap(({ Secret }) => Secret).map(({ resource_id, data }) => [resource_id, data]));
  return new Map(SecretsNeeded.map(({ Secret: { resource_id } }) => [resource_id, own.get(resource_id)]));
}

export const updateGroup = (
  api: Api,
  { id, name }: Group,
  change: MembershipChange,
  secrets: (EncryptedSecret & { resource_id: string })[] = [],
) =>
  api.send({
    method: 'PUT',
    path: `/groups/${id}.json`,
    body: { name, groups_users: [change], ...(secrets.length && { secrets }) },
    timeoutMs: LIST_TIMEOUT_MS,
  });
