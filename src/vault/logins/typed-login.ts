import type { FieldRole, FormKind } from '../../forms/detect/index';
import { ignore } from '../../primitives/async';
import { Consent } from '../../problems/consent';
import { LatchkeyError } from '../../problems/errors';
import { UPDATE } from '../../rules/permission-levels';
import { fold } from '../../text/fold';
import { catalogRecord } from '../account/catalog';
import { creatableTypes } from '../account/rights';
import { type Found, itemsFor, type Place } from '../find/matching';
import type { Site } from '../find/sites';
import { EMPTY_CONTENT } from '../items/content';
import { addNotes, notesOn } from '../items/item-notes';
import { holds } from '../items/types';
import { openItem, openMany, passwordNote } from '../read/open-item';
import type { Vault } from '../vault';
import type { Draft } from '../write/drafts';
import { type Saved, saveDraft } from '../write/save-draft';

/** What a person submitted in a login, sign-up or change-password form. */
export interface TypedLogin {
  username: string;
  password: string;
  /** From a change-password form. */
  oldPassword: string;
}

export interface FieldValue {
  role: FieldRole;
  value: string;
  /** The input's type. */
  type: string;
  shown: boolean;
}

function valuesOf(fields: FieldValue[], role: FieldRole): string[] {
  const ofRole = fields.filter((field) => field.role === role);
  // A text twin that stands in for a hidden masked field holds its own label, not the password.
  const hasTwin = ofRole.some(({ type, shown }) => type === 'password' && !shown);
  const real = ofRole.filter(({ value, type }) => value && (!hasTwin || type === 'password'));
  // A hidden field beside a visible one is the page's own bookkeeping.
  const shown = real.filter((field) => field.shown);
  return (shown.length ? shown : real).map(({ value }) => value);
}

/** Null when there is nothing worth saving, or the site will refuse the form anyway. */
export function loginIn(kind: FormKind, fields: FieldValue[]): TypedLogin | null {
  const [username = ''] = valuesOf(fields, 'username');
  const [current = ''] = valuesOf(fields, 'current-password');
  const [fresh = '', ...repeats] = valuesOf(fields, 'new-password');
  const password = fresh || (kind === 'login' ? current : '');
  if (repeats.some((repeat) => repeat !== fresh) || !(username || password)) return null;
  return { username: username.trim(), password, oldPassword: fresh ? current : '' };
}

/** Each of these may cost a logged read, so a site with very many items is not searched to the end. */
const MAX_COMPARED = 5;

/** Asks the keyed hash from the item's last use, and reads the secret only without one. False if it cannot be read. */
async function hasPassword({ vault, item }: Found, password: string, traceless: boolean): Promise<boolean> {
  if (notesOn(vault, item.id).password?.modified !== item.modified) {
    const [read] = (await openMany(vault, [item.id]).catch(ignore)) ?? [];
    if (!read || !('opened' in read)) return false;
    if (traceless) return read.opened.content.password === password;
    await addNotes(vault, item.id, {
      password: await passwordNote(vault, read.opened.item, read.opened.content.password),
    });
  }
  return notesOn(vault, item.id).password?.hash === (await passwordNote(vault, item, password)).hash;
}

/** Null when the vaults already have this login. Otherwise the items that it could update, the likeliest first. */
export async function whatIsNew(
  vaults: Vault[],
  place: Place,
  typed: TypedLogin,
  traceless: boolean,
): Promise<Found[] | null> {
  const username = fold(typed.username.trim());
  const logins = itemsFor(vaults, place).filter(({ item }) => holds(item.type, 'password'));
  const sameUser = logins.filter(({ item }) => !username || fold(item.username.trim()) === username);
  const candidates = (sameUser.length ? sameUser : logins.filter(({ item }) => !item.username)).slice(0, MAX_COMPARED);
  const hadOldPassword: Found[] = [];
  for (const found of candidates) {
    if (await hasPassword(found, typed.password, traceless)) return null;
    if (typed.oldPassword && (await hasPassword(found, typed.oldPassword, traceless))) hadOldPassword.push(found);
  }
  return (hadOldPassword.length ? hadOldPassword : candidates).filter(({ item }) => item.level >= UPDATE);
}

/** Goes through a draft, so that a save that fails loses nothing and one that is repeated doubles nothing. */
export async function saveTypedLogin(
  vault: Vault,
  { draftId, itemId, site }: { draftId: string; itemId: string | null; site: Site },
  { username, password }: TypedLogin,
  consent: Consent,
): Promise<Saved> {
  let draft: Pick<Draft, 'type' | 'content' | 'base'>;
  if (itemId) {
    const { type, content } = await openItem(vault, itemId, 'write', consent);
    draft = { type, base: content, content: { ...content, username: content.username || username, password } };
  } else {
    const type = creatableTypes(catalogRecord(vault).value).find(({ kind }) => kind === 'login')?.type;
    if (!type) throw new LatchkeyError('cannotCreate');
    draft = {
      type,
      base: null,
      content: { ...EMPTY_CONTENT, name: site.host, username, password, uris: [site.origin] },
    };
  }
  const saved = await saveDraft(vault, { id: draftId, itemId, folderId: null, fromOffer: true, ...draft }, consent);
  if (saved.clash) throw new LatchkeyError('conflict');
  return saved;
}
