import { ChevronRight, Clock, KeyRound, Star, User } from 'lucide-preact';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { sentence, t } from '../../i18n/sentences';
import type { ItemRow, Results as Found } from '../../messages/views';
import { COPY_KEYS, copyPart, nameOf } from '../item/actions';
import { Button } from '../shared/controls';
import { useHighlight } from '../shared/highlight';
import { ItemIcon } from '../shared/item-icon';
import { accountLabel, type UnlockedAccount } from '../shared/status';
import { canFill, fill, openSite } from './actions';
import { popup, show } from './state';

const ROWS_IN_VIEW = 10;
const REST_MS = 250;

/** What Enter does to a row, and the words for it. */
export function mainAction(row: ItemRow): { label: string; run(): void } {
  if (row.match && canFill(row))
    return { label: t('fillOn', row.match.origin.replace('https://', '')), run: () => fill(row) };
  if (row.kind === 'login' && row.links.some(Boolean)) return { label: t('openSite'), run: () => openSite(row) };
  return { label: t('details'), run: () => show({ is: 'item', row }) };
}

interface RowProps {
  row: ItemRow;
  position: number;
  selected: boolean;
  accounts: UnlockedAccount[];
}

/** A path that is too long loses its middle, as folders deep in a tree differ most at their end. */
function Folder({ path }: { path: string[] }) {
  if (!path.length) return null;
  return (
    <span class="folder muted">
      <span class="clip" data-searched>
        {path.slice(0, -1).join(' / ')}
      </span>
      <span class="clip" data-searched>{`${path.length > 1 ? ' / ' : ''}${path.at(-1)}`}</span>
    </span>
  );
}

function RowContent({ row, position, selected, accounts }: RowProps) {
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(
    () => void (selected && position > 0 && ref.current?.scrollIntoView({ block: 'nearest' })),
    [selected],
  );
  // Buttons are most of a row's cost, so only a row that shows them has them.
  const [hovered, setHovered] = useState(false);
  const account = accounts.find(({ id }) => id === row.account);
  const mayCopy = !row.problem && account?.vault.rights.includes('copy');
  const copy = (what: keyof typeof COPY_KEYS, icon: typeof User, label: string) => (
    <Button
      look="icon"
      skip
      icon={icon}
      label={label}
      keys={COPY_KEYS[what]}
      onClick={() => copyPart(row, what, popup.getState().tabId)}
    />
  );
  const details = [row.username, row.host, accounts.length > 1 && account && accountLabel(account)];
  const subtitle = row.problem ? sentence({ code: row.problem, details: [] }) : details.filter(Boolean).join(' · ');
  const folder = row.folder.join(' / ');
  const fills = Boolean(row.match) && canFill(row);
  const copies =
    (selected || hovered) &&
    [
      row.username && copy('username', User, t('copyUsername')),
      mayCopy && row.parts.includes('password') && copy('password', KeyRound, t('copyPassword')),
      mayCopy && row.parts.includes('totp') && copy('code', Clock, t('copyCode')),
    ].filter(Boolean);
  return (
    <div
      ref={ref}
      id={`row-${position}`}
      class="row"
      role="row"
      aria-selected={selected}
      onPointerEnter={() => setHovered(true)}
      onPointerLeave={() => setHovered(false)}
    >
      <div
        role="gridcell"
        title={[mainAction(row).label, subtitle, folder].filter(Boolean).join('\n')}
        onClick={mainAction(row).run}
      >
        <ItemIcon row={row} />
        <span class="first">
          <bdi class="name clip" data-searched>
            {nameOf(row)}
          </bdi>
          {row.favourite && <Star size={12} class="favourite" role="img" aria-label={t('favourite')} />}
          {row.expired && <span class="badge warn">{t('expired')}</span>}
          {subtitle && <Folder path={row.folder} />}
        </span>
        {subtitle ? (
          <bdi class="second clip muted" data-searched>
            {subtitle}
          </bdi>
        ) : (
          <span class="second">
            <Folder path={row.folder} />
          </span>
        )}
      </div>
      {(copies || fills) && (
        <div role="gridcell" class="buttons">
          {copies && copies.length > 0 && (
            <span class="copies">
              <span aria-hidden>{t('copyButton')}</span>
              {copies}
            </span>
          )}
          {copies && (
            <Button
              look="icon"
              skip
              icon={ChevronRight}
              label={t('details')}
              keys="→"
              onClick={() => show({ is: 'item', row })}
            />
          )}
          {fills && <Button look="primary" skip label={t('fill')} onClick={() => fill(row)} />}
          {copies && !fills && row.kind === 'login' && row.links.some(Boolean) && (
            <Button skip label={t('openButton')} onClick={() => openSite(row)} />
          )}
        </div>
      )}
    </div>
  );
}

/** Most keys leave most rows as they were. */
const Row = (props: RowProps) => useMemo(() => <RowContent {...props} />, Object.values(props));

export function Results({
  results,
  position,
  query,
  accounts,
}: {
  results: Found;
  position: number;
  query: string;
  accounts: UnlockedAccount[];
}) {
  const ref = useRef<HTMLDivElement>(null);
  // Reading `scrollTop` would lay the list out once more for each key.
  const isScrolled = useRef(false);
  useLayoutEffect(
    () => void (position === 0 && isScrolled.current && ref.current?.scrollTo(0, 0)),
    [position, results],
  );
  useHighlight(ref, query);
  // What fits is drawn at once, and the rest when typing pauses.
  const [rested, setRested] = useState<Found>();
  useEffect(() => {
    const timer = setTimeout(() => setRested(results), REST_MS);
    return () => clearTimeout(timer);
  }, [results]);
  const complete = rested === results || position > 0 || isScrolled.current;
  // The count at the list's far end waits for a scroll: the first number that a page formats costs as much as five keys.
  const [showsCount, setShowsCount] = useState(false);
  const { total } = results;
  const rows = complete ? results.rows : results.rows.slice(0, ROWS_IN_VIEW);
  const headings = {
    site: t('thisSite'),
    recent: t('recentlyUsed'),
    favourites: t('favourites'),
    all: t('recentlyChanged'),
  };
  const heading = (text: string) => (
    <div role="row">
      <div role="columnheader" class="heading">
        {text}
      </div>
    </div>
  );
  return (
    <div
      ref={ref}
      id="results"
      class="results scroll"
      role="grid"
      tabIndex={-1}
      aria-label={t('items')}
      onScroll={({ currentTarget }) => {
        isScrolled.current = currentTarget.scrollTop > 0;
        setShowsCount(true);
      }}
    >
      {rows.map((row, at) => (
        <>
          {!query && row.section !== rows[at - 1]?.section && heading(headings[row.section])}
          <Row row={row} position={at} selected={at === position} accounts={accounts} />
        </>
      ))}
      {complete &&
        total > rows.length &&
        (showsCount ? heading(t('moreResults', total - rows.length)) : <div class="heading" />)}
    </div>
  );
}
