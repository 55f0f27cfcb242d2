import { FolderIcon } from 'lucide-preact';
import { t } from '../../i18n/sentences';
import { UPDATE } from '../../rules/permission-levels';
import type { Draft } from '../../vault/write/drafts';
import { FolderPicker } from '../shared/folder-picker';
import { useFolders } from '../shared/folders';

/** An existing item's folder is only shown: moving can change who has access, and is an action of its own. */
export function FolderField({
  account,
  draft,
  onChange,
}: {
  account: string;
  draft: Draft;
  onChange(id: string | null): void;
}) {
  const folders = useFolders(account);
  const folder = folders.find(({ id }) => id === draft.folderId);
  if (!folders.length) return null;
  if (draft.itemId) {
    return (
      <p class="line muted in-folder">
        <FolderIcon size={16} role="img" aria-label={t('folder')} />
        <bdi>{folder?.path.join(' / ') ?? t('topLevel')}</bdi>
      </p>
    );
  }
  return (
    <div class="field">
      <FolderPicker
        label={t('folder')}
        folders={folders.filter(({ level }) => level >= UPDATE)}
        value={draft.folderId}
        onChange={onChange}
      />
      {folder && !folder.personal && <p class="muted">{t('folderIsShared')}</p>}
    </div>
  );
}
