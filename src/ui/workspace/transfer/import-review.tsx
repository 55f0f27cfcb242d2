import { useState } from 'preact/hooks';
import { plural, t } from '../../../i18n/sentences';
import type { ReadResult } from '../../../transfer/index';
import { ask } from '../../shared/ask';
import { Button, Check, Failure } from '../../shared/controls';
import { FolderPicker } from '../../shared/folder-picker';
import { useFolders } from '../../shared/folders';
import { useAction } from '../../shared/hooks';
import { useMay } from '../../shared/status';
import { dateText } from '../../shared/time';
import { Card } from '../page';
import { batchesOf } from './batches';
import { type Marks, Preview } from './preview';

/** Which of a file's entries are imported, and where to. */
export function ImportReview({
  account,
  result,
  marks,
  onStarted,
}: {
  account: string;
  result: ReadResult;
  marks: Marks;
  onStarted(): void;
}) {
  const [unticked, setUnticked] = useState<ReadonlySet<number>>(new Set());
  const [into, setInto] = useState<string | null>(null);
  const [gather, setGather] = useState(false);
  const may = useMay(account);
  const ownFolders = useFolders(account).filter(({ personal }) => personal);
  const action = useAction();
  const newFolder = t('importedOn', dateText(Date.now()));
  const ticked = result.entries.filter((_, position) => !unticked.has(position));
  const start = async () => {
    const batches = batchesOf(
      gather ? ticked.map((entry) => ({ ...entry, folder: [newFolder, ...entry.folder] })) : ticked,
    );
    for (const [position, entries] of batches.entries()) {
      await ask('importEntries', {
        account,
        entries,
        into: into ?? undefined,
        first: position === 0,
        last: position === batches.length - 1,
      });
    }
    onStarted();
  };
  return (
    <Card title={t('previewOf', result.format)} intro={t('importStaysPrivate')}>
      {ownFolders.length > 0 && (
        <FolderPicker label={t('importInto')} folders={ownFolders} value={into} onChange={setInto} />
      )}
      {may('folders') && may('createFolders') && (
        <Check label={t('gatherInFolder', newFolder)} checked={gather} onChange={setGather} />
      )}
      <div aria-busy={action.busy}>
        <Button
          look="primary"
          label={plural(ticked.length, 'importOne', 'importMany')}
          disabled={!ticked.length}
          onClick={() => action.run(start)}
        />
      </div>
      <Failure problem={action.problem} />
      <Preview result={result} marks={marks} unticked={unticked} onChange={setUnticked} />
    </Card>
  );
}
