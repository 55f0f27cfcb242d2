import { ChevronDown, ChevronRight, FolderPlus } from 'lucide-preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { t } from '../../../i18n/sentences';
import type { Counts } from '../../../vault/find/counts';
import { Button } from '../../shared/controls';
import { type FolderNode, useFolders } from '../../shared/folders';
import { chordOf } from '../../shared/hooks';
import { type UnlockedAccount, useMay } from '../../shared/status';
import { useStore } from '../../shared/store';
import { isMenuKey } from '../action-menu';
import { Count } from '../count';
import { changeLayout, layout } from '../layout';
import { showScope, workspace } from '../state';
import { addFolder, move, removeFolder, renameFolder } from './commands';
import { draggable, dropTarget } from './drag';
import { openFolderMenu } from './folder-commands';
import { FolderIcon } from './folder-icon';

const INDENT = 12;
const MAX_INDENTS = 8;

/** Which folders are unfolded. Those above the current one unfold as it is reached, and can be folded again. */
function useUnfolded(account: string, current: FolderNode | undefined) {
  const { openFolders } = useStore(layout);
  const way = current ? [...current.ancestors, current.id].join() : '';
  const revealed = useRef('');
  const unfolded = new Set([...openFolders, ...(current && revealed.current !== way ? current.ancestors : [])]);
  const keep = () => changeLayout(account, { openFolders: [...unfolded] });
  useLayoutEffect(() => {
    revealed.current = way;
    if (unfolded.size > openFolders.length) keep();
  }, [way]);
  const setOpen = (id: string, open: boolean) => {
    if (unfolded.has(id) === open) return;
    unfolded[open ? 'add' : 'delete'](id);
    keep();
  };
  return { unfolded, setOpen };
}

export function FolderTree({ account, counts }: { account: UnlockedAccount; counts?: Counts['folders'] }) {
  const {
    listing: { scope },
    section,
  } = useStore(workspace);
  const may = useMay(account.id);
  const tree = useRef<HTMLDivElement>(null);
  const folders = useFolders(account.id);
  const current = folders.find(({ id }) => section === 'items' && scope.is === 'folder' && id === scope.id);
  const { unfolded, setOpen } = useUnfolded(account.id, current);
  const shown = folders.filter(({ ancestors }) => ancestors.every((id) => unfolded.has(id)));
  const tabStop = shown.find((folder) => folder === current) ?? shown[0];
  useLayoutEffect(
    () => tree.current?.querySelector('[aria-selected=true]')?.scrollIntoView({ block: 'nearest' }),
    [current?.id],
  );

  const onKeyDown = (event: KeyboardEvent & { currentTarget: Element }, folder: FolderNode, position: number) => {
    const { id, hasChildren, parentId } = folder;
    const focus = (at: number) => (tree.current?.children[at] as HTMLElement | undefined)?.focus();
    const keys: Record<string, () => void> = {
      ArrowDown: () => focus(position + 1),
      ArrowUp: () => focus(position - 1),
      Home: () => focus(0),
      End: () => focus(shown.length - 1),
      ArrowRight: () => hasChildren && (unfolded.has(id) ? focus(position + 1) : setOpen(id, true)),
      ArrowLeft: () =>
        hasChildren && unfolded.has(id) ? setOpen(id, false) : focus(shown.findIndex((other) => other.id === parentId)),
      Enter: () => showScope({ is: 'folder', id }),
      F2: () => renameFolder(account.id, folder),
      Delete: () => removeFolder(account.id, folder),
      'Alt+M': () => move(account.id, { items: [], folders: [id] }, folder.name, parentId),
    };
    const act = isMenuKey(event) ? () => openFolderMenu(event.currentTarget, account, folder) : keys[chordOf(event)];
    if (!act) return;
    event.preventDefault();
    act();
  };

  return (
    <div>
      <div class="line tree-top" {...dropTarget(account.id, null)}>
        <span class="grow">{t('folders')}</span>
        {may('createFolders') && (
          <Button look="icon" icon={FolderPlus} label={t('newFolder')} onClick={() => addFolder(account.id, null)} />
        )}
      </div>
      {shown.length > 0 && (
        <div ref={tree} role="tree" aria-label={t('folders')}>
          {shown.map((folder, position) => {
            const { id, name, path, hasChildren, personal } = folder;
            const open = unfolded.has(id);
            const Chevron = open ? ChevronDown : ChevronRight;
            const toggle = (event: Event) => {
              event.stopPropagation();
              setOpen(id, !open);
            };
            return (
              <div
                key={id}
                class="entry"
                role="treeitem"
                title={personal ? name : `${name} · ${t('shared')}`}
                aria-level={path.length}
                aria-selected={folder === current}
                aria-expanded={hasChildren ? open : undefined}
                tabIndex={folder === tabStop ? 0 : -1}
                style={{ paddingInlineStart: `${Math.min(path.length - 1, MAX_INDENTS) * INDENT}px` }}
                onClick={() => showScope({ is: 'folder', id })}
                onDblClick={hasChildren ? toggle : undefined}
                onContextMenu={(event) => openFolderMenu(event, account, folder)}
                onKeyDown={(event) => onKeyDown(event, folder, position)}
                {...draggable(() => ({ items: [], folders: [id] }), name)}
                {...dropTarget(account.id, id, () => hasChildren && setOpen(id, true))}
              >
                <span
                  class="twisty"
                  onClick={hasChildren ? toggle : undefined}
                  onDblClick={(event) => event.stopPropagation()}
                >
                  {hasChildren && <Chevron size={14} aria-hidden />}
                </span>
                <FolderIcon personal={personal} />
                <bdi class="clip">{name}</bdi>
                <Count of={counts?.[id]} />
              </div>
            );
          })}
        </div>
      )}
    </div>
  );
}
