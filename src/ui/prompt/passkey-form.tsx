import { useEffect, useState } from 'preact/hooks';
import { t } from '../../i18n/sentences';
import type { PasskeyChoice, PasskeyView } from '../../messages/passkey-requests';
import { ask } from '../shared/ask';
import { Form, Monogram } from '../shared/controls';
import { useAction, useFocus, useKeys } from '../shared/hooks';
import { PassphraseField } from '../shared/passphrase-field';

/** A page decides when this window opens, and could time it for a click or a key that was meant for the page. */
const DELIBERATE_AFTER_MS = 500;

const keyOf = ({ choice }: PasskeyChoice): string => JSON.stringify(choice);

function Option({ option, chosen, onChoose }: { option: PasskeyChoice; chosen: boolean; onChoose(): void }) {
  const { choice, name, username, folder, accountLabel } = option;
  const detail = [username, folder, accountLabel].filter(Boolean).join(' · ');
  return (
    <label class="row">
      <input ref={useFocus<HTMLInputElement>(chosen)} type="radio" name="choice" checked={chosen} onChange={onChoose} />
      {choice.id && <Monogram name={name} />}
      <span class="lines">
        <bdi>{choice.id ? name : t('passkeyNewLogin')}</bdi>
        {detail && <bdi class="muted">{detail}</bdi>}
      </span>
    </label>
  );
}

export function PasskeyForm({ id, view: { kind, choices, verification } }: { id: string; view: PasskeyView }) {
  const [chosenKey, setChosenKey] = useState<string>();
  const [passphrase, setPassphrase] = useState('');
  const [ready, setReady] = useState(false);
  const action = useAction();
  useEffect(() => {
    const timer = setTimeout(() => setReady(true), DELIBERATE_AFTER_MS);
    return () => clearTimeout(timer);
  }, []);
  useKeys({ Enter: ({ repeat }) => repeat });
  const chosen = choices.find((option) => keyOf(option) === chosenKey) ?? choices[0];
  if (!chosen) return null;
  return (
    <Form
      action={action}
      submit={t(kind === 'get' ? 'passkeySignIn' : 'passkeySave')}
      disabled={!ready}
      onSubmit={() => ask('confirmPasskey', { id, choice: chosen.choice, passphrase })}
      onCancel={() => close()}
    >
      <div class="choices" role="radiogroup" aria-label={t(kind === 'get' ? 'passkeyToUse' : 'passkeySaveIn')}>
        {choices.map((option) => (
          <Option
            key={keyOf(option)}
            option={option}
            chosen={option === chosen}
            onChoose={() => setChosenKey(keyOf(option))}
          />
        ))}
      </div>
      {kind === 'create' && chosen.shared && <p class="note warn">{t('passkeyWillBeShared')}</p>}
      {kind === 'create' && chosen.hasPasskey && <p class="muted">{t('passkeyMayReplace')}</p>}
      {verification !== 'discouraged' && !chosen.verified && (
        <div>
          <PassphraseField problem={action.problem} value={passphrase} onInput={setPassphrase} />
          <p class="muted hint">
            {t(verification === 'required' ? 'passkeyVerifyRequired' : 'passkeyVerifyPreferred')}
          </p>
        </div>
      )}
    </Form>
  );
}
