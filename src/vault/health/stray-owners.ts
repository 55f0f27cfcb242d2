import { displayName } from '../../passbolt/users';
import { Consent } from '../../problems/consent';
import { OWNER } from '../../rules/permission-levels';
import { applyChanges, type Grant, levelIn } from '../access/changes';
import { fetchFolderGrants, fetchTargets, type Selection, shareTasks, type Target } from '../access/plan';
import { AccessReview } from '../access/review';
import { assertMay, may } from '../account/rights';
import { folderPaths, foldersOf } from '../folders/folder-tree';
import { type IconSource, iconSourceOf } from '../items/icon';
import type { Plan } from '../jobs/task';
import { fetchPeople } from '../trust/pins';
import { Vault } from '../vault';

/** An item or folder whose maker or mover is still its owner in person, though its folder does not make them one. */
export interface StrayOwner {
  model: Target['model'];
  id: string;
  /** Absent for a folder. */
  icon?: IconSource;
  name: string;
  folder: string[];
  people: string[];
}

/** What would bring it in line with its folder. Anyone else's direct access is taken to be meant. */
function changesToFollow(vault: Vault, { grants, creatorId, level }: Target, folder: Grant[]): Grant[] {
  const hasFoldersPeople = folder.length > 0 && folder.every((grant) => levelIn(grants, grant.id) >= grant.level);
  if (level !== OWNER || !hasFoldersPeople) return [];
  return grants
    .filter(({ id }) => id === creatorId || id === vault.account.userId)
    .filter((grant) => grant.level === OWNER && levelIn(folder, grant.id) < OWNER)
    .map((grant) => ({ ...grant, level: levelIn(folder, grant.id) }));
}

/** Parents come before their children, which are judged by the parent as it will be once it is mended. */
async function findChanges(vault: Vault, selection: Selection): Promise<Map<Target, Grant[]>> {
  const targets = await fetchTargets(vault, selection);
  const grantsOn = await fetchFolderGrants(
    vault,
    targets.map(({ parentId }) => parentId),
  );
  const mended = new Map<string | null, Grant[]>();
  const found = new Map<Target, Grant[]>();
  for (const target of targets) {
    const changes = changesToFollow(vault, target, mended.get(target.parentId) ?? grantsOn(target.parentId));
    if (!changes.length) continue;
    found.set(target, changes);
    mended.set(target.id, applyChanges(target.grants, changes));
  }
  return found;
}

const parentsFirst = (vault: Vault, ids: string[]): string[] =>
  ids.toSorted((a, b) => (folderPaths(vault).get(a)?.length ?? 0) - (folderPaths(vault).get(b)?.length ?? 0));

/** Reads permissions alone, and no secret. */
export async function findStrayOwners(vault: Vault): Promise<StrayOwner[]> {
  const shared = new Set<string | null>(foldersOf(vault).flatMap(({ id, personal }) => (personal ? [] : id)));
  const items = vault.index.all().filter(({ folderId, level }) => level === OWNER && shared.has(folderId));
  const folders = foldersOf(vault).filter(
    ({ parentId, level }) => level === OWNER && shared.has(parentId) && may(vault, 'shareFolders'),
  );
  const found = await findChanges(vault, {
    items: items.map(({ id }) => id),
    folders: parentsFirst(
      vault,
      folders.map(({ id }) => id),
    ),
  });
  const names = new Map(found.size ? (await fetchPeople(vault)).map((user) => [user.id, displayName(user)]) : []);
  return [...found].map(([{ model, id, parentId }, changes]) => {
    const item = vault.index.get(id);
    return {
      model,
      id,
      icon: item && iconSourceOf(item),
      name: item?.name ?? folderPaths(vault).get(id)?.at(-1) ?? id,
      folder: folderPaths(vault).get(parentId ?? '') ?? [],
      people: changes.map((grant) => names.get(grant.id) ?? grant.id),
    };
  });
}

export async function planFollowFolder(vault: Vault, { items, folders }: Selection, consent: Consent): Promise<Plan> {
  if (folders.length) assertMay(vault, 'shareFolders');
  const review = await AccessReview.start(vault);
  const found = await findChanges(vault, { items, folders: parentsFirst(vault, folders) });
  const tasks = shareTasks(
    review,
    [...found.keys()],
    (target) => found.get(target) ?? [],
    ({ parentId }) => parentId ?? undefined,
  );
  return { tasks, approved: await review.confirm('share', consent, true) };
}
