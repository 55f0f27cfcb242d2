import { Cloud, FileOutput, FolderInput, FolderPlus, HardDrive, Link, Pencil, Share2, Trash2 } from 'lucide-preact';
import { t } from '../../../i18n/sentences';
import { OWNER, UPDATE } from '../../../rules/permission-levels';
import type { FolderNode } from '../../shared/folders';
import type { UnlockedAccount } from '../../shared/status';
import { type Command, type CommandGroups, openMenu } from '../action-menu';
import * as commands from './commands';

/** What this user may do to a folder. */
export function folderCommands(account: UnlockedAccount, folder: FolderNode) {
  const {
    id,
    vault: { rights },
  } = account;
  const targets = { items: [], folders: [folder.id] };
  const writable = folder.level >= UPDATE;
  return {
    add: writable &&
      rights.includes('createFolders') && {
        label: t('newSubfolder'),
        icon: FolderPlus,
        run: () => commands.addFolder(id, folder.id),
      },
    rename: writable && {
      label: t('renameFolder'),
      icon: Pencil,
      keys: 'F2',
      run: () => commands.renameFolder(id, folder),
    },
    share: folder.level === OWNER &&
      rights.includes('shareFolders') && {
        label: t('shareFolder'),
        icon: Share2,
        run: () => commands.share(id, targets, folder.name),
      },
    move: {
      label: t('moveFolder'),
      icon: FolderInput,
      run: () => commands.move(id, targets, folder.name, folder.parentId),
    },
    link: { label: t('copyLink'), icon: Link, run: () => commands.copyLink(account, 'folders', folder.id) },
    exportIt: rights.includes('export') && {
      label: t('exportFolder'),
      icon: FileOutput,
      run: () => commands.exportSome(id, targets),
    },
    offline: (rights.includes('offline') || folder.offline) && {
      label: folder.offline ? t('stopKeepingFolderOffline') : t('keepFolderOffline'),
      icon: folder.offline ? Cloud : HardDrive,
      run: () => commands.keepOffline(id, targets, !folder.offline),
    },
    remove: writable && {
      label: t('deleteFolder'),
      icon: Trash2,
      danger: true,
      run: () => commands.removeFolder(id, folder),
    },
  } satisfies Record<string, Command | false>;
}

export function folderMenu(account: UnlockedAccount, folder: FolderNode): CommandGroups {
  const { add, rename, share, move, link, exportIt, offline, remove } = folderCommands(account, folder);
  return [[add, rename, share, move], [link, exportIt, offline], [remove]];
}

export function openFolderMenu(at: MouseEvent | Element, account: UnlockedAccount, folder: FolderNode): void {
  if (at instanceof MouseEvent) at.preventDefault();
  openMenu(at, t('actionsFor', folder.name), () => folderMenu(account, folder));
}
