import { useState } from 'preact/hooks';
import { t } from '../../i18n/sentences';
import type { Payload } from '../../messages/table';
import type { ItemDetails } from '../../messages/views';
import { ask, attempt } from '../shared/ask';
import { Button, Check, Field } from '../shared/controls';
import { Removable } from '../shared/lists';
import { refOf } from './actions';

/** Where this item is offered. These choices stay on this device. */
export function SiteRules({ details: { row, exactHost, neverOn, accepted } }: { details: ItemDetails }) {
  const [host, setHost] = useState('');
  // Only at first: removing the last origin must not fold the section away under the pointer.
  const [startsOpen] = useState(accepted.length > 0);
  const change = (rules: Omit<Payload<'setSiteRules'>, 'account' | 'id'>) =>
    attempt(ask('setSiteRules', { ...refOf(row), ...rules }));
  const exclude = (event: Event) => {
    event.preventDefault();
    change({ neverOn: [...neverOn, host] });
    setHost('');
  };
  return (
    <details open={startsOpen || undefined}>
      <summary>{t('siteRulesOnThisDevice')}</summary>
      <div class="stack">
        <Check label={t('exactHostOnly')} checked={exactHost} onChange={(checked) => change({ exactHost: checked })} />
        {accepted.length + neverOn.length > 0 && (
          <ul>
            {accepted.map(({ origin, top }) => (
              <Removable
                text={t('acceptedOrigin', origin, top)}
                name={origin}
                onRemove={() => change({ forgetOrigin: { origin, top } })}
              />
            ))}
            {neverOn.map((name) => (
              <Removable
                text={t('neverOn', name)}
                name={name}
                onRemove={() => change({ neverOn: neverOn.filter((other) => other !== name) })}
              />
            ))}
          </ul>
        )}
        <form onSubmit={exclude}>
          <Field label={t('neverOnThisHost')} required value={host} onInput={setHost}>
            <Button label={t('add')} />
          </Field>
        </form>
      </div>
    </details>
  );
}
