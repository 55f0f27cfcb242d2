import * as v from 'valibot';
import { type Api, call, contain } from './api';
import { Id, listOf } from './envelope';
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
  'dry-run': v.object({ SecretsNeeded: v.array(v.object({ Secret: v.object({ resource_id: Id, user_id: Id }) })) }),
});

export const listGroups = (api: Api) =>
  call(api, listOf(Group), { path: '/groups.json', query: contain('groups_users') });

export const createGroup = (api: Api, name: string, managerId: string) =>
  api.send({
    method: 'POST',
    path: '/groups.json',
    body: { name, groups_users: [{ user_id: managerId, is_admin: true }] },
  });

/** The items whose secrets a newcomer does not have yet. */
export async function secretsNeeded(api: Api, { id, name }: Group, change: MembershipChange): Promise<string[]> {
  const request = {
    method: 'PUT',
    path: `/groups/${id}/dry-run.json`,
    body: { name, groups_users: [change] },
  } as const;
  return (await call(api, DryRun, request))['dry-run'].SecretsNeeded.map(({ Secret }) => Secret.resource_id);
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
    timeoutMs: 120_000,
  });
