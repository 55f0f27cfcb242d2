import { Consent } from '../../problems/consent';
import { LatchkeyError } from '../../problems/errors';
import { UPDATE } from '../../rules/permission-levels';
import { catalogRecord } from '../account/catalog';
import { creatableTypes, may } from '../account/rights';
import { appPath } from '../find/apps';
import type { Site } from '../find/sites';
import { folderPaths, foldersOf } from '../folders/folder-tree';
import { EMPTY_CONTENT } from '../items/content';
import { openItem } from '../read/open-item';
import { lazyRecord, Vault } from '../vault';
import type { Draft } from '../write/drafts';
import { type Saved, saveDraft } from '../write/save-draft';
import type { TypedLogin } from './typed-login';

export const lastFolderRecord = lazyRecord<string | null>('lastOfferFolder', () => null);

export function writableFolders(vault: Vault): { id: string; path: string[] }[] {
  const paths = folderPaths(vault);
  return (may(vault, 'folders') ? foldersOf(vault) : [])
    .filter(({ level }) => level >= UPDATE)
    .map(({ id }) => ({ id, path: paths.get(id) ?? [] }))
    .sort((a, b) => a.path.join('\n').localeCompare(b.path.join('\n')));
}

interface Destination {
  draftId: string;
  /** The item to update. Without one, the rest describes the new item. */
  itemId: string | null;
  name: string;
  folderId: string | null;
  site: Site;
}

/** Goes through a draft, so that a save that fails loses nothing and one that is repeated doubles nothing. */
export async function saveTypedLogin(
  vault: Vault,
  { draftId, itemId, name, folderId, site }: Destination,
  { username, password, isFresh }: TypedLogin,
  consent: Consent,
): Promise<Saved> {
  let draft: Pick<Draft, 'type' | 'content' | 'base'>;
  if (itemId) {
    const { type, content } = await openItem(vault, itemId, 'write', consent);
    draft = { type, base: content, content: { ...content, username: content.username || username, password } };
  } else {
    const type = creatableTypes(catalogRecord(vault).value).find(({ kind }) => kind === 'login')?.type;
    if (!type) throw new LatchkeyError('cannotCreate');
    if (folderId && !writableFolders(vault).some(({ id }) => id === folderId)) throw new LatchkeyError('notFound');
    // The path of a sign-up or a reset says little about where the login is.
    const address = site.origin + (isFresh ? '' : appPath(site.path));
    draft = {
      type,
      base: null,
      content: { ...EMPTY_CONTENT, name: name.trim() || site.host, username, password, uris: [address] },
    };
  }
  const saved = await saveDraft(
    vault,
    { id: draftId, itemId, folderId: itemId ? null : folderId, fromOffer: true, ...draft },
    consent,
  );
  if (saved.clash) throw new LatchkeyError('conflict');
  if (!itemId) await (await lastFolderRecord(vault)).save(folderId);
  return saved;
}
