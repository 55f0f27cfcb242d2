import { type ComponentChildren, render } from 'preact';
import { t } from '../../i18n/sentences';
import type { Status } from '../../messages/views';
import { interruptions, timeToast } from './ask';
import './components.css';
import { Button, Failure } from './controls';
import { Dialog } from './dialog';
import { isTyping, useKeys } from './hooks';
import { enterLanguage } from './language';
import { lazyView } from './lazy';
import { afterPaint } from './paint';
import { accountLabel, followWorker, refreshStatus, statusStore } from './status';
import { useStore } from './store';
import './theme.css';

const ConcernsDialog = lazyView(async () => (await import('./concerns')).ConcernsDialog);

const MfaForm = lazyView(async () => (await import('./mfa-form')).MfaForm);

function Interruptions({ status }: { status: Status | null }) {
  const { question, toast } = useStore(interruptions);
  // In a box that holds text, the keys undo typing.
  useKeys({
    'Mod+Z':
      toast?.undo && ((event) => !(isTyping(event) && (event.target as HTMLInputElement).value) && toast.undo?.()),
  });
  const account = question && 'mfaFor' in question && status?.accounts.find(({ id }) => id === question.mfaFor);
  return (
    <>
      {question && 'concerns' in question && <ConcernsDialog key={JSON.stringify(question.concerns)} {...question} />}
      {question && account && (
        <Dialog title={t('twoStepVerification')} onClose={() => question.answer(false)}>
          <p class="muted">{accountLabel(account)}</p>
          <MfaForm account={account.id} answer={question.answer} />
        </Dialog>
      )}
      <div role="status" class="toasts">
        {toast && (
          <p
            class={`toast ${toast.isError ? 'failed' : ''}`}
            onPointerEnter={() => timeToast(null)}
            onPointerLeave={() => timeToast()}
          >
            <span dir="auto">{toast.text}</span>
            {toast.undo && <Button label={t('undo')} keys="Mod+Z" onClick={toast.undo} />}
          </p>
        )}
      </div>
    </>
  );
}

/** Starts one of our pages: follows the worker's status, and hosts the questions and messages of any action. */
export async function start(view: (status: Status) => ComponentChildren): Promise<void> {
  function Shell() {
    const { status, problem } = useStore(statusStore);
    return (
      <>
        {status ? view(status) : <Failure problem={problem} retry={() => void refreshStatus()} />}
        <Interruptions status={status} />
      </>
    );
  }
  const draw = () => render(<Shell />, document.body);
  followWorker();
  addEventListener('storage', () => void enterLanguage().then(refreshStatus));
  await enterLanguage();
  if (!statusStore.getState().status) return refreshStatus().then(draw);
  // Waking the worker would take processor time from the first paint.
  draw();
  void afterPaint().then(refreshStatus);
}
