import { createFolder, deleteFolder, FolderRow, listNewestFolders, move, updateFolder } from '../../passbolt/folders';
import { shareFolder } from '../../passbolt/permissions';
import { persist } from '../../passbolt/retry';
import { ignore } from '../../primitives/async';
import { Consent } from '../../problems/consent';
import { LatchkeyError } from '../../problems/errors';
import { OWNER, UPDATE } from '../../rules/permission-levels';
import { type Grant, toGrants, toPermissionChanges } from '../access/changes';
import { assertLevel, assertMay, may } from '../account/rights';
import type { DeleteTask, MoveTask } from '../jobs/task';
import { refreshRules } from '../sync/fetch-catalog';
import { refreshMetadataKeys } from '../trust/metadata-keys';
import { keepDeletedFolder, keepOnlyIfDeleted } from '../undo/keep';
import { keepsVersions } from '../undo/shelf-of-versions';
import { Vault } from '../vault';
import { encryptMetadata, staysPersonal } from '../write/body';
import { inTurn } from '../write/in-turn';
import { absorbFolders, readFolderMetadata, rereadFolder } from './folder-rows';
import { foldersOf } from './folder-tree';
import { assertStillUnder, needsMoving } from './still-in-place';

// Each of these can be repeated safely, which is what lets a job resume.

const CLOCK_MARGIN_MS = 3000;
/** They take turns, or one could be taken for the other's twin. */
const NEW_FOLDERS = 'new folders';

export function assertMayChangeFolder(vault: Vault, id: string | null): void {
  assertMay(vault, 'folders');
  assertLevel(foldersOf(vault).find((folder) => folder.id === id)?.level ?? UPDATE, UPDATE);
}

export async function addFolder(vault: Vault, name: string, parentId: string | null): Promise<string> {
  assertMayChangeFolder(vault, parentId);
  if (!may(vault, 'createFolders')) throw new LatchkeyError('cannotCreateFolders');
  return inTurn(vault, NEW_FOLDERS, () => createOneFolder(vault, name, parentId));
}

/** After a lost reply, a folder of that name and place that the user has just made is taken to be ours. */
async function createOneFolder(vault: Vault, name: string, parentId: string | null): Promise<string> {
  const before = new Set(foldersOf(vault).map(({ id }) => id));
  const since = vault.now().getTime() - CLOCK_MARGIN_MS;
  const isOurs = (row: FolderRow) =>
    row.name === name &&
    row.folder_parent_id === parentId &&
    row.created_by === vault.account.userId &&
    Date.parse(row.created) >= since &&
    !before.has(row.id);
  const findOurs = async () => (await listNewestFolders(vault.api)).filter(isOurs);
  let sent = false;
  const id = await persist(async () => {
    const [landed] = sent ? await findOurs() : [];
    sent = true;
    const row = landed ?? (await createFolder(vault.api, name, parentId));
    await absorbFolders(vault, [{ ...row, folder_parent_id: parentId, personal: true, permission: { type: OWNER } }]);
    return row.id;
  });
  // The folder is made, and a failure from here on would have the caller make it again.
  await persist(async () => {
    for (const twin of await findOurs()) if (twin.id !== id && twin.personal) await dropFolder(vault, twin.id);
  }).catch(ignore);
  return id;
}

async function existingFolder(vault: Vault, id: string) {
  const row = await rereadFolder(vault, id);
  if (!row) throw new LatchkeyError('notFound');
  return row;
}

/** Writes an encrypted folder's metadata anew, with the members that we do not know. */
async function reencrypt(
  vault: Vault,
  row: FolderRow,
  changes: { name?: string },
  personal: boolean,
  consent: Consent,
) {
  const metadata = JSON.stringify({ ...(await readFolderMetadata(vault, row)), ...changes });
  if (!personal) await refreshMetadataKeys(vault);
  await updateFolder(vault.api, row.id, await encryptMetadata(vault, { metadata, personal }, consent));
}

/** An encrypted name stays encrypted. */
export async function setFolderName(vault: Vault, id: string, name: string, consent: Consent): Promise<void> {
  await refreshRules(vault);
  assertMayChangeFolder(vault, id);
  await inTurn(vault, id, () =>
    persist(async () => {
      const row = await existingFolder(vault, id);
      if (row.metadata) await reencrypt(vault, row, { name }, staysPersonal(vault, row, name, consent), consent);
      else await updateFolder(vault.api, id, { name });
      await rereadFolder(vault, id);
    }),
  );
}

export const moveFolder = (vault: Vault, task: MoveTask): Promise<void> =>
  inTurn(vault, task.id, async () => {
    if (!needsMoving((await existingFolder(vault, task.id)).folder_parent_id, task)) return;
    await move(vault.api, 'folder', task.id, task.to);
    await rereadFolder(vault, task.id);
  });

export const shareOneFolder = (vault: Vault, id: string, changes: Grant[], consent: Consent): Promise<void> =>
  inTurn(vault, id, async () => {
    const row = await rereadFolder(vault, id);
    const permissions = row ? toPermissionChanges(row.permissions, changes, 'Folder', id) : [];
    if (!row || !permissions.length) return;
    // Nobody else could read a name under the user's own key.
    if (row.metadata_key_type === 'user_key') await reencrypt(vault, row, {}, false, consent);
    await shareFolder(vault.api, id, permissions);
    await rereadFolder(vault, id);
  });

/** Never cascades: only items that the user was shown get deleted, one by one. What remains moves to the top. */
async function dropFolder(vault: Vault, id: string): Promise<void> {
  await deleteFolder(vault.api, id);
  for (const item of vault.index.all()) if (item.folderId === id) vault.index.put({ ...item, folderId: null });
  await absorbFolders(vault, [], [id]);
}

export const removeFolder = (vault: Vault, { id, under }: DeleteTask): Promise<void> =>
  inTurn(vault, id, async () => {
    const row = await rereadFolder(vault, id);
    if (!row) return dropFolder(vault, id);
    await keepOnlyIfDeleted(vault, id, async () => {
      await assertStillUnder(vault, row.folder_parent_id, under);
      if (await keepsVersions(vault)) await keepDeletedFolder(vault, id, toGrants(row.permissions));
      await dropFolder(vault, id);
    });
  });
