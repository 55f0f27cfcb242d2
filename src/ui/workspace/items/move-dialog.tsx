import { useState } from 'preact/hooks';
import { t } from '../../../i18n/sentences';
import { UPDATE } from '../../../rules/permission-levels';
import { ask } from '../../shared/ask';
import { Failure } from '../../shared/controls';
import { CancelRow, Dialog } from '../../shared/dialog';
import { FolderPicker } from '../../shared/folder-picker';
import { useFolders } from '../../shared/folders';
import { useAction } from '../../shared/hooks';
import { closeDialog, type Targets, workspace } from '../state';

interface Props {
  account: string;
  targets: Targets;
  name: string;
  /** Absent for several items, which may be in different folders. */
  from?: string | null;
}

/** Choosing the folder is the move: the notice that follows can undo it. */
export function MoveDialog({ account, targets, name, from }: Props) {
  const action = useAction();
  // If it was cancelled while it worked, the dialog that is open by then is another.
  const [self] = useState(() => workspace.getState().dialog);
  const places = useFolders(account).filter(
    ({ id, ancestors, level }) =>
      (level >= UPDATE || id === from) && ![id, ...ancestors].some((one) => targets.folders.includes(one)),
  );
  const moveTo = (to: string | null) =>
    to === from
      ? closeDialog()
      : action.run(() =>
          ask('move', { account, ...targets, to }).then(() => workspace.getState().dialog === self && closeDialog()),
        );
  return (
    <Dialog title={t('moveNamed', name)} wide onClose={closeDialog}>
      <div class="stack move-dialog" aria-busy={action.busy}>
        <p class="muted">{t('moveHint')}</p>
        <FolderPicker label={t('toFolder')} folders={places} value={from ?? null} open onChange={moveTo} />
        <Failure problem={action.problem} />
      </div>
      <CancelRow onCancel={closeDialog} />
    </Dialog>
  );
}
