import { createFolder, deleteFolder, FolderRow, listNewestFolders, move, updateFolder } from '../../passbolt/folders';
import { shareFolder } from '../../passbolt/permissions';
import { persist } from '../../passbolt/retry';
import { Consent } from '../../problems/consent';
import { LatchkeyError } from '../../problems/errors';
import { OWNER, UPDATE } from '../../rules/permission-levels';
import { type Grant, toPermissionChanges } from '../access/changes';
import { assertLevel, assertMay, may } from '../account/rights';
import { refreshMetadataKeys } from '../trust/metadata-keys';
import { Vault } from '../vault';
import { encryptMetadata, staysPersonal } from '../write/body';
import { absorbFolders, readFolderMetadata, rereadFolder } from './folder-rows';
import { foldersOf } from './folder-tree';

// Each of these can be repeated safely, which is what lets a job resume.

const CLOCK_MARGIN_MS = 3000;

export function assertMayChangeFolder(vault: Vault, id: string | null): void {
  assertMay(vault, 'folders');
  assertLevel(foldersOf(vault).find((folder) => folder.id === id)?.level ?? UPDATE, UPDATE);
}

/** After a lost reply, a folder of that name and place that the user has just made is taken to be ours. */
export async function addFolder(vault: Vault, name: string, parentId: string | null): Promise<string> {
  assertMayChangeFolder(vault, parentId);
  if (!may(vault, 'createFolders')) throw new LatchkeyError('cannotCreateFolders');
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
  return persist(async () => {
    const [landed] = sent ? await findOurs() : [];
    sent = true;
    const row = landed ?? (await createFolder(vault.api, name, parentId));
    await absorbFolders(vault, [{ ...row, folder_parent_id: parentId, personal: true, permission: { type: OWNER } }]);
    for (const twin of await findOurs()) if (twin.id !== row.id && twin.personal) await removeFolder(vault, twin.id);
    return row.id;
  });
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
  assertMayChangeFolder(vault, id);
  await persist(async () => {
    const row = await existingFolder(vault, id);
    if (row.metadata) await reencrypt(vault, row, { name }, staysPersonal(vault, row, name, consent), consent);
    else await updateFolder(vault.api, id, { name });
    await rereadFolder(vault, id);
  });
}

export async function moveFolder(vault: Vault, id: string, parentId: string | null): Promise<void> {
  await move(vault.api, 'folder', id, parentId);
  await rereadFolder(vault, id);
}

export async function shareOneFolder(vault: Vault, id: string, changes: Grant[], consent: Consent): Promise<void> {
  const row = await rereadFolder(vault, id);
  const permissions = row ? toPermissionChanges(row.permissions, changes, 'Folder', id) : [];
  if (!row || !permissions.length) return;
  // Nobody else could read a name under the user's own key.
  if (row.metadata_key_type === 'user_key') await reencrypt(vault, row, {}, false, consent);
  await shareFolder(vault.api, id, permissions);
  await rereadFolder(vault, id);
}

/** Never cascades: only items that the user was shown get deleted, one by one. What remains moves to the top. */
export async function removeFolder(vault: Vault, id: string): Promise<void> {
  await deleteFolder(vault.api, id);
  for (const item of [...vault.index.all()]) if (item.folderId === id) vault.index.put({ ...item, folderId: null });
  await absorbFolders(vault, [], [id]);
}
