import { useState } from 'preact/hooks';
import { t } from '../../../i18n/sentences';
import type { Reply } from '../../../messages/table';
import type { Column, Entry, ReadResult } from '../../../transfer/index';
import { MASK } from '../../item/parts';
import { Button, Choice } from '../../shared/controls';
import { ProblemList } from '../../shared/lists';

const PAGE = 100;

export type Marks = Reply<'previewImport'>;

export function Columns({ csv, onChange }: { csv: NonNullable<ReadResult['csv']>; onChange(columns: Column[]): void }) {
  const options: [Column, string][] = [
    ['name', t('name')],
    ['username', t('username')],
    ['password', t('password')],
    ['uri', t('address')],
    ['note', t('note')],
    ['folder', t('folder')],
    ['otpauth', t('oneTimeCodeKey')],
    ['field', t('customField')],
    ['ignore', t('leaveOut')],
  ];
  return (
    <details open={csv.guessed}>
      <summary>{csv.guessed ? t('columnsGuessed') : t('columns')}</summary>
      <div class="column-choices">
        {csv.columns.map((column, position) => (
          <div>
            <Choice
              label={csv.header[position] || t('numberedColumn', position + 1)}
              value={column}
              options={options}
              onChange={(chosen) => onChange(csv.columns.with(position, chosen))}
            />
            <p class="clip muted">
              {column === 'password' || column === 'otpauth'
                ? MASK
                : csv.sample.map((row) => row[position]).find(Boolean)}
            </p>
          </div>
        ))}
      </div>
    </details>
  );
}

function EntryRow({ entry, duplicate }: { entry: Entry; duplicate?: boolean }) {
  return (
    <tr>
      {[entry.name, entry.username, entry.uris[0], entry.folder.join(' / ')].map((text) => (
        <td>
          <span class="line">
            <bdi class="clip">{text}</bdi>
          </span>
        </td>
      ))}
      <td>{duplicate && <span class="badge warn">{t('duplicate')}</span>}</td>
    </tr>
  );
}

export function Preview({ result: { entries, leftOut }, marks }: { result: ReadResult; marks: Marks }) {
  const [shown, setShown] = useState(PAGE);
  const duplicates = marks.filter(({ duplicate }) => duplicate).length;
  const problems = [
    ...leftOut.map(({ entry, problem }) => ({ name: entry, problem })),
    ...marks.flatMap(({ problem }, position) => (problem ? [{ name: entries[position]?.name ?? '', problem }] : [])),
  ];
  return (
    <>
      {duplicates > 0 && <p class="note">{t('duplicatesNote', duplicates)}</p>}
      <ProblemList title={t('notCarriedOver', problems.length)} rows={problems} />
      <table>
        <thead>
          <tr>
            {[t('name'), t('username'), t('address'), t('folder'), t('status')].map((label) => (
              <th>{label}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {entries.slice(0, shown).map((entry, position) => (
            <EntryRow entry={entry} duplicate={marks[position]?.duplicate} />
          ))}
        </tbody>
      </table>
      {entries.length > shown && <Button label={t('showMore')} onClick={() => setShown(shown * 4)} />}
    </>
  );
}
