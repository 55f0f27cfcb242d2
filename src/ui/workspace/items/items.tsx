import {
  CloudDownload,
  CloudOff,
  Download,
  FolderInput,
  FolderPlus,
  Pencil,
  Plus,
  Share2,
  Trash2,
} from 'lucide-preact';
import { useEffect } from 'preact/hooks';
import { t } from '../../../i18n';
import { OWNER, UPDATE } from '../../../levels';
import type { ItemKind } from '../../../vault/items/types';
import { Button } from '../../shared/controls';
import { CancelRow, Dialog } from '../../shared/dialog';
import { useFocus, useKeys } from '../../shared/hooks';
import { type UnlockedAccount, useMay } from '../../shared/status';
import { useStore } from '../../shared/store';
import { changeListing, closeDialog, edit, openDialog, workspace } from '../state';
import * as commands from './commands';
import { type FolderNode, useFolders } from './folders';
import { ItemList } from './item-list';
import { Pane } from './pane';

function KindDialog({ kinds, folderId }: { kinds: ItemKind[]; folderId: string | null }) {
  const labels = {
    login: t('login'),
    totp: t('oneTimeCode'),
    note: t('note'),
    fields: t('customFields'),
    pin: t('pin'),
  };
  const choose = (kind: ItemKind) => {
    closeDialog();
    edit({ kind, folderId, site: '' });
  };
  return (
    <Dialog title={t('newItem')} onClose={closeDialog}>
      {kinds.map((kind) => (
        <Button label={labels[kind]} onClick={() => choose(kind)} />
      ))}
      <CancelRow onCancel={closeDialog} />
    </Dialog>
  );
}

function FolderBar({ account, folder }: { account: string; folder: FolderNode }) {
  const may = useMay(account);
  const targets = { items: [], folders: [folder.id] };
  const writable = folder.level >= UPDATE;
  return (
    <div class="wrap folder-bar" role="group" aria-label={t('folder')}>
      <h2 class="grow line">
        <bdi class="clip">{folder.path.join(' / ')}</bdi>
      </h2>
      <span class="line">
        {writable && (
          <Button
            look="icon"
            icon={FolderPlus}
            label={t('newSubfolder')}
            onClick={() => commands.addFolder(account, folder.id)}
          />
        )}
        {writable && (
          <Button
            look="icon"
            icon={Pencil}
            label={t('renameFolder')}
            keys="F2"
            onClick={() => commands.renameFolder(account, folder)}
          />
        )}
        {folder.level === OWNER && may('shareFolders') && (
          <Button look="icon" icon={Share2} label={t('shareFolder')} onClick={() => commands.share(account, targets)} />
        )}
        <Button
          look="icon"
          icon={FolderInput}
          label={t('moveFolder')}
          onClick={() => commands.move(account, targets, folder.parentId)}
        />
        {may('export') && (
          <Button
            look="icon"
            icon={Download}
            label={t('exportFolder')}
            onClick={() => commands.exportSome(account, targets)}
          />
        )}
        {(may('offline') || folder.offline) && (
          <Button
            look="icon"
            icon={folder.offline ? CloudOff : CloudDownload}
            label={folder.offline ? t('stopKeepingFolderOffline') : t('keepFolderOffline')}
            onClick={() => commands.keepOffline(account, targets, !folder.offline)}
          />
        )}
        {writable && (
          <Button
            look="icon"
            icon={Trash2}
            label={t('deleteFolder')}
            onClick={() => commands.removeFolder(account, folder)}
          />
        )}
      </span>
    </div>
  );
}

export function Items({ account }: { account: UnlockedAccount }) {
  const { listing, paneOpen, dialog } = useStore(workspace);
  const search = useFocus<HTMLInputElement>();
  const { scope } = listing;
  const folder = useFolders(account.id).find(({ id }) => scope.is === 'folder' && id === scope.id);
  const kinds = account.vault.creatable;
  const add = () => {
    // The dialog hands the focus back to here, so that keys typed before the form is up miss the search box.
    document.getElementById('pane')?.focus();
    openDialog(<KindDialog kinds={kinds} folderId={folder?.id ?? null} />);
  };
  const onQuery = (query: string) => changeListing({ query, sort: query ? 'relevance' : 'name', descending: false });
  const focusSearch = () => search.current?.select();
  // A folder that goes takes its buttons along, and one of them may have had the focus.
  useEffect(() => void (document.activeElement === document.body && focusSearch()), [folder?.id, dialog]);
  useKeys({
    'Mod+K': focusSearch,
    '/': ({ target }) => !(target instanceof Element && target.matches('input,textarea')) && focusSearch(),
    'Alt+N': kinds.length > 0 && add,
    F2: folder && folder.level >= UPDATE && (() => commands.renameFolder(account.id, folder)),
    ArrowDown: ({ target }) => target === search.current && document.getElementById('item-list')?.focus(),
  });
  return (
    <div class="items" data-pane={paneOpen}>
      <div class="list">
        <h1 class="unseen">{t('items')}</h1>
        <div class="line toolbar">
          <input
            ref={search}
            type="search"
            aria-label={t('search')}
            placeholder={t('searchWithKey')}
            spellcheck={false}
            autocomplete="off"
            dir="auto"
            value={listing.query}
            onInput={(event) => onQuery(event.currentTarget.value)}
          />
          {kinds.length > 0 && <Button look="primary" icon={Plus} label={t('newItem')} keys="Alt+N" onClick={add} />}
        </div>
        {folder && <FolderBar account={account.id} folder={folder} />}
        <ItemList account={account} />
      </div>
      <Pane account={account.id} empty={!account.vault.items} />
    </div>
  );
}
