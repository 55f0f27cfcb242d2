import browser from 'webextension-polyfill';
import type { Verdict } from '../../messages/notices';
import type { Payload } from '../../messages/table';
import { ignore, queue, sleep } from '../../primitives/async';
import { loginIn } from '../../vault/logins/typed-login';
import { dropCarriedUnlessFor } from './carry';
import { type Frame, tell } from './frames';
import { dropOffer, holdOffer, MAX_HELD_MS, releaseOffer, showOffer } from './offers';
import { isLaterStep, nameTypedBefore, noteOutcome, noteStep } from './steps';
import { watchTabs } from './tabs';

const CHECK_MS = 150;
/** A page that neither moves on nor complains may well have taken the login. */
const SHOW_UNDECIDED_AFTER_MS = 2500;
/** A form that is hidden behind a spinner, or drawn by a script, comes back a moment later. */
const ACCEPTED_FOR_MS = 600;
const WITHDRAW_WITHIN_MS = 5000;

type Submission = Payload<'formSubmitted'>;

const inOrder = queue();
/** Each tab's latest submission. A later try ends the watch on the one before. */
const latest = new Map<number, Submission>();

async function verdictOn(frame: Frame, { kind, asks = '' }: Submission): Promise<Verdict> {
  const verdict = await tell(frame, 'outcome', {
    origin: frame.place.page.origin,
    domain: frame.place.page.domain,
    kind,
    asks,
  });
  if (verdict) return verdict;
  // The frame, or its whole window, has gone, or is between two pages.
  const tab = await browser.tabs.get(frame.tabId).catch(ignore);
  return tab?.status === 'loading' ? 'leaving' : 'accepted';
}

/** Watches what the page does next, and calls `show` once the login seems to stand. @returns whether it failed. */
async function hasFailed(frame: Frame, submission: Submission, show: () => Promise<void>): Promise<boolean> {
  const sentAt = Date.now();
  let verdict: Verdict = 'undecided';
  let since = sentAt;
  let shown = false;
  while (Date.now() - sentAt < MAX_HELD_MS) {
    await sleep(shown ? 3 * CHECK_MS : CHECK_MS);
    const next = await verdictOn(frame, submission);
    if (latest.get(frame.tabId) !== submission) return false;
    // After a login that stood, its form comes again when the user signs out or goes back.
    if (next === 'back' && shown && verdict === 'accepted') return false;
    // The form was only behind a spinner.
    if (next === 'doubtful' && verdict === 'accepted') return true;
    if (next !== verdict) [verdict, since] = [next, Date.now()];
    const lasted = Date.now() - since;
    if (verdict === 'refused' || (verdict === 'back' && lasted > ACCEPTED_FOR_MS)) return true;
    if (verdict === 'accepted' && lasted > WITHDRAW_WITHIN_MS) return false;
    const isDue =
      verdict === 'accepted' ? lasted > ACCEPTED_FOR_MS : verdict === 'undecided' && lasted > SHOW_UNDECIDED_AFTER_MS;
    if (isDue && !shown) await show();
    shown ||= isDue;
  }
  if (verdict !== 'doubtful' && !shown) await show();
  return verdict === 'doubtful' && !shown;
}

async function record(frame: Frame, submission: Submission) {
  const typed = loginIn(submission.kind, submission.values);
  if (!typed) return undefined;
  await dropCarriedUnlessFor(frame.tabId, typed.username);
  if (!typed.password) return noteStep(frame, typed.username, null).then(ignore);
  if (await isLaterStep(frame, typed, submission)) return undefined;
  const earlier = submission.kind === 'change-password' ? '' : await nameTypedBefore(frame);
  const username = typed.username || earlier;
  const { others = [], title = '', heading, asks = '' } = submission;
  latest.set(frame.tabId, submission);
  // A PIN that comes first is still followed by the password.
  await (typed.secondary ? noteStep(frame, username, null) : noteStep(frame, earlier, asks));

  return holdOffer(frame, { ...typed, username, others, title, heading });
}

/** Offers a submitted login for saving, unless the site refuses it. */
export async function noteSubmission(frame: Frame, submission: Submission): Promise<void> {
  const offer = await inOrder(() => record(frame, submission));
  if (!offer) return;
  watchTabs();
  const failed = await hasFailed(frame, submission, async () => {
    await releaseOffer(offer);
    await showOffer(frame.tabId);
  });
  if (latest.get(frame.tabId) !== submission) return;
  latest.delete(frame.tabId);
  await inOrder(() => Promise.all([failed && dropOffer(offer), noteOutcome(frame, failed)]));
}
