// Who may see a resource or a folder. An "item" is either.
import type { State } from '../state';
import type { PermissionRow } from '../store';
import { membership } from './groups';

export const [READ, UPDATE, OWNER] = [1, 7, 15];

export type Grant = Pick<PermissionRow, 'aro' | 'aro_foreign_key' | 'type'>;

/** The strongest permission that reaches the user, directly or through a group. */
export function permissionOf(state: State, itemId: string, userId: string): PermissionRow | undefined {
  let best: PermissionRow | undefined;
  for (const permission of state.store.permissions.of(itemId)) {
    const { aro, aro_foreign_key: holder, type } = permission;
    const applies = aro === 'User' ? holder === userId : membership(state, holder, userId);
    if (applies && type > (best?.type ?? 0)) best = permission;
  }
  return best;
}

export const can = (state: State, userId: string, level: number, itemId: string): boolean =>
  (permissionOf(state, itemId, userId)?.type ?? 0) >= level;

export function usersBehind(state: State, grants: readonly Grant[]): Set<string> {
  const members = (groupId: string) => state.store.groupUsers.of(groupId).map((member) => member.user_id);
  return new Set(grants.flatMap(({ aro, aro_foreign_key: id }) => (aro === 'User' ? [id] : members(id))));
}

export const usersOf = (state: State, itemId: string): Set<string> =>
  usersBehind(state, state.store.permissions.of(itemId));

export function isPersonal(state: State, itemId: string): boolean {
  const permissions = state.store.permissions.of(itemId);
  return (permissions.length === 1 && permissions[0]?.aro === 'User') || usersOf(state, itemId).size === 1;
}

export function newPermission(state: State, itemId: string, grant: Grant): PermissionRow {
  const aco = state.store.folders.has(itemId) ? 'Folder' : 'Resource';
  return { ...state.dated(), aco, aco_foreign_key: itemId, ...grant };
}

export const permissionsHeldBy = (state: State, holderId: string): PermissionRow[] =>
  [...state.store.permissions.values()].filter((permission) => permission.aro_foreign_key === holderId);

export const isSoleOwner = (state: State, { id, type, aco_foreign_key: itemId }: PermissionRow): boolean =>
  type === OWNER && !state.store.permissions.of(itemId).some((other) => other.type === OWNER && other.id !== id);

export const without = (all: Iterable<string>, some: Set<string>): string[] => [...all].filter((id) => !some.has(id));
