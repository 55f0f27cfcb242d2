import { Lock, PanelsTopLeft, Plus, RefreshCw, Settings, WandSparkles } from 'lucide-preact';
import { useMemo } from 'preact/hooks';
import { t } from '../../i18n/sentences';
import { refreshAccounts } from '../shared/banners';
import { Button } from '../shared/controls';
import { openSettings } from '../shared/open-settings';
import type { UnlockedAccount } from '../shared/status';
import { addLogin, generate, lock, openWorkspace } from './actions';

// The list is drawn at each key, and these seldom change with it.

export const Tools = ({ creator }: { creator: UnlockedAccount | undefined }) =>
  useMemo(
    () => (
      <>
        {creator && (
          <Button look="icon" icon={Plus} label={t('newItem')} keys="Alt+N" onClick={() => addLogin(creator.id)} />
        )}
        <Button look="icon" icon={WandSparkles} label={t('generatePassword')} keys="Alt+G" onClick={generate} />
        <Button look="icon" icon={PanelsTopLeft} label={t('openWorkspace')} keys="Alt+W" onClick={openWorkspace} />
      </>
    ),
    [creator],
  );

/** @param onEnter what that key does to the chosen row, in words. */
export const Footer = ({ onEnter, accounts }: { onEnter: string | undefined; accounts: UnlockedAccount[] }) =>
  useMemo(
    () => (
      <footer>
        <span class="clip grow">
          {onEnter && <kbd>↵</kbd>} {onEnter}
        </span>
        {onEnter && onEnter !== t('details') && (
          <span>
            <kbd>→</kbd> {t('details')}
          </span>
        )}
        <span class="line">
          <Button
            look="icon"
            icon={RefreshCw}
            label={t('refresh')}
            keys="Mod+R"
            onClick={() => refreshAccounts(accounts)}
          />
          <Button look="icon" icon={Settings} label={t('settings')} onClick={openSettings} />
          <Button look="icon" icon={Lock} label={t('lock')} keys="Alt+L" onClick={lock} />
        </span>
      </footer>
    ),
    [onEnter, accounts],
  );
