import { useState } from 'preact/hooks';
import { plural, sentence, t } from '../../../i18n/sentences';
import { LatchkeyError } from '../../../problems/errors';
import { checkSize } from '../../../transfer/import-limits';
import { ENCODINGS, type Entry, readExport, type ReadOptions, type ReadResult } from '../../../transfer/index';
import { ask } from '../../shared/ask';
import { Button, Choice, Failure, Field, Form } from '../../shared/controls';
import { FileButton } from '../../shared/files';
import { useAction } from '../../shared/hooks';
import type { UnlockedAccount } from '../../shared/status';
import { Card, Page } from '../page';
import { showScope } from '../state';
import { Columns, type Marks, Preview } from './preview';

const BATCH = { entries: 1000, characters: 4_000_000 };

/** Small enough for one message each. */
function batchesOf(entries: Entry[]): Entry[][] {
  const batches: Entry[][] = [];
  let size = Infinity;
  for (const entry of entries) {
    if (size > BATCH.characters || batches.at(-1)?.length === BATCH.entries) {
      batches.push([]);
      size = 0;
    }
    batches.at(-1)?.push(entry);
    size += JSON.stringify(entry).length;
  }
  return batches;
}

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
  const importing = useAction();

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
    reading.run(() => load(source, {}));
  };
  const reread = (changes: Choices) => file && reading.run(() => load(file, { ...choices, ...changes }));
  const start = async () => {
    const batches = batchesOf(read?.result.entries ?? []);
    if (!batches.length) throw new LatchkeyError('fileEmpty');
    for (const [position, entries] of batches.entries()) {
      await ask('importEntries', { account, entries, first: position === 0, last: position === batches.length - 1 });
    }
    showScope({ is: 'all' });
  };

  const code = reading.problem?.code;
  const asksFirst = code === 'filePasswordNeeded';
  const locked = file && !read && (asksFirst || choices.password !== undefined || choices.keyFile);
  const count = read?.result.entries.length ?? 0;
  return (
    <Page title={t('import')}>
      <Card title={t('file')}>
        <p class="muted">{t('importIntro')}</p>
        <div class="wrap" aria-busy={reading.busy}>
          <FileButton look={read ? undefined : 'primary'} label={t('chooseFile')} onFile={choose} />
          <bdi class="muted">{file?.name}</bdi>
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
      {read && (
        <Card title={t('previewOf', read.result.format)}>
          <div aria-busy={importing.busy}>
            <Button
              look="primary"
              label={plural(count, 'importOne', 'importMany')}
              onClick={() => importing.run(start)}
            />
          </div>
          <Failure problem={importing.problem} />
          <Preview {...read} />
        </Card>
      )}
    </Page>
  );
}
