import { t } from '../../i18n/sentences';
import { send } from '../../messages/send';
import { attempt } from '../shared/ask';
import { Button } from '../shared/controls';
import { useLoad } from '../shared/hooks';
import { useChanges } from '../shared/status';

export function DraftBanners({ account, onResume }: { account: string; onResume(draftId: string): void }) {
  const { value: drafts = [] } = useLoad(() => send('drafts', { account }), [account, useChanges()]);
  return drafts.map(({ id, name }) => (
    <div class="note banner" key={id}>
      <span class="grow clip">{t('unsavedDraft', name || t('untitled'))}</span>
      <Button look="quiet" label={t('discard')} onClick={() => attempt(send('discardDraft', { account, id }))} />
      <Button label={t('resume')} onClick={() => onResume(id)} />
    </div>
  ));
}
