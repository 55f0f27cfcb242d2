import type { Runtime } from 'webextension-polyfill';
import type { FieldRole } from '../../forms/detect/index';
import type { FillValues, FormReport } from '../../messages/page-requests';
import type { Ref } from '../../messages/row';
import type { Payload } from '../../messages/table';
import { ignore } from '../../primitives/async';
import { sameJson, unique } from '../../primitives/collections';
import { Consent } from '../../problems/consent';
import { hasCode, LatchkeyError } from '../../problems/errors';
import { givesCodes } from '../../text/totp';
import { checkFill, type Choice } from '../../vault/find/fill-check';
import { isForeignFrame, matchItem } from '../../vault/find/matching';
import type { Item } from '../../vault/items/item';
import { type AcceptedOrigin, notesOn, notesRecord } from '../../vault/items/item-notes';
import { codeAt } from '../../vault/items/totp';
import { holds } from '../../vault/items/types';
import { valuesForOthers } from '../../vault/logins/other-inputs';
import { openItem } from '../../vault/read/open-item';
import type { Vault } from '../../vault/vault';
import { inBackground } from '../browser/lifetime';
import { tabMemory } from '../browser/memory';
import { noteItemUse } from '../item-use';
import { vaultOf } from '../vaults';
import { type FillTarget, frameOf, inPrivate, surveyTab, tell } from './frames';
import { select } from './selection';

/** A login that was chosen on one step of a form, and is still wanted on the next ones. */
export interface Carried extends Ref {
  username: string;
  origin: string;
  top: string;
  /** What is still to be filled unasked, each once. */
  owed: FieldRole[];
  /** It was opened from Latchkey, so its code is filled too, and its steps may be sent. */
  launched: boolean;
  until: number;
}

export const STEPS: FieldRole[] = ['username', 'current-password', 'totp'];
const CARRY_MS = 3 * 60_000;

export const carriedIn = (tabId: number) => tabMemory<Carried>(tabId, 'carried');

const deliveries = new Set<{ target: FillTarget; values: Promise<FillValues> }>();

/** Hands values over only to the document that was judged, with the form still posting where it did. */
export async function claimFill(
  { document, actions }: Payload<'claimFill'>,
  sender: Runtime.MessageSender,
): Promise<FillValues | null> {
  const frame = frameOf(sender);
  for (const delivery of deliveries) {
    const { target, values } = delivery;
    const sameFrame = frame?.tabId === target.tabId && frame.frameId === target.frameId;
    if (!sameFrame || frame.place.page.origin !== target.place.page.origin || document !== target.document) continue;
    deliveries.delete(delivery);
    return sameJson(actions, target.form.actions) ? values : null;
  }
  return null;
}

/**
 * Nothing is pushed into a frame, which may have navigated. It is told to ask, and is judged as it asks. The answer
 * waits for `values`, and can reach that one document alone.
 */
export async function deliver(target: FillTarget, values: Promise<FillValues>): Promise<FieldRole[]> {
  values.catch(ignore);
  const delivery = { target, values };
  deliveries.add(delivery);
  const filled = await tell(target, 'collect', {}, values).finally(() => deliveries.delete(delivery));
  // A failure to get the values is the better explanation.
  await values;
  if (!Array.isArray(filled) || !filled.length) throw new LatchkeyError('pageChanged');
  return filled;
}

/** The roles of this form that the item has something for. */
export function rolesToFill({ type, username }: Item, { form }: FillTarget): FieldRole[] {
  const offered = {
    username: Boolean(username),
    'current-password': holds(type, 'password'),
    totp: holds(type, 'totp'),
    'new-password': false,
  };
  return form.kind === 'signup' ? [] : form.roles.filter((role) => offered[role]);
}

async function valuesFor(
  vault: Vault,
  id: string,
  form: FormReport,
  roles: FieldRole[],
  consent: Consent,
  traceless: boolean,
): Promise<FillValues> {
  const { content } = await openItem(vault, id, 'fill', consent, traceless);
  const others = valuesForOthers(form.others, content, form.text);
  const isAnswered = form.others.some(({ secondary }, position) => secondary && others[position]);
  // Boxes for single characters get those alone.
  const wantsPassword = form.password === 'whole' || (form.password === 'secondary' && !isAnswered);
  const all: Partial<Record<FieldRole, string>> = {
    username: content.username,
    'current-password': wantsPassword ? content.password : '',
  };
  // A key that gives no codes is an error only where the code is all that is asked.
  if (content.totp && roles.includes('totp') && (givesCodes(content.totp) || roles.length === 1))
    all.totp = codeAt(content.totp, vault.now());
  const values = Object.fromEntries(roles.flatMap((role) => (all[role] ? [[role, all[role]]] : [])));
  if (!Object.keys(values).length && !others.some(Boolean)) throw new LatchkeyError('nothingToFill', content.name);
  return { ...values, others };
}

