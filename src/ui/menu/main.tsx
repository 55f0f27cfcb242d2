import { type ComponentChildren, render } from 'preact';
import { onPageEvent } from '../../messages/listen';
import { send } from '../../messages/send';
import { ignore } from '../../primitives/async';
import { hasCode } from '../../problems/errors';
import '../shared/components.css';
import { Offer, type OfferAnswer } from '../shared/offer';
import '../shared/theme.css';
import { Menu } from './menu';
import './menu.css';
import { Notice } from './notice';
import { assertSeen, isByPointer, watchSight } from './sight';

// Any page can embed this document. Without an id that the worker gave out for this tab, it stays empty.
const [kind, id = ''] = location.hash.slice(1).split('/');
let showsLockedOffer = false;

async function answer(reply: OfferAnswer, click?: MouseEvent): Promise<void> {
  const byPointer = click !== undefined && isByPointer(click);
  try {
    if (reply !== 'dismiss') await assertSeen(byPointer);
    await send('answerOffer', { id, answer: reply, byPointer });
  } catch (error) {
    if (!hasCode(error, 'clickTooSoon')) throw error;
  }
}

async function load(): Promise<ComponentChildren> {
  if (kind === 'menu') return <Menu id={id} view={await send('menuView', { id })} />;
  if (kind === 'notice') {
    const notice = await send('noticeView', { id });
    return notice && <Notice id={id} {...notice} />;
  }
  const offer = await send('offerView', { id });
  // It was answered, or found to be nothing new, while this frame loaded.
  if (!offer) await send('closeOverlay', { id });
  showsLockedOffer = Boolean(offer?.locked);
  addEventListener('keydown', ({ key }) => key === 'Escape' && answer('dismiss').catch(ignore));
  return offer && <Offer offer={offer} answer={answer} />;
}

onPageEvent((event) => {
  if (event === 'locked') location.reload();
  else if (showsLockedOffer) send('offerView', { id }).then((offer) => offer?.locked || location.reload(), ignore);
});

load().then((view) => {
  if (!view) return;
  render(
    <main>
      <h1 class="unseen">Latchkey</h1>
      {view}
    </main>,
    document.body,
  );
  watchSight();
}, ignore);
