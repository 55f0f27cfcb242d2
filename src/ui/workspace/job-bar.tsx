import { useEffect } from 'preact/hooks';
import { sentence, t } from '../../i18n';
import { send } from '../../messages/send';
import type { Payload } from '../../messages/table';
import type { Problem } from '../../errors';
import type { JobView } from '../../messages/views';
import { ask, attempt, toast } from '../shared/ask';
import { Button } from '../shared/controls';
import { useLoad } from '../shared/hooks';
import { useChanges } from '../shared/status';
import { Progress } from './page';

const MAX_LISTED = 500;

export function ProblemList({ title, rows }: { title: string; rows: { name: string; problem: Problem }[] }) {
  if (!rows.length) return null;
  return (
    <details open>
      <summary>{title}</summary>
      <ul class="problems" tabIndex={0} aria-label={title}>
        {rows.slice(0, MAX_LISTED).map(({ name, problem }) => (
          <li>
            <bdi>{name}</bdi>
            <span class="muted">{sentence(problem)}</span>
          </li>
        ))}
        {rows.length > MAX_LISTED && <li>{t('andMore', rows.length - MAX_LISTED)}</li>}
      </ul>
    </details>
  );
}

function summary({ kind, state, done, total, skipped, failures }: JobView): string {
  if (state === 'done' && kind === 'import') return t('importSummary', done - skipped - failures.length, skipped);
  if (state === 'done') return t('jobSummary', done - failures.length, total);
  return state === 'paused' ? t('pausedAtOf', done, total) : t('workingOf', done, total);
}

/** Work over many items runs in the worker, and goes on if this tab closes. */
export function JobBar({ account }: { account: string }) {
  const { value: job } = useLoad(() => send('job', { account }), [useChanges()]);
  const control = (control: Payload<'controlJob'>['control']) => () => attempt(ask('controlJob', { account, control }));
  const unremarkable = job?.state === 'done' && !job.failures.length && job.kind !== 'import';
  useEffect(() => {
    if (!unremarkable) return;
    toast(t('done'));
    attempt(send('controlJob', { account, control: 'acknowledge' }));
  }, [job?.id, unremarkable]);
  if (!job || unremarkable) return null;

  const question = job.problem?.code === 'confirmationNeeded';
  return (
    <section class="job stack" aria-label={t('progress')}>
      <div class="wrap">
        <Progress label={summary(job)} done={job.done} total={job.total} />
        {job.state === 'running' && <Button label={t('pause')} onClick={control('pause')} />}
        {job.state === 'paused' && (
          <Button look="primary" label={question ? t('review') : t('resume')} onClick={control('resume')} />
        )}
        {question && <Button label={t('skipThisItem')} onClick={control('skip')} />}
        <Button label={job.state === 'done' ? t('close') : t('cancelRest')} onClick={control('dismiss')} />
      </div>
      {job.problem && <p class="error">{sentence(job.problem)}</p>}
      <ProblemList title={t('failedCount', job.failures.length)} rows={job.failures} />
    </section>
  );
}
