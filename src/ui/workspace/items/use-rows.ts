import { elementScroll, observeElementOffset, observeElementRect, Virtualizer } from '@tanstack/virtual-core';
import { useLayoutEffect, useReducer, useRef, useState } from 'preact/hooks';
import { send } from '../../../messages/send';
import type { Listing } from '../../../vault/find/listing';
import { useLoad, useThrottled } from '../../shared/hooks';
import type { UnlockedAccount } from '../../shared/status';

export const ROW_HEIGHT = 48;
const ITEMS_PER_MS = 40;
const BLOCK = 100;

/** Going over a large vault anew at every step of a sync or a job would slow that work down. */
export const useRevision = ({ revision, items }: UnlockedAccount['vault']): string =>
  useThrottled(revision, items / ITEMS_PER_MS);

/** Holds only the rows around those on screen, however long the list. */
export function useRows({ id: account, vault }: UnlockedAccount, listing: Listing) {
  const scroller = useRef<HTMLDivElement>(null);
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  const [virtualizer] = useState(
    () =>
      new Virtualizer<HTMLDivElement, HTMLDivElement>({
        count: 0,
        overscan: 8,
        estimateSize: () => ROW_HEIGHT,
        getScrollElement: () => scroller.current,
        observeElementRect,
        observeElementOffset,
        scrollToFn: elementScroll,
        onChange: () => redraw(null),
      }),
  );
  const revision = useRevision(vault);
  const offset = Math.max(0, Math.floor((virtualizer.range?.startIndex ?? 0) / BLOCK) - 1) * BLOCK;
  const { value, problem, reload } = useLoad(
    async () => ({ listing, offset, ...(await send('list', { account, listing, offset, limit: 3 * BLOCK })) }),
    [account, listing, offset, revision],
  );
  virtualizer.setOptions({ ...virtualizer.options, count: value?.total ?? 0 });
  useLayoutEffect(() => virtualizer._didMount(), []);
  useLayoutEffect(() => virtualizer._willUpdate());
  useLayoutEffect(() => scroller.current?.scrollTo(0, 0), [listing]);

  return {
    scroller,
    problem,
    reload,
    total: value?.total,
    /** False while the rows are still those of the listing before. */
    current: value?.listing === listing,
    onScreen: virtualizer
      .getVirtualItems()
      .map(({ index, start }) => ({ index, start, row: value?.rows[index - value.offset] })),
    scrollTo: (index: number) => virtualizer.scrollToIndex(index),
    /** Puts a row in the middle, unless it is in view. */
    reveal(index: number) {
      const { startIndex = 0, endIndex = 0 } = virtualizer.range ?? {};
      virtualizer.scrollToIndex(index, { align: index < startIndex || index > endIndex ? 'center' : 'auto' });
    },
    positionOf: (id: string) => send('listPosition', { account, listing, id }),
    idsBetween: (a: number, b: number) =>
      send('listIds', { account, listing, offset: Math.min(a, b), limit: Math.abs(a - b) + 1 }),
  };
}
