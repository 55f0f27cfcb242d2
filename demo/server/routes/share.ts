import { assertValid, broken, byIndex, invalid, type Problems, refuse } from '../http/errors';
import { asList, type Members } from '../http/input';
import { member, type MemberCall } from '../http/route';
import { newPermission, OWNER, READ, UPDATE, usersBehind, usersOf, without } from '../model/access';
import { addSecrets, setPermissions } from '../model/items';
import { activeUser, activeUsers } from '../model/users';
import type { State } from '../state';
import type { PermissionRow } from '../store';
import { itemViewer, permissionView, userView } from '../views';
import { folderAt, resourceAt } from './lookup';
import { exactSecrets, secretProblems } from './resource-input';

const MOST_FOUND = 25;

function applyChange(
  state: State,
  itemId: string,
  rows: Map<string, PermissionRow>,
  change: Members,
): Problems | undefined {
  const type = Number(change.type);
  const typeProblem = [READ, UPDATE, OWNER].includes(type) ? undefined : { type: broken('inList') };
  if (change.id != null) {
    const existing = rows.get(String(change.id));
    if (!existing) return { id: broken('exists') };
    if (change.delete) return void rows.delete(existing.id);
    rows.set(existing.id, { ...existing, type, modified: state.timestamp() });
    return typeProblem;
  }
  const { aro } = change;
  const holderId = String(change.aro_foreign_key);
  if (aro !== 'User' && aro !== 'Group') return { aro: broken('inList') };
  const exists = aro === 'User' ? activeUser(state, holderId) : state.store.groups.get(holderId)?.deleted === false;
  if (!exists) return { aro_foreign_key: broken('aro_exists') };
  if ([...rows.values()].some((row) => row.aro_foreign_key === holderId)) {
    return { aco_foreign_key: broken('permission_unique') };
  }
  const row = newPermission(state, itemId, { aro, aro_foreign_key: holderId, type });
  rows.set(row.id, row);
  return typeProblem;
}

/** The permissions after the posted changes, and who gains and loses by them. Nothing is stored. */
function plan({ state, body, id }: MemberCall) {
  const rows = new Map(state.store.permissions.of(id).map((row) => [row.id, row]));
  assertValid({ permissions: byIndex(asList(body.permissions).map((change) => applyChange(state, id, rows, change))) });
  const permissions = [...rows.values()];
  if (!permissions.some((row) => row.type === OWNER)) invalid({ permissions: broken('at_least_one_owner') });
  const [before, after] = [usersOf(state, id), usersBehind(state, permissions)];
  return { permissions, added: without(after, before), removed: without(before, after) };
}

function planResource(call: MemberCall) {
  if (resourceAt(call, OWNER).metadata_key_type === 'user_key')
    refuse(400, 'Move the metadata to the shared key first.');
  return plan(call);
}

async function shareResource(call: MemberCall): Promise<void> {
  const { state, user, id, body } = call;
  const problems = await secretProblems(asList(body.secrets));
  const { permissions, added } = planResource(call);
  assertValid({ secrets: problems });
  addSecrets(state, id, user.id, exactSecrets(body.secrets, new Set(added)));
  setPermissions(state, user.id, id, permissions);
}

function search({ state, query }: MemberCall) {
  const { groups, groupUsers } = state.store;
  const matches = query.search();
  const users = activeUsers(state).filter((user) => matches(user.username, user.first_name, user.last_name));
  const found = [...groups.values()].filter((group) => !group.deleted && matches(group.name));
  return [
    ...users.slice(0, MOST_FOUND).map((user) => ({ name: user.first_name, view: userView(state, user) })),
    ...found.slice(0, MOST_FOUND).map((group) => ({
      name: group.name,
      view: { ...group, user_count: groupUsers.of(group.id).length },
    })),
  ]
    .sort((a, b) => a.name.localeCompare(b.name))
    .map(({ view }) => view);
}

export const shareRoutes = [
  member('GET /share/search-aros', search),
  member('PUT /share/resource/:id', shareResource),

  member('POST /share/simulate/resource/:id', (call) => {
    const { added, removed } = planResource(call);
    const people = (ids: string[]) => ids.map((id) => ({ User: { id } }));
    return { changes: { added: people(added), removed: people(removed) } };
  }),

  member('PUT /share/folder/:id', (call) => {
    const folder = folderAt(call, OWNER);
    if (folder.metadata_key_type === 'user_key') refuse(400, 'Move the metadata to the shared key first.');
    // The real reply shows the folder as it was, `personal` included.
    const before = itemViewer(call.state, call.user.id, call.query)(folder);
    setPermissions(call.state, call.user.id, folder.id, plan(call).permissions);
    return before;
  }),

  member('GET /permissions/resource/:id', (call) => {
    const { state, query } = call;
    const withUser = query.contains('user') || query.contains('user.profile');
    const rows = state.store.permissions.of(resourceAt(call).id);
    return rows.map((row) => permissionView(state, row, withUser, query.contains('group')));
  }),
];
