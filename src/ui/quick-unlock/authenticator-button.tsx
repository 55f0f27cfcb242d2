import { Fingerprint } from 'lucide-preact';
import { useEffect } from 'preact/hooks';
import { t } from '../../i18n/sentences';
import { send } from '../../messages/send';
import { Button, Failure } from '../shared/controls';
import { useAction } from '../shared/hooks';
import { continueInOwnWindow, isToolbarPopup, windowOfPopup } from './own-window';
import { askAuthenticator } from './prf';
import { useAbortSignal } from './use-abort-signal';

export function AuthenticatorButton(props: { credentialIds: string[]; onUnlocked(): Promise<void> }) {
  const action = useAction();
  const signal = useAbortSignal();
  const popupIn = windowOfPopup();
  const unlock = async () => {
    await send('unlockWithAuthenticator', { answer: await askAuthenticator(props.credentialIds, signal), popupIn });
    await props.onUnlocked();
  };
  const start = () => action.run(isToolbarPopup() ? continueInOwnWindow : unlock);
  useEffect(() => {
    if (popupIn === undefined) return;
    // The browser refuses a page that does not have the focus yet.
    if (document.hasFocus()) start();
    else addEventListener('focus', start, { once: true, signal });
  }, []);
  return (
    <>
      <Button icon={Fingerprint} label={t('useAuthenticator')} onClick={start} />
      <Failure problem={action.problem} />
    </>
  );
}
