import type { Group } from '../../passbolt/groups';
import type { Level, Permission, PermissionChange } from '../../passbolt/permissions';
import { OWNER } from '../../rules/permission-levels';

/** A user or a group and their level. As a change, level 0 takes access away. */
export interface Grant {
  aro: Permission['aro'];
  id: string;
  level: Level | 0;
}

export const toGrants = (permissions: Permission[]): Grant[] =>
  permissions.map(({ aro, aro_foreign_key, type }) => ({ aro, id: aro_foreign_key, level: type }));

export const levelIn = (grants: Grant[], id: string): Grant['level'] =>
  grants.find((grant) => grant.id === id)?.level ?? 0;

export function applyChanges(grants: Grant[], changes: Grant[]): Grant[] {
  const kept = grants.filter(({ id }) => !changes.some((change) => change.id === id));
  return [...kept, ...changes].filter(({ level }) => level > 0);
}

/** Only what still differs, so that sending it twice does no harm. */
export function toPermissionChanges(
  current: Permission[],
  changes: Grant[],
  aco: 'Resource' | 'Folder',
  acoId: string,
) {
  return changes.flatMap(({ aro, id, level }): PermissionChange[] => {
    const existing = current.find(({ aro_foreign_key }) => aro_foreign_key === id);
    if (!existing)
      return level ? [{ is_new: true, aro, aro_foreign_key: id, type: level, aco, aco_foreign_key: acoId }] : [];
    if (existing.type === level) return [];
    return [level ? { id: existing.id, type: level } : { id: existing.id, delete: true }];
  });
}

/**
 * What a move does to an item: it loses what it had only through the old folder, and gains what the new one gives.
 * The mover is left with what the new folder gives them, so that their access ends when it does there.
 */
export function changesForMove(current: Grant[], from: Grant[], to: Grant[], moverId: string): Grant[] {
  const raised = to.filter(({ id, level }) => level > levelIn(current, id));
  const lowered = current.filter(
    ({ id, level }) => (id === moverId || level === levelIn(from, id)) && levelIn(to, id) < level,
  );
  const changes = [...raised, ...lowered.map((grant) => ({ ...grant, level: levelIn(to, grant.id) }))];
  const keepsOwner = applyChanges(current, changes).some(({ level }) => level === OWNER);
  return keepsOwner
    ? changes
    : [...changes.filter(({ id }) => id !== moverId), { aro: 'User', id: moverId, level: OWNER }];
}

/** The strongest level that reaches a person, directly or through a group. */
export function levelOf(userId: string, grants: Grant[], groups: Group[]): Grant['level'] {
  const theirs = groups.filter(({ groups_users }) => groups_users.some(({ user_id }) => user_id === userId));
  return Math.max(levelIn(grants, userId), ...theirs.map(({ id }) => levelIn(grants, id))) as Grant['level'];
}

/** The people behind grants, each with the names of the groups that bring them in. */
export function peopleBehind(grants: Grant[], groups: Group[]): Map<string, string[]> {
  const people = new Map<string, string[]>(grants.filter(({ aro }) => aro === 'User').map(({ id }) => [id, []]));
  for (const group of groups.filter(({ id }) => levelIn(grants, id))) {
    for (const { user_id } of group.groups_users) people.set(user_id, [...(people.get(user_id) ?? []), group.name]);
  }
  return people;
}
