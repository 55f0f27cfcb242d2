import { useState } from 'preact/hooks';
import { t } from '../../../i18n/sentences';
import type { Grant } from '../../../vault/access/changes';
import { AccessOutcome, AccessSubject, hasUnfitKey, UnfitKeyNote } from '../../shared/access-change';
import { ask } from '../../shared/ask';
import { Awaited, Failure } from '../../shared/controls';
import { useLoad } from '../../shared/hooks';
import { FormDialog } from '../form-dialog';
import type { Targets } from '../state';
import { useAccess } from './access-list';
import { Grants } from './grants';
import { notShownBy } from './who-is-shown';

/** Shows the worker's own question beside the changes, so that a second dialog is needed only if the answer no longer fits. */
export function ShareDialog({ account, targets, name }: { account: string; targets: Targets; name: string }) {
  const access = useAccess(account, targets);
  const [changes, setChanges] = useState<Grant[]>([]);
  const preview = useLoad(
    async () => ({
      changes,
      concern: changes.length ? await ask('previewShare', { account, ...targets, changes }) : undefined,
    }),
    [changes],
  );
  const concern = preview.value?.concern;
  const current = preview.value?.changes === changes ? concern : undefined;
  const rows =
    access.value?.directory.people.filter(({ id }) => changes.some((change) => change.id === id && change.level)) ?? [];
  const others = notShownBy(rows, concern?.gain ?? []);
  const takesAway = changes.some(({ level }) => !level);
  return (
    <FormDialog
      title={t('shareNamed', name)}
      wide
      submit={takesAway ? t('save') : t('share')}
      disabled={!current || hasUnfitKey(current)}
      onSubmit={() => ask('share', { account, ...targets, changes }, current ? [current] : [])}
    >
      {access.value ? (
        <Grants account={account} {...access.value} changes={changes} onChange={setChanges} />
      ) : (
        <Awaited problem={access.problem} retry={access.reload} />
      )}
      {targets.folders.length > 0 && <p class="muted">{t('folderShareNote')}</p>}
      <Failure problem={preview.problem} retry={preview.problem?.code === 'ownerNeeded' ? undefined : preview.reload} />
      {concern && (
        <>
          {(targets.folders.length > 0 || targets.items.length > 1) && <AccessSubject {...concern} />}
          <AccessOutcome
            {...concern}
            gain={others}
            gainTitle={others.length < concern.gain.length ? t('willAlsoGainAccess') : undefined}
          />
          <UnfitKeyNote {...concern} />
        </>
      )}
    </FormDialog>
  );
}
