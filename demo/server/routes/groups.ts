import { assertValid, broken, byIndex, invalid, refuse, type Problems } from '../http/errors';
import { asList, requiredText } from '../http/input';
import { admin, member, type MemberCall } from '../http/route';
import { can, isSoleOwner, permissionsHeldBy, READ } from '../model/access';
import { createGroup, membership, newMember } from '../model/groups';
import { addSecrets, changeAccess, secretOf } from '../model/items';
import { parseMessage } from '../model/keys';
import { activeUser } from '../model/users';
import type { State } from '../state';
import type { GroupRow, MemberRow, UserRow } from '../store';
import { bareProfile, bareUser, userView } from '../views';

const liveGroups = (state: State) => [...state.store.groups.values()].filter((group) => !group.deleted);
const target = ({ state, id }: MemberCall): GroupRow =>
  liveGroups(state).find((group) => group.id === id) ?? refuse(404, 'There is no such group.');
const itemsOf = (state: State, groupId: string) => permissionsHeldBy(state, groupId).map((row) => row.aco_foreign_key);

function membersView(state: State, groupId: string, viewUser?: (user: UserRow) => unknown) {
  return state.store.groupUsers.of(groupId).map((row) => {
    const user = state.store.users.get(row.user_id);
    return { ...row, user: user && viewUser?.(user) };
  });
}

function groupView({ state, query, user }: MemberCall, group: GroupRow) {
  const withUsers = ['user', 'user.profile', 'user.gpgkey'].some((name) => query.contains(`groups_users.${name}`));
  const viewUser = withUsers ? (row: UserRow) => userView(state, row) : undefined;
  return {
    ...group,
    groups_users: withUsers || query.contains('groups_users') ? membersView(state, group.id, viewUser) : undefined,
    my_group_user: query.contains('my_group_user') ? (membership(state, group.id, user.id) ?? null) : undefined,
  };
}

function list(call: MemberCall) {
  const { state, query } = call;
  const [userIds, managerIds] = [[...(query.ids('has-users') ?? [])], [...(query.ids('has-managers') ?? [])]];
  return liveGroups(state)
    .filter((group) => userIds.every((id) => membership(state, group.id, id)))
    .filter((group) => managerIds.every((id) => membership(state, group.id, id)?.is_admin))
    .map((group) => groupView(call, group));
}

function nameProblem(state: State, name: unknown, own?: GroupRow): Problems | undefined {
  const isTaken = liveGroups(state).some((group) => group !== own && group.name === name);
  return requiredText(name, 255) ?? (isTaken ? broken('group_unique') : undefined);
}

/** The members after the posted changes. Nothing is stored. */
function planMembers({ state, body }: MemberCall, groupId: string, mayAdd: boolean): MemberRow[] {
  const members = new Map(state.store.groupUsers.of(groupId).map((row) => [row.id, { ...row }]));
  const problems = asList(body.groups_users).map((change): Problems | undefined => {
    if (change.id != null) {
      const existing = members.get(String(change.id));
      if (!existing) return { id: broken('exists') };
      if (change.delete) members.delete(existing.id);
      else existing.is_admin = Boolean(change.is_admin ?? existing.is_admin);
    } else if (mayAdd) {
      const user = activeUser(state, change.user_id);
      if (!user) return { user_id: broken('user_exists') };
      if ([...members.values()].some((row) => row.user_id === user.id))
        return { group_id: broken('group_user_unique') };
      const row = newMember(state, groupId, user.id, Boolean(change.is_admin));
      members.set(row.id, row);
    }
    return undefined;
  });
  assertValid({ groups_users: byIndex(problems) });
  if (![...members.values()].some((row) => row.is_admin))
    invalid({ groups_users: broken('at_least_one_group_manager') });
  return [...members.values()];
}

function create(call: MemberCall) {
  const { state, body } = call;
  assertValid({ name: nameProblem(state, body.name) });
  const managers = new Map(planMembers(call, '', true).map((row) => [row.user_id, row.is_admin]));
  const group = createGroup(state, call.user.id, String(body.name), managers);
  return { ...group, groups_users: membersView(state, group.id) };
}

/** Only a manager adds people. An administrator's additions are ignored without an error. */
function planUpdate(call: MemberCall) {
  const { state, user } = call;
  const group = target(call);
  const isManager = membership(state, group.id, user.id)?.is_admin ?? false;
  if (!isManager && user.role !== 'admin') refuse(403, 'For managers of the group and administrators only.');
  const members = planMembers(call, group.id, isManager);
  const resourceIds = itemsOf(state, group.id).filter((id) => state.store.resources.has(id));
  const needed = members.flatMap(({ user_id }) =>
    resourceIds.filter((id) => !can(state, user_id, READ, id)).map((resource_id) => ({ resource_id, user_id })),
  );
  return { group, members, needed };
}

function dryRun(call: MemberCall) {
  const { needed } = planUpdate(call);
  const Secrets = [...new Set(needed.map((need) => need.resource_id))].map((resource_id) => ({
    Secret: [{ resource_id, data: secretOf(call.state, resource_id, call.user.id)?.data }],
  }));
  return { 'dry-run': { SecretsNeeded: needed.map((Secret) => ({ Secret })), Secrets } };
}

async function update(call: MemberCall) {
  const { state, body, user } = call;
  const sent = asList(body.secrets);
  const parsed = await Promise.all(sent.map(({ data }) => parseMessage(data)));
  const { group, members, needed } = planUpdate(call);
  const renames = user.role === 'admin' && body.name !== undefined;
  const pair = (row: { resource_id?: unknown; user_id?: unknown }) => `${row.resource_id} ${row.user_id}`;
  const [wanted, given] = [new Set(needed.map(pair)), new Map(sent.map((row) => [pair(row), String(row.data)]))];
  assertValid({
    name: renames ? nameProblem(state, body.name, group) : undefined,
    secrets: byIndex(
      sent.map((row, index) => ({
        data: parsed[index] ? undefined : broken('isValidOpenPGPMessage'),
        resource_id: wanted.has(pair(row)) ? undefined : broken('has_resource_access'),
      })),
    ),
  });
  if (given.size < wanted.size) invalid({ groups_users: [{ secrets: broken('all_missing') }] });

  changeAccess(state, user.id, itemsOf(state, group.id), () => {
    state.store.groupUsers.deleteOf(group.id);
    for (const row of members) state.store.groupUsers.add(row);
  });
  for (const need of needed) {
    addSecrets(state, need.resource_id, user.id, new Map([[need.user_id, given.get(pair(need)) ?? '']]));
  }
  if (renames) group.name = String(body.name);
  state.touch(group, user.id);
  return {
    ...group,
    groups_users: membersView(state, group.id, (row) => ({ ...bareUser(row), profile: bareProfile(row) })),
  };
}

function remove(call: MemberCall): void {
  const { state } = call;
  const group = target(call);
  const held = permissionsHeldBy(state, group.id);
  if (held.some((row) => isSoleOwner(state, row))) refuse(400, 'Hand over what only this group owns first.');
  changeAccess(state, call.user.id, itemsOf(state, group.id), () => {
    for (const { id } of held) state.store.permissions.delete(id);
    state.store.groupUsers.deleteOf(group.id);
  });
  group.deleted = true;
}

export const groupRoutes = [
  member('GET /groups', list),
  member('GET /groups/:id', (call) => groupView(call, target(call))),
  admin('POST /groups', create),
  member('PUT /groups/:id/dry-run', dryRun),
  member('PUT /groups/:id', update),
  admin('DELETE /groups/:id', remove),
];
