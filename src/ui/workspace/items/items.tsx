import { Plus } from 'lucide-preact';
import { useEffect } from 'preact/hooks';
import { t } from '../../../i18n/sentences';
import { UPDATE } from '../../../rules/permission-levels';
import { Button } from '../../shared/controls';
import { useFolders } from '../../shared/folders';
import { isTyping, useFocus, useKeys } from '../../shared/hooks';
import type { UnlockedAccount } from '../../shared/status';
import { useStore } from '../../shared/store';
import { changeListing, edit, workspace } from '../state';
import * as commands from './commands';
import { FolderBar } from './folder-bar';
import { ItemList } from './item-list';
import { Pane } from './pane';

export function Items({ account }: { account: UnlockedAccount }) {
  const { listing, paneOpen, dialog } = useStore(workspace);
  const search = useFocus<HTMLInputElement>();
  const { scope } = listing;
  const folder = useFolders(account.id).find(({ id }) => scope.is === 'folder' && id === scope.id);
  const kinds = account.vault.creatable;
  const add = () => {
    // So that keys typed before the form is up miss the search box.
    document.getElementById('pane')?.focus();
    edit({ kind: kinds.includes('login') ? 'login' : (kinds[0] ?? 'login'), folderId: folder?.id ?? null, site: '' });
  };
  const onQuery = (query: string) => {
    // A key or a button must not act on an item that the search has hidden.
    workspace.setState({ selected: [] });
    changeListing({ query, sort: query ? 'relevance' : 'name', descending: false });
  };
  const focusSearch = () => search.current?.select();
  // A folder that goes takes its buttons along, and one of them may have had the focus.
  useEffect(() => void (document.activeElement === document.body && focusSearch()), [folder?.id, dialog]);
  useKeys({
    'Mod+K': focusSearch,
    '/': (event) => !isTyping(event) && focusSearch(),
    'Alt+N': kinds.length > 0 && add,
    F2: folder && folder.level >= UPDATE && (() => commands.renameFolder(account.id, folder)),
    ArrowDown: ({ target }) => target === search.current && document.getElementById('item-list')?.focus(),
  });
  return (
    <div class="items" data-pane={paneOpen}>
      <div class="list">
        <h1 class="unseen">{t('items')}</h1>
        <div class="line toolbar">
          <input
            ref={search}
            type="search"
            aria-label={t('search')}
            placeholder={t('searchWithKey')}
            spellcheck={false}
            autocomplete="off"
            dir="auto"
            value={listing.query}
            onInput={(event) => onQuery(event.currentTarget.value)}
          />
          {kinds.length > 0 && <Button look="primary" icon={Plus} label={t('newItem')} keys="Alt+N" onClick={add} />}
        </div>
        {folder && <FolderBar account={account.id} folder={folder} />}
        <ItemList account={account} />
      </div>
      <Pane account={account.id} empty={!account.vault.items} />
    </div>
  );
}
