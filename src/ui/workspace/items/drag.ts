import { ask, attempt } from '../../shared/ask';
import type { Targets } from '../state';

let dragged: Targets | undefined;

export function draggable(targets: () => Targets) {
  return {
    draggable: true,
    onDragStart(event: DragEvent) {
      event.stopPropagation();
      dragged = targets();
      // Firefox starts no drag without data. Nothing of the items may leave the page, so it is empty.
      event.dataTransfer?.setData('application/x-latchkey', '');
    },
    onDragEnd: () => (dragged = undefined),
  };
}

/** @param to a folder, or null for the top level. */
export function dropTarget(account: string, to: string | null) {
  const mark = ({ currentTarget }: DragEvent, on: boolean) =>
    currentTarget instanceof Element && currentTarget.classList.toggle('drop', on);
  return {
    onDragOver(event: DragEvent) {
      if (!dragged || (to && dragged.folders.includes(to))) return;
      event.preventDefault();
      mark(event, true);
    },
    onDragLeave: (event: DragEvent) => mark(event, false),
    onDrop(event: DragEvent) {
      event.preventDefault();
      mark(event, false);
      if (dragged) attempt(ask('move', { account, ...dragged, to }));
    },
  };
}
