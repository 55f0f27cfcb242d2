import {
  CalendarX,
  Clock,
  Download,
  HeartPulse,
  KeyRound,
  Layers,
  Lock,
  type LucideIcon,
  RefreshCw,
  Settings,
  Share2,
  Star,
  Trash2,
  Upload,
  User,
  Users,
} from 'lucide-preact';
import { t } from '../../i18n/sentences';
import { send } from '../../messages/send';
import { sameJson } from '../../primitives/collections';
import type { Scope } from '../../vault/find/listing';
import { attempt } from '../shared/ask';
import { refreshAccounts } from '../shared/banners';
import { Button, Choice } from '../shared/controls';
import { useFocus, useKeys, useLoad } from '../shared/hooks';
import { Logo } from '../shared/logo';
import { accountLabel, type UnlockedAccount, useMay, useUnlocked } from '../shared/status';
import { useStore } from '../shared/store';
import { ago } from '../shared/time';
import { FolderTree } from './items/folder-tree';
import { goTo, type Section, showScope, switchAccount, workspace } from './state';

function Entry({
  icon: Icon,
  label,
  current,
  onClick,
}: {
  icon: LucideIcon;
  label: string;
  current: boolean;
  onClick(): void;
}) {
  return (
    <button type="button" class="entry" aria-current={current || undefined} onClick={onClick}>
      <Icon size={16} aria-hidden />
      <bdi class="clip">{label}</bdi>
    </button>
  );
}

export function Sidebar({ account }: { account: UnlockedAccount }) {
  const { section, listing, sidebarOpen } = useStore(workspace);
  const accounts = useUnlocked();
  const may = useMay(account.id);
  const { syncedAt } = account.vault;
  const { value: groups = [] } = useLoad(
    async () => (syncedAt ? send('myGroups', { account: account.id }) : []),
    [account.id, syncedAt],
  );
  const scope = (icon: LucideIcon, label: string, target: Scope) => (
    <Entry
      icon={icon}
      label={label}
      current={section === 'items' && sameJson(listing.scope, target)}
      onClick={() => showScope(target)}
    />
  );
  const page = (icon: LucideIcon, label: string, target: Section) => (
    <Entry icon={icon} label={label} current={section === target} onClick={() => goTo(target)} />
  );
  const refresh = () => refreshAccounts([account]);
  const lock = () => attempt(send('lock', {}));
  const close = () => {
    workspace.setState({ sidebarOpen: false });
    document.querySelector<HTMLElement>('main > .narrow-only button')?.focus();
  };
  useKeys({
    'Alt+L': lock,
    'Alt+U': refresh,
    Escape: sidebarOpen && close,
  });

  return (
    <nav ref={useFocus<HTMLElement>(sidebarOpen)} class="sidebar" tabIndex={-1} aria-label="Latchkey">
      <div class="line brand">
        <Logo size={22} />
        <b class="grow">Latchkey</b>
        <Button look="icon" icon={RefreshCw} label={t('refresh')} keys="Alt+U" onClick={refresh} />
        <Button look="icon" icon={Lock} label={t('lock')} keys="Alt+L" onClick={lock} />
      </div>
      {accounts.length > 1 && (
        <Choice
          label={t('account')}
          hideLabel
          value={account.id}
          options={accounts.map((one) => [one.id, accountLabel(one)])}
          onChange={switchAccount}
        />
      )}
      <div>
        {scope(Layers, t('allItems'), { is: 'all' })}
        {scope(Star, t('favourites'), { is: 'favourites' })}
        {scope(Clock, t('recentlyUsed'), { is: 'recent' })}
        {scope(User, t('mine'), { is: 'mine' })}
        {scope(Share2, t('sharedWithMe'), { is: 'sharedWithMe' })}
        {scope(CalendarX, t('expired'), { is: 'expired' })}
        {page(Trash2, t('recentlyDeleted'), 'deleted')}
      </div>
      {groups.length > 0 && (
        <div>
          <p class="tree-top muted">{t('groups')}</p>
          {groups.map(({ id, name }) => scope(Users, name, { is: 'group', id }))}
        </div>
      )}
      {may('folders') && <FolderTree key={account.id} account={account.id} />}
      <div class="tools">
        {may('directory') && page(Users, t('people'), 'people')}
        {page(KeyRound, t('keys'), 'keys')}
        {page(HeartPulse, t('health'), 'health')}
        {may('import') && page(Upload, t('import'), 'import')}
        {may('export') && page(Download, t('export'), 'export')}
        {page(Settings, t('settings'), 'settings')}
      </div>
      <p class="lines muted" title={syncedAt ? t('updatedNamed', ago(syncedAt)) : undefined}>
        <span>{accountLabel(account)}</span>
      </p>
    </nav>
  );
}
