import { Download, Plus } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { t } from '../../../i18n/sentences';
import { send } from '../../../messages/send';
import type { AccountStatus } from '../../../messages/views';
import { Button, Check, Monogram } from '../../shared/controls';
import { useLoad } from '../../shared/hooks';
import { accountLabel, refreshStatus, statusStore } from '../../shared/status';
import { useStore } from '../../shared/store';
import { FormDialog } from '../form-dialog';
import { downloadOwnKey } from '../keys/keys';
import { Card } from '../page';
import { goTo, openDialog } from '../state';

/** What exists nowhere else. */
function Losses({ account }: { account: string }) {
  const { value: losses = [] } = useLoad(async () => {
    const [drafts, job, { total }] = await Promise.all([
      send('drafts', { account }),
      send('job', { account }),
      send('recentlyDeleted', { account, limit: 0 }),
    ]);
    return [
      ...drafts.map(({ name }) => t('unsavedDraft', name || t('untitled'))),
      ...(job?.kind === 'import' && job.done < job.total
        ? [t('unfinishedImport', job.total - job.done, job.total)]
        : []),
      ...(total ? [t('otherDeleted', total)] : []),
    ];
  }, []);
  if (!losses.length) return null;
  return (
    <div class="note bad">
      <div>
        <b>{t('onlyHere')}</b>
        <ul>
          {losses.map((text) => (
            <li dir="auto">{text}</li>
          ))}
        </ul>
      </div>
    </div>
  );
}

export function RemoveAccount({ account }: { account: AccountStatus }) {
  const [kept, setKept] = useState(false);
  const remove = () => send('removeAccount', { account: account.id }).then(refreshStatus);
  return (
    <FormDialog
      title={t('removeNamedAccount', accountLabel(account))}
      submit={t('removeButton')}
      danger
      disabled={!kept}
      onSubmit={remove}
    >
      <p>{t('removeWarning')}</p>
      {account.vault ? <Losses account={account.id} /> : <p class="note warn">{t('unlockToSeeLosses')}</p>}
      <div>
        <Button
          icon={Download}
          label={t('downloadMyPrivateKey')}
          onClick={() => downloadOwnKey(account.id, 'private')}
        />
      </div>
      <Check label={t('keyIsKept')} checked={kept} onChange={setKept} />
    </FormDialog>
  );
}

export function Accounts() {
  return (
    <Card title={t('accountsOnDevice')}>
      <ul>
        {useStore(statusStore).status?.accounts.map((account) => (
          <li class="row" key={account.id}>
            <Monogram name={account.name || account.username} />
            <span class="lines">
              <bdi>{account.username}</bdi>
              <span class="muted">{account.url}</span>
            </span>
            <Button label={t('removeButton')} onClick={() => openDialog(<RemoveAccount account={account} />)} />
          </li>
        ))}
      </ul>
      <div>
        <Button icon={Plus} label={t('addAccount')} onClick={() => goTo('connect')} />
      </div>
    </Card>
  );
}
