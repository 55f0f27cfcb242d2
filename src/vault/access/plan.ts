import type { Level } from '../../passbolt/permissions';
import { listResourcePermissions } from '../../passbolt/resources';
import { unique } from '../../primitives/collections';
import { Consent } from '../../problems/consent';
import { LatchkeyError } from '../../problems/errors';
import { OWNER, UPDATE } from '../../rules/permission-levels';
import { assertMay, may } from '../account/rights';
import { contentOf } from '../folders/folder-tree';
import type { ShareTask, Task } from '../jobs/job';
import { refreshFolders } from '../sync/fetch-catalog';
import { inBatches } from '../sync/id-batches';
import { sync } from '../sync/sync';
import { refreshMetadataKeys } from '../trust/metadata-keys';
import type { Vault } from '../vault';
import { assertMayChangeFolder } from '../write/organise';
import { applyChanges, changesForMove, type Grant, toGrants } from './changes';
import { AccessReview, type Approved } from './review';

export interface Selection {
  items: string[];
  folders: string[];
}

export interface Plan {
  tasks: Task[];
  approved: Approved;
}

/** An item or a folder, with its permissions as they stand on the server. */
export interface Target {
  model: 'resource' | 'folder';
  id: string;
  parentId: string | null;
  level: Level;
  grants: Grant[];
}

export async function fetchTargets(vault: Vault, { items, folders }: Selection) {
  const allFolders = (await refreshFolders(vault)).map((row): Target => ({
    model: 'folder',
    id: row.id,
    parentId: row.folder_parent_id,
    level: row.permission.type,
    grants: toGrants(row.permissions),
  }));
  const targets = folders.flatMap((id) => allFolders.find((folder) => folder.id === id) ?? []);
  for (const ids of inBatches(vault, items.toSorted())) {
    for (const { id, permission, permissions } of await listResourcePermissions(vault.api, ids)) {
      const parentId = vault.index.get(id)?.folderId ?? null;
      targets.push({ model: 'resource', id, parentId, level: permission.type, grants: toGrants(permissions) });
    }
  }
  return { targets, grantsOn: (id: string | null) => allFolders.find((folder) => folder.id === id)?.grants ?? [] };
}

/** A colleague may have moved things since the last sync, so what a folder holds is asked anew. */
async function withContent(vault: Vault, { items, folders }: Selection): Promise<Selection> {
  if (folders.length) await sync(vault);
  const inside = contentOf(vault, folders);
  return { folders: inside.folders, items: unique([...items, ...inside.items]) };
}

function shareTasks(review: AccessReview, targets: Target[], changesFor: (target: Target) => Grant[]): ShareTask[] {
  return targets.flatMap((target): ShareTask[] => {
    const { model, id, grants } = target;
    const changes = changesFor(target).filter(
      (change) => change.level !== (grants.find((grant) => grant.id === change.id)?.level ?? 0),
    );
    if (!changes.length) return [];
    if (target.level !== OWNER) {
      review.notOwned++;
      return [];
    }
    if (!applyChanges(grants, changes).some(({ level }) => level === OWNER)) throw new LatchkeyError('ownerNeeded');
    review.count(grants, changes);
    if (model === 'resource') review.addItem(id);
    return [{ action: 'share', model, id, changes }];
  });
}

/** Sharing a folder applies the same changes to everything in it that the user owns. */
export async function planShare(vault: Vault, selection: Selection, changes: Grant[], consent: Consent): Promise<Plan> {
  if (selection.folders.length) assertMay(vault, 'shareFolders');
  const [review] = await Promise.all([AccessReview.start(vault), refreshMetadataKeys(vault)]);
  const { targets } = await fetchTargets(vault, await withContent(vault, selection));
  const tasks = shareTasks(review, targets, () => changes);
  return { tasks, approved: await review.confirm('share', consent) };
}

export async function planMove(vault: Vault, selection: Selection, to: string | null, consent: Consent): Promise<Plan> {
  assertMayChangeFolder(vault, to);
  if (to && contentOf(vault, selection.folders).folders.includes(to)) throw new LatchkeyError('folderCycle');
  const [review] = await Promise.all([AccessReview.start(vault), refreshMetadataKeys(vault)]);
  const { targets, grantsOn } = await fetchTargets(vault, await withContent(vault, selection));
  const chosen = new Set([...selection.items, ...selection.folders]);
  const moved = targets.filter(({ id, parentId }) => chosen.has(id) && parentId !== to);
  for (const { parentId } of moved) assertMayChangeFolder(vault, parentId);

  // What is inside a moved folder leaves the place that the folder leaves.
  const leaves = new Map<string, Target>();
  for (const target of moved) {
    const { model, id } = target;
    const inside = model === 'folder' ? contentOf(vault, [id]) : { folders: [], items: [id] };
    for (const member of [...inside.folders, ...inside.items]) leaves.set(member, target);
  }
  const mayShare = ({ model, id }: Target) => leaves.has(id) && (model === 'resource' || may(vault, 'shareFolders'));
  const shares = shareTasks(review, targets.filter(mayShare), ({ id, grants }) =>
    // At the top level nothing is inherited, so an item that moves there keeps its people.
    to ? changesForMove(grants, grantsOn(leaves.get(id)?.parentId ?? null), grantsOn(to), vault.account.userId) : [],
  );
  const moves = moved.map(({ model, id }): Task => ({ action: 'move', model, id, to }));
  return {
    tasks: [...moves, ...shares.map((task) => ({ ...task, afterMoving: leaves.get(task.id)?.id }))],
    approved: await review.confirm('share', consent),
  };
}

/** @param withItems whether a folder's content is deleted too, or moves to the top level. */
export async function planDelete(
  vault: Vault,
  selection: Selection,
  withItems: boolean,
  consent: Consent,
): Promise<Plan> {
  for (const id of selection.folders) assertMayChangeFolder(vault, id);
  const review = await AccessReview.start(vault);
  const { targets } = await fetchTargets(vault, withItems ? await withContent(vault, selection) : selection);
  const allowed = targets.filter(({ level }) => level >= UPDATE);
  review.notOwned = targets.length - allowed.length;
  for (const { model, id } of allowed) if (model === 'resource') review.addItem(id);
  for (const { grants } of allowed)
    review.count(
      grants,
      grants.map((grant) => ({ ...grant, level: 0 })),
    );
  // Items go first and folders from the inside out, so that nothing passes through the top level.
  const chosen = new Set(selection.items);
  const tasks = allowed.reverse().map(({ model, id, parentId }): Task => ({
    action: 'delete',
    model,
    id,
    within: chosen.has(id) ? null : parentId,
  }));
  return { tasks, approved: await review.confirm('delete', consent, true) };
}

/** The changes that give something new in a folder that folder's people, once the user has seen who they are. */
export async function confirmFolderAccess(vault: Vault, folderId: string, consent: Consent, items = 1) {
  const { grantsOn } = await fetchTargets(vault, { items: [], folders: [] });
  const { userId } = vault.account;
  const changes = grantsOn(folderId).filter(({ id }) => id !== userId);
  if (!changes.length) return { changes, approved: {} };
  const review = await AccessReview.start(vault);
  review.items = items;
  review.count([{ aro: 'User', id: userId, level: OWNER }], changes);
  return { changes, approved: await review.confirm('share', consent) };
}
