import { persist } from '../../passbolt/retry';
import { Consent } from '../../problems/consent';
import { confirmFolderAccess } from '../access/plan';
import { may } from '../account/rights';
import { refreshRules } from '../sync/fetch-catalog';
import { lazyRecord, Vault } from '../vault';
import { foldersOf } from './folder-tree';
import { addFolder, shareOneFolder } from './write-folders';

/** Folders that were made, and whose sharing then failed. Asking for the same one again finishes it. */
const unsharedRecord = lazyRecord<string[]>('unshared-folders', () => []);

/** A new folder, with the permissions of the one that it is in. */
export async function addSubfolder(
  vault: Vault,
  name: string,
  parentId: string | null,
  consent: Consent,
): Promise<string> {
  await refreshRules(vault);
  const access =
    parentId && may(vault, 'shareFolders')
      ? await persist(() => confirmFolderAccess(vault, parentId, consent, 0))
      : null;
  if (!access?.changes.length) return addFolder(vault, name, parentId);
  const unshared = await unsharedRecord(vault);
  const begun = foldersOf(vault).find(
    (folder) => unshared.value.includes(folder.id) && folder.name === name && folder.parentId === parentId,
  );
  const id = begun?.id ?? (await addFolder(vault, name, parentId));
  if (!begun) await unshared.save([...unshared.value, id]);
  await persist(() => shareOneFolder(vault, id, access.changes, consent));
  await unshared.save(unshared.value.filter((other) => other !== id));
  return id;
}
