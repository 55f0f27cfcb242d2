import { randomUUID } from 'node:crypto';
import type { State } from '../state';
import type { GroupRow, MemberRow } from '../store';

export function newMember(state: State, groupId: string, userId: string, isManager: boolean): MemberRow {
  return { id: randomUUID(), group_id: groupId, user_id: userId, is_admin: isManager, created: state.timestamp() };
}

export function createGroup(state: State, creatorId: string | null, name: string, managers: Map<string, boolean>) {
  const group: GroupRow = { ...state.authored(creatorId), name, deleted: false };
  state.store.groups.set(group.id, group);
  for (const [userId, isManager] of managers) state.store.groupUsers.add(newMember(state, group.id, userId, isManager));
  return group;
}

export const membership = (state: State, groupId: string, userId: string): MemberRow | undefined =>
  state.store.groupUsers.of(groupId).find((member) => member.user_id === userId);
