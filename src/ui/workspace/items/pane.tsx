import { ArrowLeft } from 'lucide-preact';
import { t } from '../../../i18n/sentences';
import { Editor } from '../../item/editor';
import { Button } from '../../shared/controls';
import { useKeys } from '../../shared/hooks';
import type { UnlockedAccount } from '../../shared/status';
import { useStore } from '../../shared/store';
import { showItem, workspace } from '../state';
import { ManyItems } from './many-items';
import { OneItem } from './one-item';
import './pane.css';

function backToList(): void {
  workspace.setState({ editing: null, paneOpen: false });
  requestAnimationFrame(() => document.getElementById('item-list')?.focus({ focusVisible: false }));
}

function deselect(): void {
  workspace.setState({ selected: [] });
  backToList();
}

export function Pane({ account }: { account: UnlockedAccount }) {
  const { selected, editing } = useStore(workspace);
  const [first] = selected;
  const onClose = (savedId?: string) => {
    if (!savedId) return backToList();

    showItem(savedId);
    document.getElementById('pane')?.focus();
  };
  const leave = ({ target }: KeyboardEvent) =>
    !editing && target instanceof Element && target.id === 'pane' && backToList();
  useKeys({
    ArrowDown: leave,
    ArrowUp: leave,
    Escape: ({ target }) => !editing && target instanceof Element && target.closest('#pane') !== null && backToList(),
  });
  return (
    <section id="pane" class="pane stack" tabIndex={-1} aria-label={t('details')}>
      <div class="narrow-only">
        <Button look="quiet" icon={ArrowLeft} label={t('back')} keys="Escape" onClick={backToList} />
      </div>
      {editing ? (
        <Editor key={JSON.stringify(editing)} account={account.id} from={editing} onClose={onClose} />
      ) : selected.length > 1 ? (
        <ManyItems account={account} items={selected} onClose={deselect} />
      ) : (
        first && <OneItem key={first} account={account} id={first} onClose={deselect} />
      )}
    </section>
  );
}
