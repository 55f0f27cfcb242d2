import { useState } from 'preact/hooks';
import { t } from '../../i18n';
import type { Payload } from '../../messages/table';
import type { OfferView } from '../../messages/views';
import { Button, Choice, Failure, Field } from './controls';
import { useAction } from './hooks';

export type OfferAnswer = Payload<'answerOffer'>['answer'];

/** The offer to save a login, as shown in a page, the popup and a prompt window. */
export function Offer({
  offer,
  answer,
}: {
  offer: OfferView;
  answer(answer: OfferAnswer, event: MouseEvent): Promise<unknown>;
}) {
  const suffix = (label: string) => (label ? ` · ${label}` : '');
  const places = [
    ...offer.updates.map(({ account, id, name, accountLabel }) => ({
      account,
      id,
      label: t('updateNamed', name) + suffix(accountLabel),
    })),
    ...offer.accounts.map(({ id, label }) => ({ account: id, id: null, label: t('newItem') + suffix(label) })),
  ];
  const [position, setPosition] = useState(0);
  const [username, setUsername] = useState(offer.username);
  const action = useAction();
  const place = places[position];
  const button = (label: string, reply: OfferAnswer, look?: 'primary' | 'quiet') => (
    <Button label={label} look={look} onClick={(event) => action.run(() => answer(reply, event))} />
  );
  return (
    <section class="offer stack" aria-busy={action.busy} aria-label={t('saveThisLogin')}>
      <h2>{place?.id ? t('updatePasswordFor', offer.host) : t('saveLoginFor', offer.host)}</h2>
      <Failure problem={action.problem} />
      {offer.locked && <p class="muted">{t('offerLocked')}</p>}
      {place && !place.id && <Field label={t('username')} hideLabel value={username} onInput={setUsername} />}
      {places.length > 1 && (
        <Choice
          label={t('whereToSave')}
          hideLabel
          value={position}
          options={places.map(({ label }, at) => [at, label])}
          onChange={setPosition}
        />
      )}
      <div class="actions">
        {button(t('neverForThisSite'), 'never', 'quiet')}
        {button(t('notNow'), 'dismiss')}
        {offer.locked && button(t('unlock'), 'unlock', 'primary')}
        {place &&
          button(
            place.id ? t('updateButton') : t('save'),
            { account: place.account, id: place.id, username },
            'primary',
          )}
      </div>
    </section>
  );
}
