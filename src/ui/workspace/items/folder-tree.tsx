import { ChevronDown, ChevronRight, Folder, FolderPlus, FolderSymlink } from 'lucide-preact';
import { useRef, useState } from 'preact/hooks';
import { t } from '../../../i18n/sentences';
import { Button } from '../../shared/controls';
import { type FolderNode, useFolders } from '../../shared/folders';
import { chordOf } from '../../shared/hooks';
import { useMay } from '../../shared/status';
import { useStore } from '../../shared/store';
import { showScope, workspace } from '../state';
import { addFolder, move, removeFolder, renameFolder } from './commands';
import { draggable, dropTarget } from './drag';

export function FolderTree({ account }: { account: string }) {
  const { listing, section } = useStore(workspace);
  const [collapsed, setCollapsed] = useState<string[]>([]);
  const may = useMay(account);
  const tree = useRef<HTMLDivElement>(null);
  const shown = useFolders(account).filter(({ ancestors }) => !ancestors.some((id) => collapsed.includes(id)));
  const currentId = section === 'items' && listing.scope.is === 'folder' ? listing.scope.id : undefined;
  const tabStop = shown.find(({ id }) => id === currentId) ?? shown[0];
  const setOpen = (id: string, open: boolean) =>
    setCollapsed(open ? collapsed.filter((other) => other !== id) : [...collapsed, id]);

  const onKeyDown = (event: KeyboardEvent, folder: FolderNode, position: number) => {
    const { id, hasChildren, parentId } = folder;
    const focus = (at: number) => (tree.current?.children[at] as HTMLElement | undefined)?.focus();
    const keys: Record<string, () => void> = {
      ArrowDown: () => focus(position + 1),
      ArrowUp: () => focus(position - 1),
      ArrowRight: () => setOpen(id, true),
      ArrowLeft: () =>
        hasChildren && !collapsed.includes(id)
          ? setOpen(id, false)
          : focus(shown.findIndex((other) => other.id === parentId)),
      Enter: () => showScope({ is: 'folder', id }),
      F2: () => renameFolder(account, folder),
      Delete: () => removeFolder(account, folder),
      'Alt+M': () => move(account, { items: [], folders: [id] }, folder.name, parentId),
    };
    const act = keys[chordOf(event)];
    if (!act) return;
    event.preventDefault();
    act();
  };

  return (
    <div>
      <div class="line tree-top" {...dropTarget(account, null)}>
        <span class="grow muted">{t('folders')}</span>
        {may('createFolders') && (
          <Button look="icon" icon={FolderPlus} label={t('newFolder')} onClick={() => addFolder(account, null)} />
        )}
      </div>
      {shown.length > 0 && (
        <div ref={tree} role="tree" aria-label={t('folders')}>
          {shown.map((folder, position) => {
            const { id, name, path, hasChildren, personal } = folder;
            const open = !collapsed.includes(id);
            const [Chevron, Icon] = [open ? ChevronDown : ChevronRight, personal ? Folder : FolderSymlink];
            const toggle = (event: Event) => {
              event.stopPropagation();
              setOpen(id, !open);
            };
            return (
              <div
                key={id}
                class="entry"
                role="treeitem"
                title={personal ? undefined : t('shared')}
                aria-level={path.length}
                aria-selected={id === currentId}
                aria-expanded={hasChildren ? open : undefined}
                tabIndex={folder === tabStop ? 0 : -1}
                style={{ paddingInlineStart: `${Math.min(path.length - 1, 8) * 12}px` }}
                onClick={() => showScope({ is: 'folder', id })}
                onKeyDown={(event) => onKeyDown(event, folder, position)}
                {...draggable(() => ({ items: [], folders: [id] }))}
                {...dropTarget(account, id)}
              >
                <Chevron
                  size={14}
                  class="chevron"
                  style={{ visibility: hasChildren ? 'visible' : 'hidden' }}
                  aria-hidden
                  onClick={toggle}
                />
                <Icon size={16} aria-hidden />
                <bdi class="clip">{name}</bdi>
              </div>
            );
          })}
        </div>
      )}
    </div>
  );
}
