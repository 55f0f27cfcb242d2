import { Menu } from 'lucide-preact';
import { useEffect } from 'preact/hooks';
import { t } from '../../i18n/sentences';
import type { Status } from '../../messages/views';
import { DraftBanners } from '../item/drafts';
import { Banners } from '../shared/banners';
import { Button } from '../shared/controls';
import { lazyView } from '../shared/lazy';
import { start } from '../shared/shell';
import { LockScreen } from '../shared/sign-in';
import { touch, type UnlockedAccount, unlockedIn } from '../shared/status';
import { useStore } from '../shared/store';
import { Items } from './items/items';
import { JobBar } from './job-bar';
import { Keys } from './keys/keys';
import { People } from './people/people';
import { RecentlyDeleted } from './recently-deleted';
import { RemoveAccount } from './settings/accounts';
import { Settings } from './settings/settings';
import { Setup } from './setup/setup';
import { Sidebar } from './sidebar';
import { edit, openDialog, workspace } from './state';
import './workspace.css';

const VIEWS = {
  items: Items,
  people: People,
  keys: Keys,
  import: lazyView(async () => (await import('./transfer/import')).Import),
  export: lazyView(async () => (await import('./transfer/export')).Export),
  health: lazyView(async () => (await import('./health/health')).Health),
  deleted: RecentlyDeleted,
  settings: Settings,
  connect: Setup,
};

function Unlocked({ status, account }: { status: Status; account: UnlockedAccount }) {
  const { section, sidebarOpen, editing } = useStore(workspace);
  const View = VIEWS[section];
  useEffect(touch, [unlockedIn(status).length]);
  return (
    <div class="workspace" data-sidebar={sidebarOpen}>
      <Sidebar account={account} />
      <main>
        <div class="narrow-only">
          <Button
            look="quiet"
            icon={Menu}
            label={t('menu')}
            pressed={sidebarOpen}
            onClick={() => workspace.setState({ sidebarOpen: !sidebarOpen })}
          />
        </div>
        <Banners status={status} />
        {!editing && <DraftBanners account={account.id} onResume={(draft) => edit({ draft })} />}
        <View key={section === 'connect' ? '' : account.id} account={account} />
        <JobBar key={account.id} account={account.id} />
      </main>
    </div>
  );
}

function Locked({ status }: { status: Status }) {
  return (
    <main class="alone">
      <LockScreen accounts={status.accounts} />
      <div class="wrap">
        {status.accounts.map((account) => (
          <Button
            look="quiet"
            label={t('removeNamedAccount', account.username)}
            onClick={() => openDialog(<RemoveAccount account={account} />)}
          />
        ))}
      </div>
    </main>
  );
}

function Workspace({ status }: { status: Status }) {
  const { account: chosen, dialog, connectingFirst } = useStore(workspace);
  const unlocked = unlockedIn(status);
  const account = unlocked.find(({ id }) => id === chosen) ?? unlocked[0];
  return (
    <>
      {!status.accounts.length || connectingFirst ? (
        <main class="alone">
          {!status.siteAccess && <Banners status={status} />}
          <Setup />
        </main>
      ) : account ? (
        <Unlocked status={status} account={account} />
      ) : (
        <Locked status={status} />
      )}
      {dialog}
    </>
  );
}

start((status) => <Workspace status={status} />);
