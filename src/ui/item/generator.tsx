import { Copy, LogIn, RefreshCw } from 'lucide-preact';
import { useState } from 'preact/hooks';
import type { GeneratorOptions } from '../../generator/index';
import { t } from '../../i18n/sentences';
import { send } from '../../messages/send';
import { ask, attempt } from '../shared/ask';
import { Button, Failure } from '../shared/controls';
import { useLoad } from '../shared/hooks';
import { useChanges, useMay } from '../shared/status';
import { ago } from '../shared/time';
import { GeneratorChoices } from './generator-options';
import { MASK, Part, SecretText } from './parts';

const STRONG_BITS = 70;

function Recent({ account }: { account: string }) {
  const { value: recent = [] } = useLoad(() => send('recentlyGenerated', { account }), [account, useChanges()]);
  const [shown, setShown] = useState('');
  const may = useMay(account);
  if (!recent.length) return null;
  return (
    <section class="stack">
      <h3>{t('recentlyGenerated')}</h3>
      <div class="parts">
        {recent.map(({ value, site, at }) => (
          <Part
            label={[site, ago(at)].filter(Boolean).join(' · ')}
            reveal={may('preview') && { shown: shown === value, toggle: () => setShown(shown === value ? '' : value) }}
            onCopy={
              may('copy') &&
              (() => attempt(ask('useGenerated', { account, value, site, copy: true }), t('passwordCopied')))
            }
          >
            {shown === value ? <SecretText value={value} /> : MASK}
          </Part>
        ))}
      </div>
    </section>
  );
}

interface Props {
  account: string;
  site: string;
  /** Takes the password into one of our forms. Without it, the password is copied. */
  onUse?(value: string): void;
  /** Takes it into the web page. */
  onFill?(value: string): void;
}

export function Generator({ account, site, onUse, onFill }: Props) {
  const { value: policy } = useLoad(() => send('generatorPolicy', { account }), [account]);
  const [chosen, setChosen] = useState<GeneratorOptions>();
  const {
    value: made,
    problem,
    reload,
  } = useLoad(() => send('generate', { account, options: chosen }), [account, chosen]);
  const may = useMay(account);
  const options = chosen ?? policy?.[policy.preferred];
  const use = async (value: string) => {
    await ask('useGenerated', { account, value, site, copy: !onUse });
    onUse?.(value);
  };
  return (
    <div class="stack">
      {made && (
        <div class="generated line">
          <output class="grow">
            <SecretText value={made.value} />
          </output>
          <Button look="icon" icon={RefreshCw} label={t('generateAnother')} onClick={reload} />
        </div>
      )}
      <Failure problem={problem} />
      {made && (
        <div class="line">
          <span class="grow muted">{t(made.bits < STRONG_BITS ? 'fair' : 'strong')}</span>
          {onFill && <Button icon={LogIn} label={t('fill')} onClick={() => onFill(made.value)} />}
          {onUse && (
            <Button look="primary" focus label={t('useThisPassword')} onClick={() => attempt(use(made.value))} />
          )}
          {!onUse && may('copy') && (
            <Button
              look="primary"
              icon={Copy}
              label={t('copyButton')}
              onClick={() => attempt(use(made.value), t('passwordCopied'))}
            />
          )}
        </div>
      )}
      {policy && options && may('generatorSettings') && (
        <GeneratorChoices options={options} policy={policy} onChange={setChosen} />
      )}
      {!onUse && <Recent account={account} />}
    </div>
  );
}
