import { useEffect, useRef, useState } from 'preact/hooks';
import { createStore } from 'zustand/vanilla';
import { t } from '../../../i18n/sentences';
import { OWNER } from '../../../rules/permission-levels';
import { mayEdit, nameOf } from '../../item/actions';
import { Button, Failure, Monogram } from '../../shared/controls';
import { useAction } from '../../shared/hooks';
import type { UnlockedAccount } from '../../shared/status';
import { useStore } from '../../shared/store';
import { share } from '../items/commands';
import { Card, Page, Progress } from '../page';
import { edit, showItem } from '../state';
import { type Finding, type Flagged, type HealthReport, scanVault } from './scan';
import { StrayOwners } from './stray-owners';

const PAGE = 100;

/** Kept by account while the tab is open, so that fixing one item does not cost another scan. */
const reports = createStore<Record<string, HealthReport>>(() => ({}));

const wording = (): Record<Finding, { label: string; advice: string }> => ({
  weak: { label: t('weak'), advice: t('adviceWeak') },
  reused: { label: t('reused'), advice: t('adviceReused') },
  expired: { label: t('expired'), advice: t('adviceExpired') },
  plainHttp: { label: t('onPlainHttp'), advice: t('adviceHttp') },
  unverified: { label: t('unverified'), advice: t('adviceUnverified') },
  unfitKey: { label: t('sharedWithExpiredOrRevoked'), advice: t('adviceUnfitKey') },
  unreadable: { label: t('couldNotBeChecked'), advice: '' },
});

function Fix({ finding, row }: { finding: Finding } & Pick<Flagged, 'row'>) {
  if (finding === 'unfitKey' && row.level === OWNER)
    return (
      <Button
        label={t('reviewAccess')}
        onClick={() => share(row.account, { items: [row.id], folders: [] }, nameOf(row))}
      />
    );
  const editable = mayEdit(row) && finding !== 'unfitKey' && finding !== 'unreadable';
  const open = () => {
    showItem(row.id);
    if (editable) edit({ item: row.id, duplicate: false });
  };
  return <Button label={editable ? t('edit') : t('details')} onClick={open} />;
}

function Report({ report: { total, healthy, findings } }: { report: HealthReport }) {
  const words = wording();
  const kinds = (Object.keys(findings) as Finding[]).filter((kind) => kind !== 'unreadable' || findings[kind].length);
  const [chosen, setChosen] = useState(kinds.find((kind) => findings[kind].length));
  const [shown, setShown] = useState(PAGE);
  const longest = Math.max(1, ...kinds.map((kind) => findings[kind].length));
  if (!total) return <p class="muted">{t('nothingToCheck')}</p>;
  return (
    <>
      <Card title={t('healthSummary', healthy, total)}>
        <div class="chart">
          {kinds.map((kind) => (
            <button type="button" aria-pressed={kind === chosen} onClick={() => setChosen(kind)}>
              <span>{words[kind].label}</span>
              <span class="bar" style={{ '--share': findings[kind].length / longest }} />
              <b>{findings[kind].length.toLocaleString()}</b>
            </button>
          ))}
        </div>
      </Card>
      {chosen && (
        <Card title={words[chosen].label}>
          <p class="muted">{findings[chosen].length ? words[chosen].advice : t('noneFound')}</p>
          <ul>
            {findings[chosen].slice(0, shown).map(({ row, detail }) => (
              <li class="row" key={row.id}>
                <Monogram name={row.name} />
                <span class="lines">
                  <bdi>{nameOf(row)}</bdi>
                  <bdi class="muted">{detail}</bdi>
                </span>
                <Fix finding={chosen} row={row} />
              </li>
            ))}
          </ul>
          {findings[chosen].length > shown && <Button label={t('showMore')} onClick={() => setShown(shown * 4)} />}
        </Card>
      )}
    </>
  );
}

export function Health({ account: { id: account } }: { account: UnlockedAccount }) {
  const report = useStore(reports)[account];
  const [progress, setProgress] = useState({ done: 0, total: 0 });
  const action = useAction();
  const running = useRef<AbortController>(null);
  const cancel = () => running.current?.abort();
  useEffect(() => cancel, []);
  const scan = () =>
    action.run(async () => {
      const { signal } = (running.current = new AbortController());
      reports.setState({ [account]: await scanVault(account, (done, total) => setProgress({ done, total }), signal) });
    });
  return (
    <Page title={t('health')}>
      <p>{t('healthIntro')}</p>
      <div class="wrap">
        {action.busy && <Progress label={t('workingOf', progress.done, progress.total)} {...progress} />}
        <Button
          look={action.busy || report ? undefined : 'primary'}
          label={action.busy ? t('cancel') : report ? t('checkAgain') : t('checkMyVault')}
          onClick={action.busy ? cancel : scan}
        />
      </div>
      <Failure problem={action.problem} />
      {report && !action.busy && <Report report={report} />}
      <StrayOwners account={account} />
    </Page>
  );
}
