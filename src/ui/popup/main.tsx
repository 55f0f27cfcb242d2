// The browser shows a popup only once its scripts have run, so this one need not be a file of its own.
import '../../../public/theme.js';
import { t } from '../../i18n/sentences';
import type { Status } from '../../messages/views';
import { Button } from '../shared/controls';
import { lazyView } from '../shared/lazy';
import { Logo } from '../shared/logo';
import { start } from '../shared/shell';
import { LockScreen } from '../shared/sign-in';
import { unlockedIn } from '../shared/status';
import { useStore } from '../shared/store';
import { openWorkspace } from './actions';
import { fitToWindow } from './fit';
import { List } from './list';
import { followTab } from './opening';
import './popup.css';
import { searchAgain } from './searching';
import { popup } from './state';

const OtherView = lazyView(async () => (await import('./views')).OtherView);

function Popup({ status }: { status: Status }) {
  const { view } = useStore(popup);
  if (!status.accounts.length) {
    return (
      <div class="centred stack">
        <Logo size={48} />
        <h1>{t('welcomeToLatchkey')}</h1>
        <Button look="primary" focus label={t('connectToPassbolt')} onClick={openWorkspace} />
      </div>
    );
  }
  if (!unlockedIn(status).length) return <LockScreen accounts={status.accounts} beforeShown={searchAgain} />;
  return view.is === 'list' ? <List status={status} /> : <OtherView key={view.is} view={view} />;
}

fitToWindow();
void followTab().finally(() =>
  start((status) => (
    <main>
      <Popup status={status} />
    </main>
  )),
);
