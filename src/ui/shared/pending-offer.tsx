import { t } from '../../i18n/sentences';
import { send } from '../../messages/send';
import { ask, toastKept } from './ask';
import { Button, Failure } from './controls';
import { useLoad } from './hooks';
import { Offer, type OfferAnswer } from './offer';

/** An offer in one of our own windows, where the worker's questions can be put. */
export function PendingOffer({ id, onDone }: { id: string; onDone(): void }) {
  const { value, problem } = useLoad(() => send('offerView', { id }), [id]);
  const answer = (reply: OfferAnswer) =>
    ask('answerOffer', { id, answer: reply, byPointer: false }).then((kept) => {
      if (kept) toastKept(kept);
      onDone();
    });
  if (value !== null)
    return value ? (
      <Offer offer={value} answer={answer} reveal={() => send('revealOffer', { id, byPointer: false })} />
    ) : (
      <Failure problem={problem} />
    );
  return (
    <div class="note">
      <span>{t('thisLoginIsAlreadySaved')}</span>
      <Button label={t('close')} onClick={onDone} />
    </div>
  );
}
