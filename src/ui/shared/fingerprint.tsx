import { useState } from 'preact/hooks';
import { t } from '../../i18n/sentences';
import { compareFingerprint, type Comparison, groupFingerprint, spellFingerprint } from '../../text/fingerprint';
import { Field } from './controls';

export const Fingerprint = ({ value }: { value: string }) => (
  <code class="fingerprint">{groupFingerprint(value).join(' ')}</code>
);

export function Spelling({ value }: { value: string }) {
  const words = spellFingerprint(value);
  return (
    <details>
      <summary>{t('readItAloud')}</summary>
      <ol class="spelling">
        {groupFingerprint(value).map((group, position) => (
          <li>
            <code>{group}</code> {words[position]?.join(' ')}
          </li>
        ))}
      </ol>
    </details>
  );
}

export function CompareBox({ value, onCompared }: { value: string; onCompared?(result: Comparison): void }) {
  const [typed, setTyped] = useState('');
  const result = compareFingerprint(value, typed);
  const hints = { match: t('fingerprintsMatch'), incomplete: t('sameSoFarKeepGoing'), empty: undefined };
  const errors = {
    mismatch: t('fingerprintsDiffer'),
    keyIdOnly: t('thatIsOnlyKeyId'),
  };
  const onInput = (text: string) => {
    setTyped(text);
    onCompared?.(compareFingerprint(value, text));
  };
  const note = result === 'mismatch' || result === 'keyIdOnly' ? { error: errors[result] } : { hint: hints[result] };
  return <Field label={t('compareWithFingerprintThatYou')} mono value={typed} onInput={onInput} {...note} />;
}