/** Noted before the fill, as the page may move to its next step the moment that it is filled. */
function noteFill(vault: Vault, id: string, acceptance: AcceptedOrigin | null): void {
  const others =
    notesOn(vault, id).accepted?.filter(({ origin, top }) => origin !== acceptance?.origin || top !== acceptance.top) ??
    [];
  noteItemUse(vault, id, acceptance ? { accepted: [...others, acceptance] } : {});
}

export async function fillTarget(
  { account, id }: Ref,
  target: FillTarget,
  choice: Choice,
  consent: Consent,
  { launched = false, submit = false } = {},
): Promise<void> {
  const vault = await vaultOf(account);
  const judge = () => {
    const check = checkFill(vault.item(id), notesOn(vault, id), target.place, target.form.actions, choice);
    consent.require(check.concerns);
    return check;
  };
  judge();
  const { name, username } = vault.item(id);
  const roles = rolesToFill(vault.item(id), target);
  if (!roles.length) throw new LatchkeyError('nothingToFill', name);
  const { page, top } = target.place;
  const later = STEPS.slice(STEPS.findLastIndex((role) => roles.includes(role)) + 1);
  const owed = later.filter((role) => role !== 'totp' || (launched && holds(vault.item(id).type, 'totp')));
  const carried = {
    account,
    id,
    username,
    origin: page.origin,
    top: top.domain,
    owed,
    launched,
    until: Date.now() + CARRY_MS,
  };

  let noted: Promise<unknown> | undefined;
  const values = valuesFor(vault, id, target.form, roles, consent, inPrivate(target)).then((read) => {
    // Opening the item has brought its addresses up to date.
    const { acceptance } = judge();
    if (vault.closed) throw new LatchkeyError('locked');
    if (!inPrivate(target)) noteFill(vault, id, acceptance);
    noted = Promise.all([
      carriedIn(target.tabId).set(roles.includes('totp') ? undefined : carried),
      // A shortcut has made its selection already, and a later press may have moved it on.
      choice.by !== 'shortcut' && select(target.tabId, { account, id }, top.origin),
    ]);
    return { ...read, unwatched: launched, submit };
  });
  const filled = await deliver(target, values);
  await Promise.all([noted, notesRecord(vault).save()]);
  // The page redrew its password field on getting the name. The content script reports the new one.
  const isRedrawn = (await values)['current-password'] && !filled.includes('current-password');
  const stillOwed: FieldRole[] = isRedrawn ? ['current-password', ...owed] : owed;
  if (isRedrawn) await carriedIn(target.tabId).set({ ...carried, owed: stillOwed });
  if (stillOwed.length) inBackground(tell(target, 'awaitStep', { roles: stillOwed }));
}

/** The forms as the popup found them on opening, which spares its fill a second look. */
let lastSeen: { tabId: number; targets: FillTarget[] } | undefined;

/** The addresses of the tab's inner frames that hold a form. */
export async function frameSites(tabId: number): Promise<string[]> {
  const targets = await surveyTab(tabId);
  lastSeen = { tabId, targets };
  return unique(targets.flatMap(({ frameId, place }) => (frameId ? place.page.origin + place.page.path : [])));
}

/** For the popup: finds the frame that the item is for. Only with `anyway` may that be one that it does not match. */
export async function fillTab({ tabId, shown, anyway, ...ref }: Payload<'fill'>, consent: Consent): Promise<void> {
  const vault = await vaultOf(ref.account);
  const item = vault.item(ref.id);
  const fillable = (target: FillTarget) => rolesToFill(item, target).length > 0;
  const matching = (target: FillTarget) =>
    fillable(target) && matchItem(item, notesOn(vault, item.id), target.place) !== null;
  const choice = { by: 'popup', shown, anyway } as const;
  const known = lastSeen?.tabId === tabId ? lastSeen.targets.find(matching) : undefined;
  lastSeen = undefined;
  try {
    if (known) return await fillTarget(ref, known, choice, consent);
  } catch (error) {
    if (!hasCode(error, 'pageChanged')) throw error;
  }
  const targets = await surveyTab(tabId, { enough: matching });
  const target =
    targets.find(matching) ??
    (anyway ? targets.find((other) => fillable(other) && !isForeignFrame(other.place)) : undefined);
  if (!target)
    throw targets.some(fillable) ? new LatchkeyError('notForThisSite', item.name) : new LatchkeyError('noForm');
  await fillTarget(ref, target, choice, consent);
}
