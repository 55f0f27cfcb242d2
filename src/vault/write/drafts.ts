import { persist } from '../../passbolt/retry';
import { without } from '../../primitives/collections';
import { Consent } from '../../problems/consent';
import { UPDATE } from '../../rules/permission-levels';
import { confirmFolderAccess } from '../access/plan';
import { shareItem } from '../access/share';
import { assertLevel } from '../account/rights';
import { foldersOf } from '../folders/folder-tree';
import type { Content } from '../items/content';
import { addNotes, notesOn } from '../items/item-notes';
import type { Slug } from '../items/types';
import { passwordNote } from '../read/open-item';
import { catalogOf } from '../sync/fetch-catalog';
import { refreshMetadataKeys } from '../trust/metadata-keys';
import { lazyRecord, type Vault } from '../vault';
import { createOnce, finishCreate } from './create';
import { type Clash, updateItem } from './update';

/** An item being written or edited, from the first key press until the server has it. */
export interface Draft {
  id: string;
  itemId: string | null;
  type: Slug;
  folderId: string | null;
  content: Content;
  /** The item as it was when editing began, to tell our changes from someone else's. */
  base: Content | null;
}

export const draftsRecord = lazyRecord<Record<string, Draft>>('drafts', () => ({}));

export async function keepDraft(vault: Vault, draft: Draft): Promise<void> {
  const drafts = await draftsRecord(vault);
  const known = draft.id in drafts.value;
  await drafts.save({ ...drafts.value, [draft.id]: draft });
  if (!known) vault.platform.changed();
}

export async function discardDraft(vault: Vault, id: string): Promise<void> {
  const drafts = await draftsRecord(vault);
  await drafts.save(without(drafts.value, id));
  await finishCreate(vault, id);
  vault.platform.changed();
}

/** The server passes no permission on from a folder, so an item made in a shared one is shared here. */
async function createFromDraft(vault: Vault, draft: Draft, consent: Consent): Promise<string> {
  const { policies } = await catalogOf(vault);
  const folder = foldersOf(vault).find(({ id }) => id === draft.folderId);
  if (folder) assertLevel(folder.level, UPDATE);
  const access = folder && (await persist(() => confirmFolderAccess(vault, folder.id, consent)));
  const personal = !access?.changes.length;
  if (!personal || !policies.personalKeys) await persist(() => refreshMetadataKeys(vault));

  const { item, earlier } = await createOnce(
    vault,
    draft.id,
    { ...draft, folderId: folder?.id ?? null, personal },
    consent,
  );
  await addNotes(vault, item.id, {
    recipients: [vault.account.userId],
    known: { domains: item.domains, at: Date.now() },
    ...(!earlier && { password: await passwordNote(vault, item, draft.content.password) }),
    ...notesOn(vault, item.id),
  });
  if (earlier) await updateItem(vault, item.id, null, draft.content, consent);
  if (access) await persist(() => shareItem(vault, item.id, access.changes, access.approved, consent));
  return item.id;
}

/** The draft is on disk before the server is asked, and goes only when the server has everything. */
export async function saveDraft(
  vault: Vault,
  draft: Draft,
  consent: Consent,
): Promise<{ id: string; clash: Clash | null }> {
  await keepDraft(vault, draft);
  const id = draft.itemId ?? (await createFromDraft(vault, draft, consent));
  const clash = draft.itemId ? await updateItem(vault, id, draft.base, draft.content, consent) : null;
  await vault.index.save();
  if (!clash) await discardDraft(vault, draft.id);
  return { id, clash };
}
