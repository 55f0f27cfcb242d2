import { useEffect, useState } from 'preact/hooks';
import { t } from '../../../i18n/sentences';
import { MIN_PASSPHRASE_LENGTH } from '../../../rules/credential-limits';
import { SecretField } from '../../item/secret-field';
import { Field } from '../../shared/controls';
import { useLoad } from '../../shared/hooks';

const MIN_STRENGTH = 2;

/** @param onChange gets the passphrase once it is good enough and typed twice, and otherwise ''. */
export function NewPassphrase({ onChange }: { onChange(passphrase: string): void }) {
  const [passphrase, setPassphrase] = useState('');
  const [repeated, setRepeated] = useState('');
  const { value: strength = 0 } = useLoad(
    async () => (await import('./strength')).strengthOf(passphrase),
    [passphrase],
  );
  const good = passphrase.length >= MIN_PASSPHRASE_LENGTH && strength >= MIN_STRENGTH;
  useEffect(() => onChange(good && passphrase === repeated ? passphrase : ''), [good, passphrase, repeated]);
  const verdicts = [t('tooEasyToGuess'), t('tooEasyToGuess'), t('fair'), t('good'), t('strong')];
  return (
    <>
      <SecretField
        label={t('newPassphrase')}
        mayReveal
        hint={t('passphraseHint')}
        value={passphrase}
        onInput={setPassphrase}
      />
      <div class="line">
        <meter
          aria-label={t('strength')}
          min={0}
          max={4}
          low={MIN_STRENGTH}
          high={3}
          optimum={4}
          value={passphrase ? Math.max(0.5, strength) : 0}
        />
        <span role="status">{passphrase && verdicts[good ? strength : 0]}</span>
      </div>
      <Field
        label={t('repeatIt')}
        type="password"
        mono
        error={passphrase.startsWith(repeated) ? undefined : t('twoDiffer')}
        value={repeated}
        onInput={setRepeated}
      />
    </>
  );
}
