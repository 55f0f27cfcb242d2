import type { Payload } from '../../messages/table';
import type { Kept, OfferView } from '../../messages/views';
import { EncryptionKey, parsePublicKey } from '../../pgp/keys';
import { decrypt, encrypt } from '../../pgp/messages';
import { ignore, queue } from '../../primitives/async';
import { unique } from '../../primitives/collections';
import { Consent } from '../../problems/consent';
import { LatchkeyError } from '../../problems/errors';
import type { Account } from '../../vault/account/account';
import { catalogRecord } from '../../vault/account/catalog';
import { creatableTypes } from '../../vault/account/rights';
import type { Place } from '../../vault/find/matching';
import { saveTypedLogin, type TypedLogin, whatIsNew } from '../../vault/logins/typed-login';
import type { Vault } from '../../vault/vault';
import { discardDraft } from '../../vault/write/drafts';
import { announceChange } from '../browser/lifetime';
import { memory } from '../browser/memory';
import { labelOf, nameWithUser } from '../reply-views';
import { changeSettings, readSettings } from '../settings';
import { allAccounts, unlockedVaults, vaultOf } from '../vaults';
import { type Frame, inPrivate, tell } from './frames';

/** A submitted login that waits for the user's answer. It outlives redirects, its tab and a lock. */
interface Offer {
  id: string;
  tabId: number;
  place: Place;
  at: number;
  privateWindow?: number;
  /** The login, encrypted to each account's key. */
  sealed: Record<string, string>;
}

const MAX_OFFERS = 10;
/** After this it stops following the tab from page to page, and waits in the popup. */
const FOLLOW_MS = 2 * 60_000;
/** Enter, a click and the form's own event can each report the same submission, within this time. */
const ECHO_MS = 1500;
const STEP_MS = 10 * 60_000;

const stored = memory<Offer[]>('offers');
const declined = memory<string[]>('declinedOffers');
const inOrder = queue();
const submissions = queue();

const offers = async (): Promise<Offer[]> => (await stored.get()) ?? [];
export const offerById = async (id: string) => (await offers()).find((offer) => offer.id === id);
export const followingOffers = async () => (await offers()).filter(({ at }) => Date.now() - at < FOLLOW_MS);

/** The name typed on an earlier step of a login. */
export const earlierStepIn = (tabId: number) =>
  memory<{ domain: string; username: string; at: number }>(`step/${tabId}`);

function change(edit: (offers: Offer[]) => Offer[]): Promise<void> {
  return inOrder(async () => {
    await stored.set(edit(await offers()).slice(-MAX_OFFERS));
    announceChange();
  });
}

/** A save that did not go through leaves a draft. That of a locked account goes when it is unlocked. */
export async function discardDeclinedDrafts(): Promise<void> {
  const [ids = [], vaults, accounts] = await Promise.all([declined.get(), unlockedVaults(), allAccounts()]);
  for (const vault of vaults) for (const id of ids) await discardDraft(vault, id);
  if (ids.length && vaults.length === accounts.length)
    await declined.set((await declined.get())?.filter((id) => !ids.includes(id)));
}

export async function dropOffersOfWindow(windowId: number): Promise<void> {
  for (const offer of await offers()) if (offer.privateWindow === windowId) await dropOffer(offer);
}

async function dropOffer({ id, tabId }: Offer): Promise<void> {
  await change((all) => all.filter((offer) => offer.id !== id));
  await declined.set([...((await declined.get()) ?? []), id]);
  await discardDeclinedDrafts();
  await tell({ tabId, frameId: 0 }, 'closeOverlay', { id });
}

async function sealFor(account: Account, login: TypedLogin): Promise<[string, string][]> {
  const key = await parsePublicKey(account.armoredPublicKey);
  const recipient = key && (await EncryptionKey.check(key, new Date(), account.username).catch(ignore));
  return recipient ? [[account.id, await encrypt(JSON.stringify(login), recipient, [])]] : [];
}

async function unseal(offer: Offer, vaults: Vault[]): Promise<TypedLogin | undefined> {
  const vault = vaults.find(({ account }) => offer.sealed[account.id]);
  if (!vault) return undefined;
  return JSON.parse((await decrypt(offer.sealed[vault.account.id] ?? '', await vault.key())).text) as TypedLogin;
}

