import { Download } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { t } from '../../../i18n/sentences';
import type { OpenedLink, ReadKey } from '../../../messages/account-requests';
import { send } from '../../../messages/send';
import type { Payload } from '../../../messages/table';
import type { ServerIdentity } from '../../../passbolt/discovery';
import { Button, Check, Field, Form } from '../../shared/controls';
import { download } from '../../shared/files';
import { CompareBox, Fingerprint } from '../../shared/fingerprint';
import { useAction } from '../../shared/hooks';
import { refreshStatus, statusStore } from '../../shared/status';
import { RECOVERY_KIT } from '../keys/keys';
import { NewPassphrase } from '../keys/new-passphrase';
import { goTo, switchAccount, workspace } from '../state';
import { useKeyInput } from './inputs';
import type { Found } from './ways';

async function connect(request: Payload<'connect'>): Promise<void> {
  workspace.setState({ connectingFirst: !statusStore.getState().status?.accounts.length });
  try {
    switchAccount(await send('connect', request));
    goTo('items');
  } finally {
    await refreshStatus();
    workspace.setState({ connectingFirst: false });
  }
}

function ServerFacts({ server, who }: { server: ServerIdentity; who: string }) {
  return (
    <>
      <dl class="facts">
        <dt>{t('account')}</dt>
        <dd>
          <bdi>{who}</bdi>
        </dd>
        <dt>{t('server')}</dt>
        <dd>{server.url}</dd>
        <dt>{t('serverKey')}</dt>
        <dd>
          <Fingerprint value={server.fingerprint} />
        </dd>
      </dl>
      <details>
        <summary>{t('pinIntro')}</summary>
        <div class="stack">
          <CompareBox value={server.fingerprint} />
        </div>
      </details>
    </>
  );
}

function KeyPassphrase({
  readKey,
  value,
  onChange,
}: {
  readKey: ReadKey | undefined;
  value: string;
  onChange(passphrase: string): void;
}) {
  if (readKey?.isProtected)
    return <Field label={t('passphrase')} type="password" focus required value={value} onInput={onChange} />;
  return (
    <>
      {readKey && <p class="note">{t('keyUnprotected')}</p>}
      <NewPassphrase onChange={onChange} />
    </>
  );
}

export function ConfirmAccount({
  found: { key, ...account },
  onBack,
}: {
  found: Extract<Found, { key: ReadKey }>;
  onBack(): void;
}) {
  const [passphrase, setPassphrase] = useState('');
  const action = useAction();
  const who = key.report.userIds.find(({ primary }) => primary)?.text ?? key.report.fingerprint;
  return (
    <Form
      action={action}
      submit={t('connect')}
      disabled={!passphrase}
      onSubmit={() => connect({ ...account, armoredKey: key.armoredKey, passphrase })}
      onCancel={onBack}
    >
      <ServerFacts server={account.server} who={who} />
      <KeyPassphrase readKey={key} value={passphrase} onChange={setPassphrase} />
    </Form>
  );
}

/** The server hears of the key last: after the user has saved it, and after it is stored here. */
export function AcceptInvitation({
  invitation: { server, link, name, username },
  onBack,
}: {
  invitation: OpenedLink;
  onBack(): void;
}) {
  const [bringing, setBringing] = useState(false);
  const [brought, setBrought] = useState<ReadKey>();
  const [passphrase, setPassphrase] = useState('');
  const [ready, setReady] = useState<ReadKey>();
  const [kit, setKit] = useState<'unsaved' | 'downloaded' | 'kept'>('unsaved');
  const keyInput = useKeyInput();
  const action = useAction();

  if (ready) {
    const save = () => {
      download(RECOVERY_KIT, ready.armoredKey);
      setKit('downloaded');
    };
    const finish = () => connect({ server, link, userId: link.userId, armoredKey: ready.armoredKey, passphrase });
    return (
      <Form
        key="kit"
        action={action}
        submit={t('finishSetUp')}
        disabled={kit !== 'kept'}
        onSubmit={finish}
        onCancel={onBack}
      >
        <p>{t('recoveryKitIntro')}</p>
        <div>
          <Button icon={Download} focus label={t('downloadRecoveryKit')} onClick={save} />
        </div>
        <Check
          label={t('kitIsKept')}
          disabled={kit === 'unsaved'}
          checked={kit === 'kept'}
          onChange={(kept) => setKit(kept ? 'kept' : 'downloaded')}
        />
      </Form>
    );
  }
  const needsKey = bringing && !brought;
  const next = async () =>
    needsKey
      ? setBrought(await keyInput.read())
      : setReady(await send('prepareKey', { server, link, armoredKey: brought?.armoredKey ?? null, passphrase }));
  const toggleBringing = (on: boolean) => {
    setBringing(on);
    setBrought(undefined);
    setPassphrase('');
  };
  return (
    <Form action={action} submit={t('continue')} disabled={!needsKey && !passphrase} onSubmit={next} onCancel={onBack}>
      <ServerFacts server={server} who={`${name} <${username}>`} />
      <Check label={t('bringOwnKey')} checked={bringing} onChange={toggleBringing} />
      {needsKey ? keyInput.input : <KeyPassphrase readKey={brought} value={passphrase} onChange={setPassphrase} />}
    </Form>
  );
}
