import type { Ref } from '../../messages/row';
import type { Payload } from '../../messages/table';
import type { Kept, OfferView } from '../../messages/views';
import { EncryptionKey, parsePublicKey } from '../../pgp/keys';
import { decrypt, encrypt } from '../../pgp/messages';
import { ignore, queue } from '../../primitives/async';
import { unique } from '../../primitives/collections';
import { Consent } from '../../problems/consent';
import { LatchkeyError } from '../../problems/errors';
import { fold } from '../../text/fold';
import type { Account } from '../../vault/account/account';
import { catalogRecord } from '../../vault/account/catalog';
import { creatableTypes } from '../../vault/account/rights';
import type { Place } from '../../vault/find/matching';
import { nameFromTitle } from '../../vault/logins/item-name';
import { lastFolderRecord, saveTypedLogin, writableFolders } from '../../vault/logins/save-login';
import type { TypedLogin } from '../../vault/logins/typed-login';
import { whatIsNew } from '../../vault/logins/what-is-new';
import type { Vault } from '../../vault/vault';
import { discardDraft } from '../../vault/write/drafts';
import { announceChange } from '../browser/lifetime';
import { memory } from '../browser/memory';
import { labelOf } from '../reply-views';
import { changeSettings, readSettings } from '../settings';
import { allAccounts, previewedVaults, unlockedVaults, vaultOf } from '../vaults';
import { folderOf } from './candidates';
import { type Frame, inPrivate, tell } from './frames';

/** A submitted login that waits for the user's answer. It outlives redirects, its tab and a lock. */
export interface Offer {
  id: string;
  tabId: number;
  place: Place;
  at: number;
  /** It shows nowhere while the site has yet to take the login. */
  heldUntil?: number;
  /** Tells a later try of the same login from another login. */
  username: string;
  privateWindow?: number;
  /** The login, encrypted to each account's key. */
  sealed: Record<string, string>;
}

/** With the page's title, and the other values that were typed in its form. */
type Offered = TypedLogin & { others: string[]; title: string };

export const MAX_HELD_MS = 25_000;
const MAX_OFFERS = 10;
/** After this it stops following the tab from page to page, and waits in the popup. */
const FOLLOW_MS = 2 * 60_000;

const stored = memory<Offer[]>('offers');
const declined = memory<string[]>('declinedOffers');
const inOrder = queue();

const offers = async (): Promise<Offer[]> => (await stored.get()) ?? [];
export const offerById = async (id: string) => (await offers()).find((offer) => offer.id === id);
export const followingOffers = async () => (await offers()).filter(({ at }) => Date.now() - at < FOLLOW_MS);

const isHeld = ({ heldUntil = 0 }: Offer): boolean => Date.now() < heldUntil;

function change(edit: (offers: Offer[]) => Offer[]): Promise<void> {
  return inOrder(async () => {
    await stored.set(edit(await offers()).slice(-MAX_OFFERS));
    announceChange();
  });
}

/** A save that did not go through leaves a draft. That of a locked account goes when it is unlocked. */
export async function discardDeclinedDrafts(): Promise<void> {
  const [ids = [], vaults, accounts] = await Promise.all([declined.get(), previewedVaults(), allAccounts()]);
  for (const vault of vaults) for (const id of ids) await discardDraft(vault, id);
  if (ids.length && vaults.length === accounts.length)
    await declined.set((await declined.get())?.filter((id) => !ids.includes(id)));
}

export async function dropOffersOfWindow(windowId: number): Promise<void> {
  for (const offer of await offers()) if (offer.privateWindow === windowId) await dropOffer(offer);
}

export async function dropOffer({ id, tabId }: Offer): Promise<void> {
  await change((all) => all.filter((offer) => offer.id !== id));
  await declined.set([...((await declined.get()) ?? []), id]);
  await discardDeclinedDrafts();
  await tell({ tabId, frameId: 0 }, 'closeOverlay', { id });
}

async function sealFor(account: Account, login: Offered): Promise<[string, string][]> {
  const key = await parsePublicKey(account.armoredPublicKey);
  const recipient = key && (await EncryptionKey.check(key, new Date(), account.username).catch(ignore));
  return recipient ? [[account.id, await encrypt(JSON.stringify(login), recipient, [])]] : [];
}

export async function unseal(offer: Offer, vaults: Vault[]): Promise<Offered | undefined> {
  const vault = vaults.find(({ account }) => offer.sealed[account.id]);
  if (!vault) return undefined;
  return JSON.parse((await decrypt(offer.sealed[vault.account.id] ?? '', await vault.key())).text) as Offered;
}

