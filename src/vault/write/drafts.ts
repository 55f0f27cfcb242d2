import { without } from '../../collections';
import type { Consent } from '../../concerns';
import { UPDATE } from '../../levels';
import { confirmFolderAccess } from '../access/plan';
import { shareItem } from '../access/share';
import { foldersOf } from '../folder-tree';
import { passwordNote } from '../open-item';
import { assertLevel } from '../rights';
import type { Draft } from '../store/records';
import { catalogOf } from '../sync/catalog';
import { refreshMetadataKeys } from '../trust/metadata-keys';
import type { Vault } from '../vault';
import { createOnce, finishCreate } from './create';
import { persist } from './persist';
import { type Clash, updateItem } from './update';

export async function keepDraft(vault: Vault, draft: Draft): Promise<void> {
  const drafts = await vault.drafts();
  const known = draft.id in drafts.value;
  await drafts.save({ ...drafts.value, [draft.id]: draft });
  if (!known) vault.platform.changed();
}

export async function discardDraft(vault: Vault, id: string): Promise<void> {
  const drafts = await vault.drafts();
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
  await vault.note(item.id, {
    recipients: [vault.account.userId],
    known: { domains: item.domains, at: Date.now() },
    ...(!earlier && { password: await passwordNote(vault, item, draft.content.password) }),
    ...vault.notesOn(item.id),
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
