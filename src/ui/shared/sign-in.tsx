import { useState } from 'preact/hooks';
import { t } from '../../i18n/sentences';
import { send } from '../../messages/send';
import type { AccountStatus } from '../../messages/views';
import { Form } from './controls';
import { useAction } from './hooks';
import { Logo } from './logo';
import { PassphraseField } from './passphrase-field';
import { accountLabel, refreshStatus } from './status';

export function UnlockForm({ onDone, onCancel }: { onDone?(): void; onCancel?(): void }) {
  const [passphrase, setPassphrase] = useState('');
  const action = useAction();
  const unlock = async () => {
    await send('unlock', { passphrase });
    setPassphrase('');
    await refreshStatus();
    onDone?.();
  };
  return (
    <Form action={action} submit={t('unlock')} onSubmit={unlock} onCancel={onCancel}>
      <PassphraseField problem={action.problem} value={passphrase} onInput={setPassphrase} />
    </Form>
  );
}

export function LockScreen({ accounts }: { accounts: AccountStatus[] }) {
  return (
    <div class="centred stack">
      <Logo size={48} />
      <h1>{t('latchkeyIsLocked')}</h1>
      <ul class="muted">
        {accounts.map((account) => (
          <li key={account.id}>{accountLabel(account)}</li>
        ))}
      </ul>
      <UnlockForm />
    </div>
  );
}