/** Null, and the offer is dropped, when the vault turns out to have the login already. */
export async function offerView(offer: Offer): Promise<OfferView | null> {
  const vaults = await unlockedVaults();
  const view = {
    id: offer.id,
    host: offer.place.page.host,
    locked: true,
    name: '',
    usernames: [],
    isUpdate: false,
    updates: [],
    accounts: [],
  };
  const login = await unseal(offer, vaults);
  if (!login) return view;
  const news = await whatIsNew(vaults, offer.place, login, inPrivate(offer));
  if (!news) return dropOffer(offer).then(() => null);
  const creating = vaults.filter((vault) =>
    creatableTypes(catalogRecord(vault).value).some(({ kind }) => kind === 'login'),
  );
  return {
    ...view,
    locked: false,
    name: nameFromTitle(login.title, offer.place.page),
    usernames: unique([login.username, ...login.others.map((other) => other.trim())]),
    isUpdate: news.isUpdate,
    updates: news.updates.map(({ vault, item }) => ({
      account: vault.account.id,
      id: item.id,
      name: item.name,
      username: item.username,
      folder: folderOf({ vault, item }),
      shared: item.personal !== true,
      accountLabel: labelOf(vault, vaults),
    })),
    accounts: await Promise.all(
      creating.map(async (vault) => {
        const [folders, last] = [writableFolders(vault), (await lastFolderRecord(vault)).value];
        const folderId = folders.find(({ id }) => id === last)?.id ?? null;
        return { id: vault.account.id, label: labelOf(vault, vaults), folders, folderId };
      }),
    ),
  };
}

export async function pendingOffers(): Promise<string[]> {
  const views = await Promise.all((await offers()).filter((offer) => !isHeld(offer)).map(offerView));
  return views.flatMap((view) => view?.id ?? []).reverse();
}

export async function showOffer(tabId: number): Promise<void> {
  const offer = (await followingOffers()).findLast((candidate) => candidate.tabId === tabId);
  if (offer && !isHeld(offer) && (await offerView(offer)))
    await tell({ tabId, frameId: 0 }, 'showOverlay', { id: offer.id, view: 'offer' });
}

/** Lets a held offer show, in the place of an earlier one for the same login. Any other waits in the popup. */
export async function releaseOffer({ id, tabId, place, username }: Offer): Promise<void> {
  for (const before of (await offers()).filter((other) => other.tabId === tabId && other.id !== id)) {
    const isSameLogin = before.place.page.domain === place.page.domain && before.username === username;
    await (isSameLogin ? dropOffer(before) : tell({ tabId, frameId: 0 }, 'closeOverlay', { id: before.id }));
  }
  await change((all) => all.map((offer) => (offer.id === id ? { ...offer, heldUntil: undefined } : offer)));
}

/** Keeps a login, unshown, in the place of any earlier try that the site has yet to take. */
export async function holdOffer({ tabId, place, privateWindow }: Frame, login: Offered): Promise<Offer | undefined> {
  const { offerToSave, neverSaveOn } = await readSettings();
  if (!offerToSave || neverSaveOn.includes(place.page.host)) return undefined;
  const sealed = await Promise.all((await allAccounts()).map((account) => sealFor(account, login)));
  if (!sealed.flat().length) return undefined;
  for (const before of await offers()) if (before.tabId === tabId && isHeld(before)) await dropOffer(before);
  const at = Date.now();
  const offer = {
    id: crypto.randomUUID(),
    tabId,
    place,
    privateWindow,
    at,
    username: fold(login.username),
    heldUntil: at + MAX_HELD_MS,
    sealed: Object.fromEntries(sealed.flat()),
  };
  await change((all) => [...all, offer]);
  return offer;
}

/** The vault of an item that the offer may write over. Throws for any other. */
export async function vaultToUpdate(offer: Offer, { account, id }: Ref): Promise<Vault> {
  const vault = await vaultOf(account);
  const login = await unseal(offer, await unlockedVaults());
  const news = login && (await whatIsNew([vault], offer.place, login, inPrivate(offer)));
  if (!news?.updates.some(({ item }) => item.id === id)) throw new LatchkeyError('noMatch');
  return vault;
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
    if (answer.id) await vaultToUpdate(offer, { account: answer.account, id: answer.id });
    const { id, undo } = await saveTypedLogin(
      vault,
      { draftId: offer.id, itemId: answer.id, name: answer.name, folderId: answer.folderId, site: offer.place.page },
      { ...login, username: answer.username },
      consent,
    );
    kept = { account: answer.account, id, name: vault.item(id).name, updated: Boolean(answer.id), undo };
  }
  await dropOffer(offer);
  return kept;
}
