import { t } from '../../../i18n/sentences';
import type { ItemKind } from '../../../vault/items/types';
import { Button } from '../../shared/controls';
import { CancelRow, Dialog } from '../../shared/dialog';
import { closeDialog, edit } from '../state';

function followArrows({ key, target }: KeyboardEvent): void {
  if (!(target instanceof Element)) return;
  const next = { ArrowDown: target.nextElementSibling, ArrowUp: target.previousElementSibling }[key];
  if (next instanceof HTMLElement) next.focus();
}

export function KindDialog({ kinds, folderId }: { kinds: ItemKind[]; folderId: string | null }) {
  const labels = {
    login: t('login'),
    totp: t('oneTimeCode'),
    note: t('note'),
    fields: t('customFields'),
    pin: t('pin'),
  };
  const choose = (kind: ItemKind) => {
    closeDialog();
    edit({ kind, folderId, site: '' });
  };
  return (
    <Dialog title={t('newItem')} onClose={closeDialog}>
      <div class="stack" onKeyDown={followArrows}>
        {kinds.map((kind) => (
          <Button label={labels[kind]} onClick={() => choose(kind)} />
        ))}
      </div>
      <CancelRow onCancel={closeDialog} />
    </Dialog>
  );
}
