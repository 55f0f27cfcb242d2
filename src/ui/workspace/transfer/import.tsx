import { useState } from 'preact/hooks';
import { sentence, t } from '../../../i18n/sentences';
import { checkSize } from '../../../transfer/import-limits';
import { ENCODINGS, readExport, type ReadOptions, type ReadResult } from '../../../transfer/index';
import { ask } from '../../shared/ask';
import { Button, Choice, Failure, Field, Form } from '../../shared/controls';
import { FileButton } from '../../shared/files';
import { useAction } from '../../shared/hooks';
import type { UnlockedAccount } from '../../shared/status';
import { Card, Page } from '../page';
import { showScope } from '../state';
import { useDroppedFile } from '../use-dropped-file';
import { batchesOf } from './batches';
import { ImportReview } from './import-review';
import { Columns, type Marks } from './preview';

async function bytesOf(file: File): Promise<Uint8Array> {
  checkSize(file.size);
  return new Uint8Array(await file.arrayBuffer());
}

type Choices = Omit<ReadOptions, 'keyFile'> & { keyFile?: File };

export function Import({ account: { id: account } }: { account: UnlockedAccount }) {
  const [file, setFile] = useState<File>();
  const [choices, setChoices] = useState<Choices>({});
  const [read, setRead] = useState<{ result: ReadResult; marks: Marks }>();
  const [csv, setCsv] = useState<ReadResult['csv']>();
  const reading = useAction();
  const [started, setStarted] = useState<{ plainFile?: string }>();

  const load = async (source: File, options: Choices) => {
    setFile(source);
    setChoices(options);
    setRead(undefined);
    const result = await readExport(await bytesOf(source), {
      ...options,
      keyFile: options.keyFile && (await bytesOf(options.keyFile)),
    });
    setCsv(result.csv && { ...result.csv, guessed: result.csv.guessed || Boolean(options.columns) });
    const marks: Marks = [];
    for (const entries of batchesOf(result.entries))
      marks.push(...(await ask('previewImport', { account, entries, first: !marks.length })));
    setRead({ result, marks });
  };
  const choose = (source: File) => {
    setCsv(undefined);
    setStarted(undefined);
    reading.run(() => load(source, {}));
  };
  const reread = (changes: Choices) => file && reading.run(() => load(file, { ...choices, ...changes }));
  const dragging = useDroppedFile(choose);
  const onStarted = () => {
    setStarted({ plainFile: choices.password === undefined && !choices.keyFile ? file?.name : undefined });
    setFile(undefined);
    setChoices({});
    setRead(undefined);
    setCsv(undefined);
  };

  const code = reading.problem?.code;
  const asksFirst = code === 'filePasswordNeeded';
  const locked = file && !read && (asksFirst || choices.password !== undefined || choices.keyFile);
  return (
    <Page title={t('import')}>
      {started && (
        <Card title={t('importStarted')} intro={t('importGoesOn')}>
          {started.plainFile && <p class="note warn">{t('deletePlainFile', started.plainFile)}</p>}
          <div>
            <Button look="primary" focus label={t('showMyItems')} onClick={() => showScope({ is: 'all' })} />
          </div>
        </Card>
      )}
      <Card title={t('file')} intro={t('importIntro')}>
        <div class="wrap drop-zone" data-dragging={dragging} aria-busy={reading.busy}>
          <FileButton look={read || started ? undefined : 'primary'} label={t('chooseFile')} onFile={choose} />
          <bdi class="muted">{file?.name ?? t('orDropIt')}</bdi>
          {reading.busy && <span role="status">{t('loading')}</span>}
        </div>
        {locked ? (
          <Form
            action={asksFirst ? { ...reading, problem: null } : reading}
            submit={t('openFile')}
            onSubmit={() => load(file, choices)}
          >
            {asksFirst && <p>{sentence({ code, details: [] })}</p>}
            <Field
              label={t('passwordOfFile')}
              type="password"
              focus
              value={choices.password ?? ''}
              onInput={(password) => setChoices({ ...choices, password })}
            />
            <div class="wrap">
              <FileButton label={t('addKeyFile')} onFile={(keyFile) => setChoices({ ...choices, keyFile })} />
              <bdi class="muted">{choices.keyFile?.name}</bdi>
            </div>
          </Form>
        ) : (
          <Failure problem={reading.problem} />
        )}
        {(code === 'encodingAmbiguous' || choices.encoding) && (
          <Choice
            label={t('encoding')}
            value={choices.encoding ?? ''}
            options={['', ...ENCODINGS].map((name) => [name, name])}
            onChange={(encoding) => reread({ encoding: encoding || undefined })}
          />
        )}
        {csv && (
          <Columns
            csv={{ ...csv, columns: choices.columns ?? csv.columns }}
            onChange={(columns) => reread({ columns })}
          />
        )}
      </Card>
      {read && <ImportReview account={account} {...read} onStarted={onStarted} />}
    </Page>
  );
}
