import { Plus, Search } from 'lucide-preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { t } from '../../i18n/sentences';
import { send } from '../../messages/send';
import type { ItemRow, Status } from '../../messages/views';
import { ignore } from '../../primitives/async';
import { copyKeys, hasSelectedText, mayEdit } from '../item/actions';
import { DraftBanners } from '../item/drafts';
import { Banners, refreshAccounts } from '../shared/banners';
import { Button } from '../shared/controls';
import { useFocus, useKeys, useLoad } from '../shared/hooks';
import { lazyView } from '../shared/lazy';
import { touch, unlockedIn } from '../shared/status';
import { useStore } from '../shared/store';
import { addLogin, canFill, fill, generate, isOnWebPage, lock, openWorkspace } from './actions';
import { Footer, Tools } from './list-bars';
import { MenuOff } from './menu-off';
import { mainAction, Results } from './results';
import { addFrameSites, listAtRest, setQuery, withChosen } from './searching';
import { popup, show } from './state';

const PendingOffer = lazyView(async () => (await import('../shared/pending-offer')).PendingOffer);

const onChosen = (act: (row: ItemRow) => unknown) => () => void withChosen(act);

/** Those that must be asked of the worker. */
function Notices({ status, onAnswered }: { status: Status; onAnswered(): void }) {
  const offers = useLoad(() => send('pendingOffers', {}), []);
  const [offer] = offers.value ?? [];
  const next = () => {
    offers.reload();
    onAnswered();
  };
  return (
    <>
      <MenuOff site={popup.getState().sites[0] ?? ''} />
      {offer && <PendingOffer key={offer} id={offer} onDone={next} />}
      {unlockedIn(status).map(({ id }) => (
        <DraftBanners
          key={id}
          account={id}
          onResume={(draft) => show({ is: 'editor', account: id, from: { draft } })}
        />
      ))}
    </>
  );
}

export function List({ status }: { status: Status }) {
  const { query, results, position, tabId, sites, recalled } = useStore(popup);
  const input = useFocus<HTMLInputElement>();
  const accounts = useMemo(() => unlockedIn(status), [status]);
  const row = results?.rows[position];
  const listed = results !== null;
  // Whatever else is asked of the worker would take processor time from the list's first paint.
  const [isPainted, setPainted] = useState(false);
  useLayoutEffect(() => void (listed && listAtRest().then(() => setPainted(true))), [listed]);
  useLayoutEffect(() => {
    if (!isPainted) return;
    touch();
    addFrameSites().catch(ignore);
  }, [isPainted]);

  useLayoutEffect(() => void (recalled && input.current?.select()), [recalled]);

  const move = (by: number) => () =>
    popup.setState({ position: Math.max(0, Math.min(position + by, (results?.rows.length ?? 1) - 1)) });
  const creator = accounts.find(({ vault }) => vault.creatable.includes('login'));
  const add = () => creator && addLogin(creator.id);
  const inSearch = ({ target }: KeyboardEvent) =>
    !(target instanceof Element && target.closest('button,select,.notices'));
  const atEnd = () => input.current?.selectionStart === query.length;
  const copying = Object.keys(copyKeys(row)).map(
    (keys) => [keys, () => !hasSelectedText() && onChosen((chosen) => copyKeys(chosen, tabId)[keys]?.())()] as const,
  );
  useKeys({
    ...Object.fromEntries(copying),
    ArrowDown: (event) => inSearch(event) && move(1)(),
    ArrowUp: (event) => inSearch(event) && move(-1)(),
    PageDown: move(8),
    PageUp: move(-8),
    Enter: (event) => inSearch(event) && onChosen((chosen) => mainAction(chosen).run())(),
    'Shift+Enter': isOnWebPage() && onChosen((chosen) => canFill(chosen) && fill(chosen)),
    ArrowRight: (event) => inSearch(event) && atEnd() && onChosen((chosen) => show({ is: 'item', row: chosen }))(),
    'Mod+E': onChosen(
      (chosen) =>
        mayEdit(chosen) && show({ is: 'editor', account: chosen.account, from: { item: chosen.id, duplicate: false } }),
    ),
    'Alt+N': add,
    'Alt+G': generate,
    'Alt+W': openWorkspace,
    'Alt+L': lock,
    'Mod+R': () => refreshAccounts(accounts),
  });

  const notices = useMemo(
    () =>
      listed && (
        <div class="notices">
          <Banners status={status} />
          {isPainted && <Notices status={status} onAnswered={() => input.current?.focus()} />}
        </div>
      ),
    [listed, isPainted, status],
  );
  const syncing = accounts.some(({ vault }) => !vault.syncedAt);
  return (
    <>
      <h1 class="unseen">Latchkey</h1>
      <div class="search">
        <Search size={16} aria-hidden />
        <input
          ref={input}
          role="combobox"
          aria-label={t('search')}
          aria-haspopup="grid"
          aria-expanded={Boolean(row)}
          aria-controls={row && 'results'}
          aria-activedescendant={row && `row-${position}`}
          placeholder={t('search')}
          spellcheck={false}
          autocomplete="off"
          dir="auto"
          value={query}
          onInput={(event) => setQuery(event.currentTarget.value)}
        />
        <Tools creator={creator} />
      </div>
      {notices}
      {row && !query && isOnWebPage() && !row.match && !syncing && (
        <div class="nothing-here line">
          <span class="grow clip muted">{t('nothingForThisSite', URL.parse(sites[0] ?? '')?.hostname ?? '')}</span>
          {creator && <Button icon={Plus} label={t('addLogin')} onClick={add} />}
        </div>
      )}
      {results && row ? (
        <Results results={results} position={position} query={query.trim()} accounts={accounts} />
      ) : (
        <div class="empty grow">
          <p role="status">{!listed || syncing ? '' : query ? t('nothingMatchesYourSearch') : t('emptyVault')}</p>
          {listed && !syncing && creator && (
            <Button icon={Plus} label={query.trim() ? t('createNamed', query.trim()) : t('addLogin')} onClick={add} />
          )}
        </div>
      )}
      <Footer onEnter={row && mainAction(row).label} accounts={accounts} />
    </>
  );
}
