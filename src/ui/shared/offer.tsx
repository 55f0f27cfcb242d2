import { useState } from 'preact/hooks';
import { t } from '../../i18n/sentences';
import type { Payload } from '../../messages/table';
import type { OfferView } from '../../messages/views';
import { Button, Choice, Failure, Field } from './controls';
import { useAction, useKeys } from './hooks';

export type OfferAnswer = Payload<'answerOffer'>['answer'];

/** The offer to save a login, as shown in a page, the popup and a prompt window. */
export function Offer({
  offer,
  answer,
}: {
  offer: OfferView;
  answer(answer: OfferAnswer, click?: MouseEvent): Promise<unknown>;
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
  const accepting = place ? { account: place.account, id: place.id, username } : offer.locked && ('unlock' as const);
  const accept = (click?: MouseEvent) => accepting && action.run(() => answer(accepting, click));
  const decline = (reply: OfferAnswer) => (click: MouseEvent) => action.run(() => answer(reply, click));
  const onKeyDown = ({ key, target, isComposing }: KeyboardEvent) =>
    key === 'Enter' && !isComposing && target instanceof HTMLInputElement && accept();
  useKeys({ 'Mod+S': () => accept() });
  return (
    <section class="offer stack" aria-busy={action.busy} aria-label={t('saveThisLogin')} onKeyDown={onKeyDown}>
      <h2>{place?.id ? t('updatePasswordFor', offer.host) : t('saveLoginFor', offer.host)}</h2>
      <Failure problem={action.problem} />
      {offer.locked && <p class="muted">{t('offerLocked')}</p>}
      {place?.id && !action.problem && <p class="muted">{t('updateOnlyIfAccepted')}</p>}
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
        <Button label={t('neverForThisSite')} look="quiet" onClick={decline('never')} />
        <Button label={t('notNow')} onClick={decline('dismiss')} />
        {accepting && (
          <Button
            label={!place ? t('unlock') : place.id ? t('updateButton') : t('save')}
            look="primary"
            keys="Mod+S"
            onClick={accept}
          />
        )}
      </div>
    </section>
  );
}
