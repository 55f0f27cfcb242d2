import { FolderIcon } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { t } from '../../../i18n/sentences';
import { send } from '../../../messages/send';
import { sleep } from '../../../primitives/async';
import type { StrayOwner } from '../../../vault/health/stray-owners';
import { ask, attempt } from '../../shared/ask';
import { Button, Failure } from '../../shared/controls';
import { useLoad } from '../../shared/hooks';
import { ItemIcon } from '../../shared/item-icon';
import { useChanges } from '../../shared/status';
import { Card } from '../page';

const PAGE = 100;
const JOB_CHECK_MS = 300;

/** It reads no secret, so it need not wait to be asked. */
export function StrayOwners({ account }: { account: string }) {
  const { value: job } = useLoad(() => send('job', { account }), [account, useChanges()]);
  const [fixes, setFixes] = useState(0);
  const working = job?.state === 'running';
  const {
    value: found = [],
    problem,
    reload,
  } = useLoad(() => ask('strayOwners', { account }), [account, working, fixes]);
  const [shown, setShown] = useState(PAGE);
  const fix = (chosen: StrayOwner[]) => () => {
    const idsOf = (wanted: StrayOwner['model']) => chosen.flatMap(({ model, id }) => (model === wanted ? id : []));
    const run = async () => {
      await ask('followFolder', { account, items: idsOf('resource'), folders: idsOf('folder') });
      // A short job can begin and end between two of the worker's notices.
      while ((await send('job', { account }))?.state === 'running') await sleep(JOB_CHECK_MS);
      setFixes((count) => count + 1);
    };
    attempt(run());
  };
  if (!found.length) return <Failure problem={problem} retry={reload} />;
  return (
    <Card title={t('strayOwners')}>
      <p class="muted">{t('adviceStrayOwners')}</p>
      <div>
        <Button look="primary" label={t('fixAll', found.length)} disabled={working} onClick={fix(found)} />
      </div>
      <ul>
        {found.slice(0, shown).map((stray) => (
          <li class="row" key={stray.id}>
            {stray.icon ? <ItemIcon row={stray.icon} /> : <FolderIcon class="group-icon" size={16} aria-hidden />}
            <span class="lines">
              <bdi>{stray.name}</bdi>
              <bdi class="muted">{t('strayOwnerDetail', stray.folder.join(' / '), stray.people.join(', '))}</bdi>
            </span>
            <Button label={t('fix')} disabled={working} onClick={fix([stray])} />
          </li>
        ))}
      </ul>
      {found.length > shown && <Button label={t('showMore')} onClick={() => setShown(shown * 4)} />}
    </Card>
  );
}
