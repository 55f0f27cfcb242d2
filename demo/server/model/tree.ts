// Each user has a folder tree of their own, which follows other people's as far as they see the same folders.
import type { State } from '../state';
import { can, READ, usersOf } from './access';

export const parentOf = (state: State, itemId: string, userId: string): string | null =>
  state.store.parents.get(itemId)?.get(userId) ?? null;

export function isWithin(state: State, userId: string, itemId: string | null, ancestorId: string): boolean {
  for (let id = itemId; id; id = parentOf(state, id, userId)) if (id === ancestorId) return true;
  return false;
}

/** A place that would close a cycle in this user's tree becomes the root. */
export function place(state: State, itemId: string, userId: string, parentId: string | null): void {
  const byUser = state.store.parents.get(itemId) ?? new Map<string, string>();
  if (parentId && !isWithin(state, userId, parentId, itemId)) {
    state.store.parents.set(itemId, byUser.set(userId, parentId));
  } else byUser.delete(userId);
}

/** What the folder holds for one user, or for anyone. */
export function childrenOf(state: State, folderId: string, userId?: string): string[] {
  const holds = (byUser: Map<string, string>) =>
    userId ? byUser.get(userId) === folderId : [...byUser.values()].includes(folderId);
  return [...state.store.parents].flatMap(([itemId, byUser]) => (holds(byUser) ? [itemId] : []));
}

/** Places a newly shared item where the others have it, the sharer's choice first. */
export function enterTree(state: State, itemId: string, userId: string, sharerId: string): void {
  const candidates = [parentOf(state, itemId, sharerId), ...(state.store.parents.get(itemId)?.values() ?? [])];
  place(state, itemId, userId, candidates.find((id) => id && can(state, userId, READ, id)) ?? null);
  if (!state.store.folders.has(itemId)) return;
  for (const child of childrenOf(state, itemId)) {
    const follows = parentOf(state, child, sharerId) === itemId || !parentOf(state, child, userId);
    if (follows && can(state, userId, READ, child)) place(state, child, userId, itemId);
  }
}

export function leaveTree(state: State, itemId: string, userId: string): void {
  place(state, itemId, userId, null);
  if (!state.store.folders.has(itemId)) return;
  for (const child of childrenOf(state, itemId, userId)) place(state, child, userId, null);
}

/** Whoever sees the destination follows. Whoever does not, but shared a place that is being left, gets the root. */
export function move(state: State, itemId: string, moverId: string, parentId: string | null): void {
  const everyone = [...usersOf(state, itemId)];
  const followers = parentId ? everyone.filter((userId) => can(state, userId, READ, parentId)) : [moverId];
  const left = new Set(followers.map((userId) => parentOf(state, itemId, userId)));
  for (const userId of everyone) {
    if (followers.includes(userId)) place(state, itemId, userId, parentId);
    else if (left.has(parentOf(state, itemId, userId))) place(state, itemId, userId, null);
  }
}
