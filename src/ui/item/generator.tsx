import { Copy, RefreshCw } from 'lucide-preact';
import { useState } from 'preact/hooks';
import type { GeneratorOptions } from '../../generator/index';
import { t } from '../../i18n/sentences';
import { send } from '../../messages/send';
import { ask, attempt } from '../shared/ask';
import { Button, Check, Choice, Failure, Field } from '../shared/controls';
import { useLoad } from '../shared/hooks';
import { useChanges, useMay } from '../shared/status';
import { ago } from '../shared/time';
import { MASK, Part, SecretText } from './parts';

const STRONG_BITS = 70;
const FALLBACK_SYMBOLS = '!#$%&*+-=?@_';

function Slider(props: { label: string; min: number; max: number; value: number; onInput(value: number): void }) {
  return (
    <label class="field">
      {props.label}
      <input
        type="range"
        min={props.min}
        max={props.max}
        value={props.value}
        onInput={(event) => props.onInput(event.currentTarget.valueAsNumber)}
      />
    </label>
  );
}

function Options({
  options,
  symbols,
  onChange,
}: {
  options: GeneratorOptions;
  symbols: string;
  onChange(options: GeneratorOptions): void;
}) {
  if (options.kind === 'passphrase') {
    return (
      <>
        <Slider
          label={t('wordCount', options.words)}
          min={4}
          max={20}
          value={options.words}
          onInput={(words) => onChange({ ...options, words })}
        />
        <div class="line">
          <Field
            label={t('separator')}
            mono
            value={options.separator}
            onInput={(separator) => onChange({ ...options, separator })}
          />
          <Choice
            label={t('letterCase')}
            value={options.wordCase}
            options={[
              ['lower', t('lowerCase')],
              ['capitalized', t('capitalised')],
              ['upper', t('upperCase')],
            ]}
            onChange={(wordCase) => onChange({ ...options, wordCase })}
          />
        </div>
      </>
    );
  }
  return (
    <>
      <Slider
        label={t('lengthNamed', options.length)}
        min={8}
        max={128}
        value={options.length}
        onInput={(length) => onChange({ ...options, length })}
      />
      <div class="wrap">
        <Check
          label={t('upperLetters')}
          checked={options.upper}
          onChange={(upper) => onChange({ ...options, upper })}
        />
        <Check
          label={t('lowerLetters')}
          checked={options.lower}
          onChange={(lower) => onChange({ ...options, lower })}
        />
        <Check label={t('digits')} checked={options.digits} onChange={(digits) => onChange({ ...options, digits })} />
        <Check
          label={t('symbols')}
          checked={options.symbols !== ''}
          onChange={(on) => onChange({ ...options, symbols: on ? symbols : '' })}
        />
        <Check
          label={t('noLookAlikes')}
          checked={options.excludeLookAlikes}
          onChange={(excludeLookAlikes) => onChange({ ...options, excludeLookAlikes })}
        />
      </div>
    </>
  );
}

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

/** @param onUse takes the password into a form. Without it, the password is copied. */
export function Generator({ account, site, onUse }: { account: string; site: string; onUse?(value: string): void }) {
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
        <>
          <Choice
            label={t('kind')}
            value={options.kind}
            options={[
              ['password', t('password')],
              ['passphrase', t('passphrase')],
            ]}
            onChange={(kind) => setChosen(policy[kind])}
          />
          <Options options={options} symbols={policy.password.symbols || FALLBACK_SYMBOLS} onChange={setChosen} />
        </>
      )}
      {!onUse && <Recent account={account} />}
    </div>
  );
}
