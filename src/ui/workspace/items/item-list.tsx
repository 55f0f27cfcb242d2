import { ArrowDown, ArrowUp, Star, Users } from 'lucide-preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { plural, sentence, t } from '../../../i18n/sentences';
import type { ItemRow } from '../../../messages/views';
import type { Listing } from '../../../vault/find/listing';
import { nameOf } from '../../item/actions';
import { attempt } from '../../shared/ask';
import { Button, Failure, Monogram } from '../../shared/controls';
import { chordOf } from '../../shared/hooks';
import type { UnlockedAccount } from '../../shared/status';
import { useStore } from '../../shared/store';
import { dateText } from '../../shared/time';
import { changeListing, workspace } from '../state';
import { draggable } from './drag';
import { ROW_HEIGHT, useRows } from './use-rows';

function Header({ listing }: { listing: Listing }) {
  const column = (sort: Listing['sort'], label: string) => {
    const current = listing.sort === sort;
    const Arrow = listing.descending ? ArrowDown : ArrowUp;
    return (
      <button
        type="button"
        aria-pressed={current}
        title={t('sortBy', label)}
        onClick={() => changeListing({ sort, descending: current ? !listing.descending : sort === 'modified' })}
      >
        {label} {current && <Arrow size={12} aria-hidden />}
      </button>
    );
  };
  return (
    <div class="columns header">
      {column('name', t('name'))}
      {column('username', t('username'))}
      {column('address', t('address'))}
      {column('modified', t('changedColumn'))}
    </div>
  );
}

function Cells({ row }: { row: ItemRow }) {
  return (
    <>
      <span class="row">
        <Monogram name={row.name} />
        <bdi class="clip">{nameOf(row)}</bdi>
        {row.favourite && <Star size={12} class="muted" role="img" aria-label={t('favourite')} />}
        {row.personal === false && <Users size={12} class="muted" role="img" aria-label={t('shared')} />}
        {row.expired && <span class="badge warn">{t('expired')}</span>}
      </span>
      <span class="line muted">
        <bdi class="clip">{row.problem ? sentence({ code: row.problem, details: [] }) : row.username}</bdi>
      </span>
      <span class="clip muted">{row.uris[0]?.replace(/^https:\/\//, '')}</span>
      <span class="clip muted">{dateText(row.modified * 1000)}</span>
    </>
  );
}

export function ItemList({ account }: { account: UnlockedAccount }) {
  const { listing, selected } = useStore(workspace);
  const rows = useRows(account, listing);
  const { total = 0 } = rows;
  const chosen = useMemo(() => new Set(selected), [selected]);
  const place = useRef({ anchor: -1, cursor: -1 });
  useLayoutEffect(() => void (place.current = { anchor: -1, cursor: -1 }), [listing]);

  const select = (ids: string[]) => workspace.setState({ selected: ids, editing: null });
  const moveTo = (index: number, extend: boolean) => {
    const cursor = Math.max(0, Math.min(index, total - 1));
    const moved = (place.current = { cursor, anchor: extend ? Math.max(0, place.current.anchor) : cursor });
    const onScreen = rows.onScreen.find((entry) => entry.index === cursor)?.row;
    rows.scrollTo(cursor);
    if (onScreen && !extend) select([onScreen.id]);
    else attempt(rows.idsBetween(moved.anchor, cursor).then((ids) => place.current === moved && select(ids)));
  };
  const onClick = (event: MouseEvent, index: number, id: string) => {
    if (!event.ctrlKey && !event.metaKey) moveTo(index, event.shiftKey);
    else select(chosen.has(id) ? selected.filter((other) => other !== id) : [...selected, id]);
    workspace.setState({ paneOpen: true });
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
    else if (chord === 'Mod+A') attempt(rows.idsBetween(0, total - 1).then(select));
    else if (chord === 'Enter') focusPane();
    else return;
    event.preventDefault();
  };

  const active = rows.onScreen.find(({ index }) => index === place.current.cursor)?.row;
  return (
    <>
      <Header listing={listing} />
      <Failure problem={rows.problem} retry={rows.reload} />
      {rows.total === 0 && account.vault.syncedAt > 0 && (
        <p class="empty">
          {listing.query
            ? t('nothingMatchesYourSearch')
            : account.vault.items
              ? t('nothingHereYet')
              : t('emptyWorkspace')}
        </p>
      )}
      {rows.total === 0 && listing.query && listing.scope.is !== 'all' && (
        <div class="widen">
          <Button label={t('searchAllItems')} onClick={searchEverywhere} />
        </div>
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
          currentTarget.matches(':focus-visible') && place.current.cursor < 0 && moveTo(0, false)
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
                  onClick={(event) => onClick(event, index, row.id)}
                  {...draggable(() => ({ items: chosen.has(row.id) ? selected : [row.id], folders: [] }))}
                >
                  <Cells row={row} />
                </div>
              ),
          )}
        </div>
      </div>
      <p class="count muted">{rows.total !== undefined && plural(total, 'oneItem', 'manyItems')}</p>
    </>
  );
}

function searchEverywhere(): void {
  changeListing({ scope: { is: 'all' } });
  document.querySelector<HTMLElement>('.toolbar input')?.focus();
}

function focusPane(): void {
  workspace.setState({ paneOpen: true });
  requestAnimationFrame(() => document.getElementById('pane')?.focus());
}
