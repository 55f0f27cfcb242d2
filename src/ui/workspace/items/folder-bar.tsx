import { Ellipsis } from 'lucide-preact';
import { t } from '../../../i18n/sentences';
import type { FolderNode } from '../../shared/folders';
import type { UnlockedAccount } from '../../shared/status';
import { CommandButton, MenuButton } from '../action-menu';
import { showScope } from '../state';
import { dropTarget } from './drag';
import { folderCommands, folderMenu, openFolderMenu } from './folder-commands';
import { FolderIcon } from './folder-icon';
import { FolderPath } from './folder-path';

interface Props {
  account: UnlockedAccount;
  folder: FolderNode;
  subfolders: FolderNode[];
}

export function FolderBar({ account, folder, subfolders }: Props) {
  const { share } = folderCommands(account, folder);
  return (
    <div class="folder-bar" role="group" aria-label={t('thisFolder')}>
      <div class="wrap">
        <div class="folder-title">
          {folder.parentId && <FolderPath ids={folder.ancestors} names={folder.path} />}
          <h2>
            <bdi>{folder.name}</bdi>
          </h2>
        </div>
        <span class="line">
          {folder.offline && <span class="badge good">{t('availableOffline')}</span>}
          <CommandButton look="quiet" command={share} />
          <MenuButton
            look="icon"
            icon={Ellipsis}
            label={t('folderActions')}
            commands={() => folderMenu(account, folder)}
          />
        </span>
      </div>
      {subfolders.length > 0 && (
        <div class="subfolders" role="group" aria-label={t('subfolders')}>
          {subfolders.map((child) => (
            <button
              key={child.id}
              type="button"
              class="button"
              onClick={() => showScope({ is: 'folder', id: child.id })}
              onContextMenu={(event) => openFolderMenu(event, account, child)}
              {...dropTarget(account.id, child.id)}
            >
              <FolderIcon personal={child.personal} />
              <bdi class="clip">{child.name}</bdi>
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
