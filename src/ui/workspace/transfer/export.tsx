import { useEffect, useRef, useState } from 'preact/hooks';
import { t, type TextKey } from '../../../i18n/sentences';
import type { ExportBatch } from '../../../messages/transfer-requests';
import { LatchkeyError } from '../../../problems/errors';
import { writeCsv, writeKdbx } from '../../../transfer/index';
import { ask } from '../../shared/ask';
import { Button, Check, Choice, Field, Form } from '../../shared/controls';
import { Dialog } from '../../shared/dialog';
import { download } from '../../shared/files';
import { useAction } from '../../shared/hooks';
import { ProblemList } from '../../shared/lists';
import { type UnlockedAccount, useMay } from '../../shared/status';
import { NewPassphrase } from '../keys/new-passphrase';
import { Page, Progress } from '../page';
import { closeDialog, goTo, type Targets } from '../state';

type FileKind = 'kdbx4' | 'kdbx3' | 'csv';
type Outcome = Omit<ExportBatch, 'entries'> & { exported: number };

const ABOUT: Record<FileKind, TextKey> = { kdbx4: 'kdbx4Purpose', kdbx3: 'kdbx3Purpose', csv: 'csvHoldsPasskeys' };

function Report({ outcome: { exported, leftOut, unverified }, onClose }: { outcome: Outcome; onClose(): void }) {
  return (
    <div class="stack">
      <p role="status">{t('exportedCount', exported)}</p>
      <ProblemList
        title={t('leftOutCount', leftOut.length)}
        rows={leftOut.map(({ entry, problem }) => ({ name: entry, problem }))}
      />
      {unverified.length > 0 && <p class="note warn">{t('exportedUnverified', unverified.join(', '))}</p>}
      <div class="actions">
        <Button focus label={t('close')} onClick={onClose} />
      </div>
    </div>
  );
}

/** Without `targets`, the whole vault. */
function ExportForm({ account, targets, onClose }: { account: string; targets?: Targets; onClose(): void }) {
  const mayCsv = useMay(account)('csvExport');
  const [kind, setKind] = useState<FileKind>('kdbx4');
  const format = kind === 'csv' ? 'csv' : 'kdbx';
  const [filePassword, setFilePassword] = useState('');
  const [warned, setWarned] = useState(false);
  const [passphrase, setPassphrase] = useState('');
  const [progress, setProgress] = useState({ done: 0, total: 0 });
  const [outcome, setOutcome] = useState<Outcome>();
  const action = useAction();
  const closed = useRef(false);
  useEffect(() => () => void (closed.current = true), []);

  const run = async () => {
    setPassphrase('');
    const { ticket, total } = await ask('startExport', {
      account,
      items: [],
      folders: [],
      ...targets,
      everything: !targets,
      format,
      passphrase,
    });
    const batches: ExportBatch[] = [];
    for (let done = 0, batch; (batch = await ask('exportBatch', { account, ticket }));) {
      if (closed.current) throw new LatchkeyError('cancelled');
      batches.push(batch);
      setProgress({ done: (done += batch.entries.length + batch.leftOut.length), total });
    }
    const entries = batches.flatMap((batch) => batch.entries);
    download(
      `latchkey-${new Date().toLocaleDateString('sv')}.${format}`,
      format === 'csv' ? writeCsv(entries) : await writeKdbx(entries, filePassword, kind === 'kdbx3' ? 3 : 4),
    );
    setOutcome({
      exported: entries.length,
      leftOut: batches.flatMap(({ leftOut }) => leftOut),
      unverified: batches.flatMap(({ unverified }) => unverified),
    });
  };
  const kinds: [FileKind, string][] = [
    ['kdbx4', t('formatKdbx')],
    ['kdbx3', t('formatKdbx3')],
  ];
  if (mayCsv) kinds.push(['csv', t('formatCsv')]);
  if (outcome) return <Report outcome={outcome} onClose={onClose} />;
  return (
    <Form
      action={action}
      submit={t('export')}
      disabled={format === 'csv' ? !warned : !filePassword}
      onSubmit={run}
      onCancel={onClose}
    >
      <p class="muted">{t('exportIntro')}</p>
      <Choice label={t('format')} value={kind} options={kinds} onChange={setKind} />
      <p class="muted">{t(ABOUT[kind])}</p>
      {format === 'csv' ? (
        <Check label={t('csvWarning')} checked={warned} onChange={setWarned} />
      ) : (
        <fieldset class="stack">
          <legend>{t('protectKeepassFile')}</legend>
          <NewPassphrase onChange={setFilePassword} />
        </fieldset>
      )}
      <Field label={t('yourPassboltPassphrase')} type="password" required value={passphrase} onInput={setPassphrase} />
      {action.busy && progress.total > 0 && (
        <Progress label={t('workingOf', progress.done, progress.total)} {...progress} />
      )}
    </Form>
  );
}

export const ExportDialog = ({ account, targets }: { account: string; targets: Targets }) => (
  <Dialog title={t('export')} onClose={closeDialog}>
    <ExportForm account={account} targets={targets} onClose={closeDialog} />
  </Dialog>
);

export const Export = ({ account }: { account: UnlockedAccount }) => (
  <Page title={t('exportVault')}>
    <div class="card">
      <ExportForm account={account.id} onClose={() => goTo('items')} />
    </div>
  </Page>
);
