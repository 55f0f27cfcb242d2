import { send } from '../../messages/send';
import type { OfferView } from '../../messages/views';
import { ignore } from '../../primitives/async';
import { useKeys } from '../shared/hooks';
import { Offer, type OfferAnswer } from '../shared/offer';
import { useFittedFrame } from './fit';
import { assertSeen, isByPointer } from './sight';

export function InPageOffer({ offer }: { offer: OfferView }) {
  const { id } = offer;
  const whole = useFittedFrame(id);
  const deliberately = async (click?: MouseEvent) => {
    const byPointer = click !== undefined && isByPointer(click);
    await assertSeen(byPointer);
    return { id, byPointer };
  };
  const answer = async (reply: OfferAnswer, click?: MouseEvent) =>
    send('answerOffer', {
      answer: reply,
      ...(reply === 'dismiss' ? { id, byPointer: false } : await deliberately(click)),
    });
  useKeys({ Escape: () => void answer('dismiss').catch(ignore) });
  return (
    <div ref={whole} class="fitted">
      <Offer offer={offer} answer={answer} reveal={async (click) => send('revealOffer', await deliberately(click))} />
    </div>
  );
}
