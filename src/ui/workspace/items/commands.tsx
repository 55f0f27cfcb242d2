import { useState } from 'preact/hooks';
import { t } from '../../../i18n/sentences';
import { passboltLink } from '../../../text/passbolt-link';
import type { Folder } from '../../../vault/account/catalog';
import { ask, attempt } from '../../shared/ask';
import { Check } from '../../shared/controls';
import { lazyView } from '../../shared/lazy';
import type { UnlockedAccount } from '../../shared/status';
import { FormDialog, TextDialog } from '../form-dialog';
import { ShareDialog } from '../sharing/share-dialog';
import { openDialog, showScope, type Targets, workspace } from '../state';
import { MoveDialog } from './move-dialog';

// What can be done to items and folders, from a button or a key alike.

const ExportDialog = lazyView(async () => (await import('../transfer/export')).ExportDialog);

function RemoveFolderDialog({ account, folder }: { account: string; folder: Folder }) {
  const [withContent, setWithContent] = useState(false);
  const remove = () =>
    ask('remove', { account, items: [], folders: [folder.id], withContent }).then(() => showScope({ is: 'all' }));
  return (
    <FormDialog title={t('deleteNamedFolder', folder.name)} submit={t('continue')} onSubmit={remove}>
      <Check label={t('deleteEverythingInItToo')} checked={withContent} onChange={setWithContent} />
      {!withContent && <p class="muted">{t('contentMovesUp')}</p>}
    </FormDialog>
  );
}

/** @param name what the dialog's title calls the targets. */
export const share = (account: string, targets: Targets, name: string) =>
  openDialog(<ShareDialog account={account} targets={targets} name={name} />);
export const move = (account: string, targets: Targets, name: string, from?: string | null) =>
  openDialog(<MoveDialog account={account} targets={targets} name={name} from={from} />);
export const exportSome = (account: string, targets: Targets) =>
  openDialog(<ExportDialog account={account} targets={targets} />);
export const removeFolder = (account: string, folder: Folder) =>
  openDialog(<RemoveFolderDialog account={account} folder={folder} />);

export const removeItems = (account: string, items: string[]) =>
  attempt(
    ask('remove', { account, items, folders: [], withContent: false }).then(() =>
      workspace.setState({ selected: [], paneOpen: false }),
    ),
  );

export function addFolder(account: string, parentId: string | null): void {
  const add = async ({ name }: { name: string }) =>
    showScope({ is: 'folder', id: await ask('addFolder', { account, name, parentId }) });
  openDialog(
    <TextDialog title={t('newFolder')} submit={t('create')} fields={{ name: { label: t('name') } }} onSubmit={add} />,
  );
}

export function renameFolder(account: string, { id, name: initial }: Folder): void {
  const fields = { name: { label: t('name'), initial } };
  openDialog(
    <TextDialog
      title={t('rename')}
      submit={t('save')}
      fields={fields}
      onSubmit={({ name }) => ask('renameFolder', { account, id, name })}
    />,
  );
}

export function copyLink({ url }: UnlockedAccount, to: 'passwords' | 'folders', id: string): void {
  attempt(navigator.clipboard.writeText(passboltLink(url, to, id)), t('linkCopied'));
}

export function keepOffline(account: string, targets: Targets, keep: boolean): void {
  const apply = () => ask('keepOffline', { account, ...targets, keep });
  if (!keep) return attempt(apply());
  openDialog(
    <FormDialog title={t('keepOffline')} submit={t('download')} onSubmit={apply}>
      <p>{t('offlineNotice')}</p>
    </FormDialog>,
  );
}
