import { FolderIcon, Trash2, Users } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { t } from '../../i18n/sentences';
import { send } from '../../messages/send';
import type { DeletedRow } from '../../vault/undo/recently-deleted';
import { ask, attempt } from '../shared/ask';
import { Awaited, Button } from '../shared/controls';
import { useLoad, useThrottled } from '../shared/hooks';
import { ItemIcon } from '../shared/item-icon';
import { type UnlockedAccount, useChanges } from '../shared/status';
import { ago } from '../shared/time';
import { FormDialog } from './form-dialog';
import { Page } from './page';
import { openDialog } from './state';

const PAGE = 100;

function Row({ account, row }: { account: string; row: DeletedRow }) {
  const { model, id, username, folder, at } = row;
  const name = row.name || t('unreadableItem');
  const restore = () =>
    attempt(
      ask('restoreDeleted', {
        account,
        items: model === 'resource' ? [id] : [],
        folders: model === 'folder' ? [id] : [],
      }),
    );
  const forget = () =>
    openDialog(
      <FormDialog
        title={t('forgetNamed', name)}
        submit={t('delete')}
        danger
        onSubmit={() => send('forgetKept', { account, id })}
      >
        <p>{t('forgetWarning')}</p>
      </FormDialog>,
    );
  return (
    <li class="row">
      {row.icon ? <ItemIcon row={row.icon} /> : <FolderIcon class="group-icon" size={16} aria-hidden />}
      <span class="lines">
        <span class="line">
          <bdi class="clip">{name}</bdi>
          {row.shared && <Users size={12} class="muted" role="img" aria-label={t('shared')} />}
        </span>
        <bdi class="muted">{[username, folder.join(' / ')].filter(Boolean).join(' · ')}</bdi>
      </span>
      <span class="muted">{ago(at)}</span>
      <Button label={t('restore')} onClick={restore} />
      <Button look="icon" icon={Trash2} label={t('forgetNamed', name)} onClick={forget} />
    </li>
  );
}

export function RecentlyDeleted({ account: { id: account } }: { account: UnlockedAccount }) {
  const [limit, setLimit] = useState(PAGE);
  const { value, problem, reload } = useLoad(
    () => send('recentlyDeleted', { account, limit }),
    [limit, useThrottled(useChanges(), 300)],
  );
  const empty = () =>
    openDialog(
      <FormDialog
        title={t('emptyKeptQuestion')}
        submit={t('emptyKept')}
        danger
        onSubmit={() => send('forgetKept', { account, id: null })}
      >
        <p>{t('emptyKeptWarning')}</p>
      </FormDialog>,
    );
  return (
    <Page title={t('recentlyDeleted')}>
      {!value && <Awaited problem={problem} retry={reload} />}
      {value && (
        <>
          <div class="wrap">
            <p class="grow">
              {value.days ? t('keptForDays', value.days) : value.days === null ? t('keptUntilLock') : t('keptNothing')}
            </p>
            {value.days !== 0 && <Button label={t('emptyKept')} onClick={empty} />}
          </div>
          {value.total ? <p class="muted">{t('restoreNote')}</p> : <p class="empty">{t('nothingDeleted')}</p>}
          <ul class="deleted">
            {value.rows.map((row) => (
              <Row key={row.id} account={account} row={row} />
            ))}
          </ul>
          {value.total > limit && <Button label={t('showMore')} onClick={() => setLimit(limit * 4)} />}
        </>
      )}
    </Page>
  );
}
