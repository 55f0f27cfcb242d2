import { t } from '../../i18n/sentences';
import type { pageRequests } from '../../messages/page-requests';
import { ignore } from '../../primitives/async';
import { Consent } from '../../problems/consent';
import { LatchkeyError } from '../../problems/errors';
import { loginIn } from '../../vault/logins/typed-login';
import { undoEdit } from '../../vault/undo/item-versions';
import { inBackground } from '../browser/lifetime';
import { dropCarriedUnlessFor } from '../pages/carry';
import { resumeCommand } from '../pages/commands';
import { claimFill, fillTab, fillTarget, frameSites } from '../pages/fill';
import { frameOf, receiveReport, targetOf, tell } from '../pages/frames';
import { assertOverlayIntact, fieldReady, menuFor, menuPick, menuView } from '../pages/menu';
import { noticeFor, showKept, showNotice } from '../pages/notices';
import { answerOffer, noteSubmission, offerById, offerView, pendingOffers, showOffer } from '../pages/offers';
import { needsUser, openPrompt, pendingIn } from '../pages/prompts';
import { watchTabs } from '../pages/tabs';
import type { Context, Handlers } from '../router';
import { sweepCopies } from '../unfinished-work';
import { noteUse, vaultOf } from '../vaults';

/** Inside a page, an offer answers only in the tab where it was made. */
async function offerFor(id: string, { from, sender }: Context) {
  const offer = await offerById(id);
  return from === 'page' || offer?.tabId === sender.tab?.id ? offer : undefined;
}

export const pageHandlers: Handlers<typeof pageRequests> = {
  reportFrame: async (report, { sender }) => receiveReport(report, sender),
  claimFill: (claim, { sender }) => claimFill(claim, sender),
  async fieldReady({ document, form, role, empty }, { sender }) {
    const target = targetOf(sender, document, form);
    return target && fieldReady(target, role, empty);
  },
  async formSubmitted({ kind, values }, { sender }) {
    const frame = frameOf(sender);
    const typed = loginIn(kind, values);
    if (!frame || !typed) return;
    await dropCarriedUnlessFor(frame.tabId, typed.username);
    if (!(await noteSubmission(frame, typed))) return;
    watchTabs();
    await showOffer(frame.tabId);
  },

  menuView: ({ id }, { sender }) => menuView(id, sender),
  menuPick: (pick, { sender }) => menuPick(pick, sender),
  async noticeView({ id }, { sender }) {
    const notice = await noticeFor(id, sender);
    return notice ? { text: notice.text, undoable: Boolean(notice.undo) } : null;
  },

  async undoFromNotice({ id, byPointer }, { sender }) {
    const [undo, tabId] = [(await noticeFor(id, sender))?.undo, sender.tab?.id];
    if (!undo || tabId === undefined) throw new LatchkeyError('refusedMessage');
    await assertOverlayIntact({ tabId, frameId: 0 }, id, byPointer);
    await undoEdit(await vaultOf(undo.account), undo.id, undo.version, new Consent());
    await showNotice(tabId, t('undone'));
  },
  async closeOverlay({ id }, { sender }) {
    const menu = await menuFor(id, sender);
    await tell(menu?.target ?? { tabId: sender.tab?.id ?? -1, frameId: 0 }, 'closeOverlay', { id });
  },

  async offerView({ id }, context) {
    const offer = await offerFor(id, context);
    return offer ? offerView(offer) : null;
  },
  async answerOffer({ id, answer, byPointer }, context) {
    const offer = await offerFor(id, context);
    if (!offer) return undefined;
    const inPage = context.from === 'overlay';
    const frame = { tabId: offer.tabId, frameId: 0 };
    if (inPage && answer !== 'dismiss') await assertOverlayIntact(frame, id, byPointer);
    await noteUse();
    try {
      if (answer === 'unlock') throw new LatchkeyError('locked');
      const kept = await answerOffer(offer, answer, context.consent);
      if (kept?.undo) inBackground(sweepCopies());
      if (kept && (inPage || context.sender.tab)) await showKept(offer.tabId, kept).catch(ignore);
      return kept;
    } catch (error) {
      if (!inPage || !needsUser(error)) throw error;
      await openPrompt({ action: 'offer', id });
      await tell(frame, 'closeOverlay', { id });
      return undefined;
    }
  },
  pendingOffers: () => pendingOffers(),

  frameSites: ({ tabId }) => frameSites(tabId),
  fill: (request, { consent }) => fillTab(request, consent),
  async resumePrompt({ id }, { consent }) {
    const pending = await pendingIn(id);
    if (pending?.action === 'unlock') await tell(pending.target, 'reopenMenu', {});
    if (pending?.action === 'fill') await fillTarget(pending.ref, pending.target, pending.choice, consent);
    if (pending?.action === 'command') await resumeCommand(pending, consent);
    return pending?.action === 'offer' ? pending.id : null;
  },
};
