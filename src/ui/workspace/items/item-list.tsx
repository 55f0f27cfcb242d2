import { useEffect, useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { plural, t } from '../../../i18n/sentences';
import type { ItemRow } from '../../../messages/views';
import { ignore } from '../../../primitives/async';
import { nameOf } from '../../item/actions';
import { attempt } from '../../shared/ask';
import { Button, Failure } from '../../shared/controls';
import { useHighlight } from '../../shared/highlight';
import { chordOf } from '../../shared/hooks';
import type { UnlockedAccount } from '../../shared/status';
import { useStore } from '../../shared/store';
import { isMenuKey } from '../action-menu';
import { changeListing, workspace } from '../state';
import { onSecondClick } from './double-click';
import { draggable } from './drag';
import { EmptyList } from './empty-list';
import { openItemMenu, openSiteOf } from './item-commands';
import './item-list.css';
import { ListHeader, useColumns } from './list-header';
import { RowCells } from './row-cells';
import { ROW_HEIGHT, useRows } from './use-rows';

interface Props {
  account: UnlockedAccount;
  /** Of the folder that is shown. */
  depth: number;
  onAdd(): void;
}

export function ItemList({ account, depth, onAdd }: Props) {
  const { listing, selected } = useStore(workspace);
  const rows = useRows(account, listing);
  const columns = useColumns(account);
  const { total = 0 } = rows;
  const chosen = useMemo(() => new Set(selected), [selected]);
  useHighlight(rows.scroller, listing.query);
  const place = useRef({ anchor: -1, cursor: -1 });
  useLayoutEffect(() => void (place.current = { anchor: -1, cursor: -1 }), [listing]);

  // An item that was chosen elsewhere, by an address, a link or a save, is scrolled to once.
  const placed = useRef<string[]>(null);
  useEffect(() => {
    const [id, another] = selected;
    if (!id || another || placed.current === selected || !rows.current) return;
    const goTo = (index: number) => {
      const now = workspace.getState();
      if (index < 0 || now.selected !== selected || now.listing !== listing) return;
      placed.current = selected;
      place.current = { anchor: index, cursor: index };
      rows.reveal(index);
    };
    rows.positionOf(id).then(goTo, ignore);
  }, [selected, rows.current, total]);

  const select = (ids: string[]) => {
    placed.current = ids;
    workspace.setState({ selected: ids, opened: false, editing: null });
  };
  const selectAll = (all: boolean) => (all ? attempt(rows.idsBetween(0, total - 1).then(select)) : select([]));
  const moveTo = (index: number, extend: boolean) => {
    const cursor = Math.max(0, Math.min(index, total - 1));
    const moved = (place.current = { cursor, anchor: extend ? Math.max(0, place.current.anchor) : cursor });
    const onScreen = rows.onScreen.find((entry) => entry.index === cursor)?.row;
    rows.scrollTo(cursor);
    if (onScreen && !extend) select([onScreen.id]);
    else attempt(rows.idsBetween(moved.anchor, cursor).then((ids) => place.current === moved && select(ids)));
  };
  const tick = ({ shiftKey }: MouseEvent, index: number, id: string) => {
    if (shiftKey) return moveTo(index, true);
    place.current = { anchor: index, cursor: index };
    select(chosen.has(id) ? selected.filter((other) => other !== id) : [...selected, id]);
  };
  const onClick = (event: MouseEvent, index: number, row: ItemRow) => {
    const adds = event.ctrlKey || event.metaKey || event.shiftKey;
    if (adds) tick(event, index, row.id);
    else {
      moveTo(index, false);
      onSecondClick(event, () => openSiteOf(row));
    }
    workspace.setState({ paneOpen: true, opened: !adds });
  };
  const onContextMenu = (event: MouseEvent, index: number, id: string) => {
    event.preventDefault();
    if (!chosen.has(id)) moveTo(index, false);
    attempt(openItemMenu(event, account, chosen.has(id) ? selected : [id]));
  };
  const openMenuByKey = () => {
    const list = rows.scroller.current;
    const at = list?.querySelector('[aria-selected=true] [data-column=name]') ?? list;
    if (at && selected.length) attempt(openItemMenu(at, account, selected));
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const steps: Record<string, number> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: 10,
      PageUp: -10,
      Home: -Infinity,
      End: Infinity,
    };
    const chord = chordOf(event);
    const step = steps[event.key];
    if (step !== undefined) moveTo(place.current.cursor + step, event.shiftKey);
    else if (chord === 'Mod+A') selectAll(true);
    else if (isMenuKey(event)) openMenuByKey();
    else if (chord === 'Enter') focusPane();
    else return;
    event.preventDefault();
  };

  const active = rows.onScreen.find(({ index }) => index === place.current.cursor)?.row;
  return (
    <>
      {account.vault.items > 0 && (
        <ListHeader
          account={account}
          listing={listing}
          selected={selected.length}
          total={total}
          onSelectAll={selectAll}
        />
      )}
      <Failure problem={rows.problem} retry={rows.reload} />
      {rows.total === 0 && account.vault.syncedAt > 0 && (
        <EmptyList account={account} listing={listing} onAdd={onAdd} />
      )}
      <div
        ref={rows.scroller}
        id="item-list"
        role={total ? 'listbox' : undefined}
        aria-multiselectable={total ? true : undefined}
        aria-label={total ? t('items') : undefined}
        aria-activedescendant={active && `item-${active.id}`}
        tabIndex={total ? 0 : undefined}
        onKeyDown={onKeyDown}
        onFocus={({ currentTarget }) =>
          currentTarget.matches(':focus-visible') &&
          (place.current.cursor < 0 || !selected.length) &&
          moveTo(place.current.cursor, false)
        }
      >
        <div role="presentation" style={{ height: `${total * ROW_HEIGHT}px` }}>
          {rows.onScreen.map(
            ({ index, start, row }) =>
              row && (
                <div
                  key={row.id}
                  id={`item-${row.id}`}
                  class="row columns"
                  role="option"
                  aria-selected={chosen.has(row.id)}
                  aria-posinset={index + 1}
                  aria-setsize={total}
                  style={{ top: `${start}px` }}
                  onClick={(event) => onClick(event, index, row)}
                  onContextMenu={(event) => onContextMenu(event, index, row.id)}
                  {...draggable(() => ({ items: chosen.has(row.id) ? selected : [row.id], folders: [] }), nameOf(row))}
                >
                  <RowCells
                    account={account}
                    row={row}
                    columns={columns}

                    depth={depth}
                    onTick={(event) => tick(event, index, row.id)}
                  />
                </div>
              ),
          )}
        </div>
      </div>
      <div class="count line">
        <p class="grow muted">{rows.total !== undefined && plural(total, 'oneItem', 'manyItems')}</p>
        {listing.query && listing.sort !== 'relevance' && (
          <Button
            look="quiet"
            label={t('bestMatchFirst')}
            onClick={() => changeListing({ sort: 'relevance', descending: false })}
          />
        )}
        {selected.length > 0 && (
          <div class="narrow-only">
            <Button label={t('details')} onClick={focusPane} />
          </div>
        )}
      </div>
    </>
  );
}

function focusPane(): void {
  workspace.setState({ paneOpen: true, opened: true });
  requestAnimationFrame(() => document.getElementById('pane')?.focus());
}
