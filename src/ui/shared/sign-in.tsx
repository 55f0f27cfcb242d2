import { useEffect, useState } from 'preact/hooks';
import { t } from '../../i18n/sentences';
import { send, sendQuietly } from '../../messages/send';
import type { AccountStatus } from '../../messages/views';
import { Button, Form } from './controls';
import { useAction } from './hooks';
import { lazyView } from './lazy';
import { Logo } from './logo';
import { openRecovery } from './open-settings';
import { PassphraseField } from './passphrase-field';
import { accountLabel, refreshStatusWith } from './status';

const QuickUnlockForm = lazyView(async () => (await import('../quick-unlock/quick-unlock-form')).QuickUnlockForm);

function PassphraseForm({ onUnlocked, onCancel }: { onUnlocked(): Promise<void>; onCancel?(): void }) {
  const [passphrase, setPassphrase] = useState('');
  const action = useAction();
  const unlock = async () => {
    await send('unlock', { passphrase });
    setPassphrase('');
    await onUnlocked();
  };
  return (
    <Form action={action} submit={t('unlock')} onSubmit={unlock} onCancel={onCancel}>
      <PassphraseField problem={action.problem} value={passphrase} onInput={setPassphrase} />
    </Form>
  );
}

interface Props {
  accounts: AccountStatus[];
  /** Fetches what the unlocked view needs, so that it is drawn once, and whole. */
  beforeShown?(): Promise<unknown>;
  onDone?(): void;
  onCancel?(): void;
}

export function UnlockForm({ accounts, beforeShown, onDone, onCancel }: Props) {
  useEffect(() => void sendQuietly('prepareUnlock', {}), []);
  // Settled once, so that a PIN that ends leaves its message, and what was typed since, in place.
  const [isQuick] = useState(accounts.some(({ quickWays }) => Object.values(quickWays ?? {}).some(Boolean)));
  const onUnlocked = async () => {
    await refreshStatusWith(beforeShown?.());
    onDone?.();
  };
  const exits = { onUnlocked, onCancel };
  const passphraseForm = <PassphraseForm {...exits} />;
  return isQuick ? (
    <QuickUnlockForm accounts={accounts} {...exits}>
      {passphraseForm}
    </QuickUnlockForm>
  ) : (
    passphraseForm
  );
}

export function LockScreen({ accounts, beforeShown }: Pick<Props, 'accounts' | 'beforeShown'>) {
  return (
    <div class="centred stack">
      <Logo size={48} />
      <h1>{t('latchkeyIsLocked')}</h1>
      <ul class="muted">
        {accounts.map((account) => (
          <li key={account.id}>{accountLabel(account)}</li>
        ))}
      </ul>
      <UnlockForm accounts={accounts} beforeShown={beforeShown} />
      <Button look="quiet" label={t('recoveryLostPassphrase')} onClick={openRecovery} />
    </div>
  );
}
