import { CloudDownload, CloudOff, Download, FolderInput, FolderPlus, Pencil, Share2, Trash2 } from 'lucide-preact';
import { t } from '../../../i18n/sentences';
import { OWNER, UPDATE } from '../../../rules/permission-levels';
import { Button } from '../../shared/controls';
import type { FolderNode } from '../../shared/folders';
import { useMay } from '../../shared/status';
import * as commands from './commands';

export function FolderBar({ account, folder }: { account: string; folder: FolderNode }) {
  const may = useMay(account);
  const targets = { items: [], folders: [folder.id] };
  const writable = folder.level >= UPDATE;
  return (
    <div class="wrap folder-bar" role="group" aria-label={t('folder')}>
      <h2 class="grow line">
        <bdi class="clip">{folder.path.join(' / ')}</bdi>
      </h2>
      <span class="line">
        {writable && may('createFolders') && (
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
          <Button
            look="icon"
            icon={Share2}
            label={t('shareFolder')}
            onClick={() => commands.share(account, targets, folder.name)}
          />
        )}
        <Button
          look="icon"
          icon={FolderInput}
          label={t('moveFolder')}
          onClick={() => commands.move(account, targets, folder.name, folder.parentId)}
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