/** Null, and the offer is dropped, when the vault turns out to have the login already. */
export async function offerView(offer: Offer): Promise<OfferView | null> {
  const vaults = await unlockedVaults();
  const view = { id: offer.id, host: offer.place.page.host, locked: true, username: '', updates: [], accounts: [] };
  const login = await unseal(offer, vaults);
  if (!login) return view;
  const updates = await whatIsNew(vaults, offer.place, login, inPrivate(offer));
  if (!updates) return dropOffer(offer).then(() => null);
  const creating = vaults.filter((vault) =>
    creatableTypes(catalogRecord(vault).value).some(({ kind }) => kind === 'login'),
  );
  return {
    ...view,
    locked: false,
    username: login.username,
    updates: updates.map(({ vault, item }) => ({
      account: vault.account.id,
      id: item.id,
      name: nameWithUser(item),
      accountLabel: labelOf(vault, vaults),
    })),
    accounts: creating.map((vault) => ({ id: vault.account.id, label: labelOf(vault, vaults) })),
  };
}

export async function pendingOffers(): Promise<string[]> {
  const views = await Promise.all((await offers()).map(offerView));
  return views.flatMap((view) => view?.id ?? []).reverse();
}

export async function showOffer(tabId: number): Promise<void> {
  const offer = (await followingOffers()).findLast((candidate) => candidate.tabId === tabId);
  if (offer && (await offerView(offer)))
    await tell({ tabId, frameId: 0 }, 'showOverlay', { id: offer.id, view: 'offer' });
}

export const noteSubmission = (frame: Frame, typed: TypedLogin) => submissions(() => addOffer(frame, typed));

/** @returns whether there is now an offer to show. */
async function addOffer({ tabId, place, privateWindow }: Frame, typed: TypedLogin): Promise<boolean> {
  const { offerToSave, neverSaveOn } = await readSettings();
  if (!offerToSave || neverSaveOn.includes(place.page.host)) return false;
  const { domain } = place.page;
  if (!typed.password) {
    await earlierStepIn(tabId).set({ domain, username: typed.username, at: Date.now() });
    return false;
  }
  const step = await earlierStepIn(tabId).get();
  const username = typed.username || (step?.domain === domain && Date.now() - step.at < STEP_MS ? step.username : '');
  const sealed = await Promise.all((await allAccounts()).map((account) => sealFor(account, { ...typed, username })));
  if (!sealed.flat().length) return false;
  const before = (await offers()).find(
    (other) => other.tabId === tabId && other.place.page.origin === place.page.origin,
  );
  const isEcho = before && Date.now() - before.at < ECHO_MS;
  if (before && !isEcho) await dropOffer(before);
  const id = isEcho ? before.id : crypto.randomUUID();
  const offer = { id, tabId, place, privateWindow, at: Date.now(), sealed: Object.fromEntries(sealed.flat()) };
  await change((all) => [...all.filter((other) => other.id !== id), offer]);
  return true;
}

export async function answerOffer(
  offer: Offer,
  answer: Exclude<Payload<'answerOffer'>['answer'], 'unlock'>,
  consent: Consent,
): Promise<Kept | undefined> {
  let kept: Kept | undefined;
  if (answer === 'never') {
    // The form's host, not that of the page where the redirects ended.
    await changeSettings(({ neverSaveOn }) => ({ neverSaveOn: unique([...neverSaveOn, offer.place.page.host]) }));
  } else if (answer !== 'dismiss') {
    const vault = await vaultOf(answer.account);
    const login = await unseal(offer, await unlockedVaults());
    if (!login) throw new LatchkeyError('locked');
    const allowed = (await whatIsNew([vault], offer.place, login, inPrivate(offer))) ?? [];
    if (answer.id && !allowed.some(({ item }) => item.id === answer.id)) throw new LatchkeyError('noMatch');
    const { id, undo } = await saveTypedLogin(
      vault,
      { draftId: offer.id, itemId: answer.id, site: offer.place.page },
      { ...login, username: answer.username },
      consent,
    );
    kept = { account: answer.account, id, name: vault.item(id).name, updated: Boolean(answer.id), undo };
  }
  await dropOffer(offer);
  return kept;
}
