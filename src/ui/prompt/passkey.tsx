import { KeyRound, Usb } from 'lucide-preact';
import { useEffect, useRef } from 'preact/hooks';
import { t } from '../../i18n/sentences';
import type { PasskeyView } from '../../messages/passkey-requests';
import { send } from '../../messages/send';
import type { Status } from '../../messages/views';
import { ask, attempt } from '../shared/ask';
import { Awaited, Button, Failure } from '../shared/controls';
import { useAction, useKeys, useLoad } from '../shared/hooks';
import { UnlockForm } from '../shared/sign-in';
import { unlockedIn, useChanges } from '../shared/status';
import { PasskeyForm } from './passkey-form';
import './passkey.css';

function NothingToChoose({ kind, status }: { kind: PasskeyView['kind']; status: Status }) {
  const action = useAction();
  const unlocked = unlockedIn(status);
  if (unlocked.length < status.accounts.length) {
    return (
      <>
        <p class="muted">{t('passkeyUnlockFirst')}</p>
        <UnlockForm accounts={status.accounts} onCancel={() => close()} />
      </>
    );
  }
  const lookAgain = async () => {
    for (const { id } of unlocked) await ask('refresh', { account: id });
  };
  return (
    <div class="stack" aria-busy={action.busy}>
      <p class="note">{t(kind === 'get' ? 'passkeyNoneHere' : 'passkeysNotOnServer')}</p>
      <Failure problem={action.problem} />
      <div class="actions">
        <Button label={t('cancel')} onClick={() => close()} />
        <Button label={t('passkeyLookAgain')} onClick={() => action.run(lookAgain)} />
      </div>
    </div>
  );
}

/** A site's request for a passkey. Closing the window refuses it. */
export function PasskeyPrompt({ id, status }: { id: string; status: Status }) {
  const { value: loaded, problem, reload } = useLoad(() => send('passkeyView', { id }), [useChanges()]);
  // A reload that fails must not take away what the user has chosen or typed.
  const latest = useRef(loaded);
  const view = (latest.current = loaded ?? latest.current);
  useKeys({ Escape: () => close() });
  useEffect(() => void (loaded === null && close()), [loaded]);
  const leave = (always: boolean) => attempt(send('leavePasskeyToBrowser', { id, always }));
  const isOnlyWay = view?.choices.length === 0 && unlockedIn(status).length === status.accounts.length;
  return (
    <main class="centred stack passkey">
      <KeyRound class="emblem" size={32} aria-hidden />
      <h1>{view ? t(view.kind === 'get' ? 'passkeySignInTo' : 'passkeySaveFor', view.rpId) : 'Latchkey'}</h1>
      {view?.username && <p class="muted">{t('passkeyForAccount', view.username)}</p>}
      {view?.embeddedIn && <p class="note warn">{t('passkeyAskedInside', view.host, view.embeddedIn)}</p>}
      {!view ? (
        <Awaited problem={problem} retry={reload} />
      ) : view.choices.length ? (
        <PasskeyForm id={id} view={view} />
      ) : (
        <NothingToChoose kind={view.kind} status={status} />
      )}
      <footer class="stack">
        <Button
          icon={Usb}
          look={isOnlyWay ? 'primary' : undefined}
          focus={isOnlyWay}
          label={t('passkeyUseBrowser')}
          onClick={() => leave(false)}
        />
        {view && <Button look="quiet" label={t('passkeyAlwaysBrowser', view.host)} onClick={() => leave(true)} />}
      </footer>
    </main>
  );
}
