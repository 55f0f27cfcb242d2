import { persist } from '../../passbolt/retry';
import { Consent } from '../../problems/consent';
import { confirmFolderAccess } from '../access/plan';
import { may } from '../account/rights';
import { Vault } from '../vault';
import { addFolder, shareOneFolder } from './write-folders';

/** A new folder, with the permissions of the one that it is in. */
export async function addSubfolder(
  vault: Vault,
  name: string,
  parentId: string | null,
  consent: Consent,
): Promise<string> {
  const access =
    parentId && may(vault, 'shareFolders')
      ? await persist(() => confirmFolderAccess(vault, parentId, consent, 0))
      : null;
  const id = await addFolder(vault, name, parentId);
  if (access?.changes.length) await persist(() => shareOneFolder(vault, id, access.changes, consent));
  return id;
}
