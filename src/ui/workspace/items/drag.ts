import { t } from '../../../i18n/sentences';
import { ask, attempt } from '../../shared/ask';
import type { Targets } from '../state';

const LINGER_MS = 600;

let dragged: Targets | undefined;
let over: { folder: string | null; since: number } | undefined;

/** Small, and beside the pointer, so that the folder under it can be read. */
function showGhost({ dataTransfer }: DragEvent, text: string): void {
  const ghost = Object.assign(document.createElement('div'), { className: 'drag-ghost' });
  ghost.append(Object.assign(document.createElement('bdi'), { className: 'clip', textContent: text }));
  document.body.append(ghost);
  dataTransfer?.setDragImage(ghost, 0, 0);
  setTimeout(() => ghost.remove());
}

export function draggable(targets: () => Targets, name: string) {
  return {
    draggable: true,
    onDragStart(event: DragEvent) {
      event.stopPropagation();
      dragged = targets();
      showGhost(event, dragged.items.length > 1 ? t('manyItems', dragged.items.length) : name);
      // Firefox starts no drag without data. Nothing of the items may leave the page, so it is empty.
      event.dataTransfer?.setData('application/x-latchkey', '');
    },
    onDragEnd: () => (dragged = over = undefined),
  };
}

/**
 * @param to a folder, or null for the top level.
 * @param onLinger is called while something is held over it, to unfold it.
 */
export function dropTarget(account: string, to: string | null, onLinger?: () => void) {
  const mark = ({ currentTarget }: DragEvent, on: boolean) =>
    currentTarget instanceof Element && currentTarget.classList.toggle('drop', on);
  return {
    onDragOver(event: DragEvent) {
      if (!dragged || (to && dragged.folders.includes(to))) return;
      event.preventDefault();
      mark(event, true);
      if (over?.folder !== to) over = { folder: to, since: event.timeStamp };
      else if (event.timeStamp - over.since > LINGER_MS) onLinger?.();
    },
    onDragLeave: (event: DragEvent) => mark(event, false),
    onDrop(event: DragEvent) {
      event.preventDefault();
      mark(event, false);
      if (dragged) attempt(ask('move', { account, ...dragged, to }));
    },
  };
}
