import { useEffect, useState } from 'preact/hooks';
import { t } from '../../../i18n/sentences';
import { MIN_PASSPHRASE_LENGTH } from '../../../rules/credential-limits';
import { SecretField } from '../../item/secret-field';
import { Field } from '../../shared/controls';
import { StrengthMeter, useStrength } from '../../shared/strength-meter';

const MIN_STRENGTH = 2;

/** @param onChange gets the passphrase once it is good enough and typed twice, and otherwise ''. */
export function NewPassphrase({ focus, onChange }: { focus?: boolean; onChange(passphrase: string): void }) {
  const [passphrase, setPassphrase] = useState('');
  const [repeated, setRepeated] = useState('');
  const strength = useStrength(passphrase);
  const good = passphrase.length >= MIN_PASSPHRASE_LENGTH && (strength ?? 0) >= MIN_STRENGTH;
  useEffect(() => onChange(good && passphrase === repeated ? passphrase : ''), [good, passphrase, repeated]);
  return (
    <>
      <div class="field">
        <SecretField
          label={t('newPassphrase')}
          mayReveal
          focus={focus}
          hint={t('passphraseHint')}
          value={passphrase}
          onInput={setPassphrase}
        />
        <StrengthMeter strength={good || !passphrase ? strength : 0} />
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
