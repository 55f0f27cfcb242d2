import {
  ArrowLeft,
  CalendarX,
  CloudDownload,
  CloudOff,
  CopyPlus,
  Download,
  FolderInput,
  Lock,
  Pencil,
  Share2,
  Star,
  StarOff,
  Trash2,
} from 'lucide-preact';
import { sentence, t } from '../../../i18n/sentences';
import { send } from '../../../messages/send';
import type { Payload } from '../../../messages/table';
import type { ItemDetails, ItemRow } from '../../../messages/views';
import { OWNER, UPDATE } from '../../../rules/permission-levels';
import { copyKeys, mayEdit, nameOf } from '../../item/actions';
import { Editor } from '../../item/editor';
import { ItemView } from '../../item/item-view';
import { ask, attempt, toast } from '../../shared/ask';
import { Button, Failure } from '../../shared/controls';
import { isTyping, useKeys, useLoad } from '../../shared/hooks';
import { Fold } from '../../shared/lists';
import { useChanges, useMay, useUnlocked } from '../../shared/status';
import { useStore } from '../../shared/store';
import { AccessList } from '../sharing/access-list';
import { edit, showItem, workspace } from '../state';
import * as commands from './commands';
import { Comments } from './comments';
import { ItemVersions } from './item-versions';

/** With `row` for one item, whose permissions are known. For many, the worker leaves out what may not be done. */
function Actions({
  account,
  items,
  row,
  offline,
}: {
  account: string;
  items: string[];
  row?: ItemRow;
  offline?: ItemDetails['offline'];
}) {
  const may = useMay(account);
  const creatable = useUnlocked().find(({ id }) => id === account)?.vault.creatable ?? [];
  const targets = { items, folders: [] };
  const name = row ? nameOf(row) : t('manyItems', items.length);
  const look = row && 'icon';
  const all = (action: Payload<'applyToAll'>['action']) => () => attempt(ask('applyToAll', { account, items, action }));
  const editItem = row && mayEdit(row) && (() => edit({ item: row.id, duplicate: false }));
  const duplicate =
    row?.kind && !row.problem && creatable.includes(row.kind) && (() => edit({ item: row.id, duplicate: true }));
  const share = (!row || row.level === OWNER) && (() => commands.share(account, targets, name));
  const move = may('folders') && (() => commands.move(account, targets, name, row?.folderId));
  const writable = !row || row.level >= UPDATE;
  const refuse = () => toast(sentence({ code: 'forbidden', details: [] }), true);
  const remove = (event: KeyboardEvent) =>
    !isTyping(event) && (writable ? commands.removeItems(account, items) : refuse());
  useKeys({ ...copyKeys(row), 'Mod+E': editItem || refuse, 'Alt+H': share || refuse, 'Alt+M': move, Delete: remove });
  return (
    <>
      {editItem && <Button icon={Pencil} label={t('edit')} keys="Mod+E" onClick={editItem} />}
      {share && <Button icon={Share2} label={t('share')} keys="Alt+H" onClick={share} />}
      {move && <Button look={look} icon={FolderInput} label={t('move')} keys="Alt+M" onClick={move} />}
      {duplicate && <Button look={look} icon={CopyPlus} label={t('duplicate')} onClick={duplicate} />}
      {!row && <Button icon={Star} label={t('addToFavourites')} onClick={all('favourite')} />}
      {!row && <Button icon={StarOff} label={t('removeFromFavourites')} onClick={all('unfavourite')} />}
      {!row && may('expiry') && <Button icon={CalendarX} label={t('markAsExpired')} onClick={all('expire')} />}
      {may('export') && (
        <Button look={look} icon={Download} label={t('export')} onClick={() => commands.exportSome(account, targets)} />
      )}
      {may('offline') && !offline && (
        <Button
          look={look}
          icon={CloudDownload}
          label={t('keepOffline')}
          onClick={() => commands.keepOffline(account, targets, true)}
        />
      )}
      {(!row || offline === 'chosen') && (
        <Button
          look={look}
          icon={CloudOff}
          label={t('stopKeepingOffline')}
          onClick={() => commands.keepOffline(account, targets, false)}
        />
      )}
      {writable && (
        <Button
          look={look}
          icon={Trash2}
          label={t('delete')}
          keys="Delete"
          onClick={() => commands.removeItems(account, items)}
        />
      )}
      {writable && may('upgrade') && row?.legacy !== false && (
        <Button icon={Lock} label={t('upgradeItem')} onClick={all('upgrade')} />
      )}
    </>
  );
}

function OneItem({ account, id }: { account: string; id: string }) {
  const { value: details, problem } = useLoad(() => send('details', { account, id }), [useChanges()]);
  const may = useMay(account);
  if (!details) return <Failure problem={problem} />;
  const { row } = details;
  return (
    <div class="stack">
      {' '}
      <ItemView
        key={row.version}
        details={details}
        actions={<Actions account={account} items={[id]} row={row} offline={details.offline} />}
      />
      {may('accessList') && (
        <Fold title={t('whoHasAccess')}>
          <AccessList account={account} id={id} />
        </Fold>
      )}
      {may('comments') && (
        <Fold title={t('comments')}>
          <Comments account={account} id={id} />
        </Fold>
      )}
      {may('preview') && !row.problem && (
        <Fold title={t('history')}>
          {' '}
          <ItemVersions row={row} />
        </Fold>
      )}
    </div>
  );
}

function backToList(): void {
  workspace.setState({ editing: null, paneOpen: false });
  requestAnimationFrame(() => document.getElementById('item-list')?.focus({ focusVisible: false }));
}

export function Pane({ account, empty }: { account: string; empty: boolean }) {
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
        <Editor key={JSON.stringify(editing)} account={account} from={editing} onClose={onClose} />
      ) : selected.length > 1 ? (
        <div class="stack">
          <h2>{t('selectedCount', selected.length)}</h2>
          <div class="wrap">
            <Actions account={account} items={selected} />
          </div>
        </div>
      ) : first ? (
        <OneItem key={first} account={account} id={first} />
      ) : (
        !empty && <p class="empty">{t('chooseAnItem')}</p>
      )}
    </section>
  );
}
