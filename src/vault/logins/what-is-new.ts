import { ignore } from '../../primitives/async';
import { unique } from '../../primitives/collections';
import { UPDATE } from '../../rules/permission-levels';
import { fold } from '../../text/fold';
import { type Found, itemsFor, type Place } from '../find/matching';
import { compareMatches } from '../find/sites';
import { addNotes, notesOn } from '../items/item-notes';
import { holds } from '../items/types';
import { openMany, passwordNote } from '../read/open-item';
import { Vault } from '../vault';
import { isAboutAnother } from './named-account';
import type { TypedLogin } from './typed-login';

/** Each of these may cost a logged read, so a site with very many items is not searched to the end. */
const MAX_COMPARED = 5;

/** Asks the keyed hash from the item's last use, and reads the secret only without one. False if it cannot be read. */
async function passwordTest(
  { vault, item }: Found,
  traceless: boolean,
): Promise<(password: string) => Promise<boolean>> {
  if (notesOn(vault, item.id).password?.modified !== item.modified) {
    const [read] = (await openMany(vault, [item.id]).catch(ignore)) ?? [];
    if (!read || !('opened' in read)) return async () => false;
    if (traceless) return async (password) => read.opened.content.password === password;
    await addNotes(vault, item.id, {
      password: await passwordNote(vault, read.opened.item, read.opened.content.password),
    });
  }
  return async (password) =>
    notesOn(vault, item.id).password?.hash === (await passwordNote(vault, item, password)).hash;
}

/** Some sites take a one-time code in the password's field, before or after it. */
function withoutCode(password: string): string[] {
  const codes = [/[, ]?\d{6}$/, /\d{6}$/, /\d{8}$/, /^\d{6}/, /,?[cbdefghijklnrtuv]{44}$/];
  return unique(codes.map((code) => password.replace(code, ''))).filter((rest) => rest && rest !== password);
}

export interface News {
  /** The items that it could update, the likeliest first. */
  updates: Found[];
  /** Whether the first is surely the same login. A wrong update costs a password, and a wrong new item nothing. */
  isUpdate: boolean;
}

/** Null when the vaults already have this login. */
export async function whatIsNew(
  vaults: Vault[],
  place: Place,
  typed: TypedLogin,
  traceless: boolean,
): Promise<News | null> {
  const username = fold(typed.username.trim());
  const logins = itemsFor(vaults, place).filter(({ item }) => holds(item.type, 'password'));
  const sameUser = logins.filter(({ item }) => !username || fold(item.username.trim()) === username);
  const candidates = (sameUser.length ? sameUser : logins.filter(({ item }) => !item.username)).slice(0, MAX_COMPARED);
  const readings = [typed.password, ...(typed.isFresh ? [] : withoutCode(typed.password))];
  const hadOldPassword: Found[] = [];
  for (const found of candidates) {
    const has = await passwordTest(found, traceless);
    for (const reading of readings) if (await has(reading)) return null;
    if (typed.oldPassword && (await has(typed.oldPassword))) hadOldPassword.push(found);
  }
  const mayUpdate = ({ item }: Found) => item.level >= UPDATE;
  if (hadOldPassword.length) {
    const updates = hadOldPassword.filter(mayUpdate);

    // An administrator confirms another's new password with their own, which looks just like an old one.
    const isOwn = updates.every(({ item }) => !isAboutAnother(typed.heading ?? '', item.username));
    return { updates, isUpdate: updates.length === 1 && isOwn && !typed.secondary };
  }
  const updates = candidates.filter(mayUpdate);
  const [first, second] = updates;
  const isSameApp = first?.match.rank === 1 && first.match.commonPath >= 0;
  const isAlone = !first || !second || compareMatches(first.match, second.match) < 0;
  return { updates, isUpdate: username !== '' && sameUser.length > 0 && isSameApp && isAlone && !typed.secondary };
}
