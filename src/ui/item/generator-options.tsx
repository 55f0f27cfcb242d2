import type { GeneratorOptions, PolicyOptions } from '../../generator/options';
import { t } from '../../i18n/sentences';
import { Check, Choice, Field } from '../shared/controls';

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

interface Props {
  options: GeneratorOptions;
  policy: PolicyOptions;
  onChange(options: GeneratorOptions): void;
}

function OptionsOfKind({ options, policy, onChange }: Props) {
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
          onChange={(on) => onChange({ ...options, symbols: on ? policy.password.symbols || FALLBACK_SYMBOLS : '' })}
        />
        <Check
          label={t('noLookAlikes')}
          checked={options.excludeLookAlikes}
          onChange={(excludeLookAlikes) => onChange({ ...options, excludeLookAlikes })}
        />
      </div>
      {options.symbols !== '' && (
        <Field
          label={t('symbolsToUse')}
          mono
          value={options.symbols}
          onInput={(symbols) => onChange({ ...options, symbols })}
        />
      )}
    </>
  );
}

export function GeneratorChoices({ options, policy, onChange }: Props) {
  return (
    <>
      <Choice
        label={t('kind')}
        value={options.kind}
        options={[
          ['password', t('password')],
          ['passphrase', t('passphrase')],
        ]}
        onChange={(kind) => onChange(policy[kind])}
      />
      <OptionsOfKind options={options} policy={policy} onChange={onChange} />
    </>
  );
}
