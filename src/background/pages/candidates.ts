import { type Found, itemsFor, type Match } from '../../vault/find/matching';
import { folderPaths } from '../../vault/folders/folder-tree';
import { namingOf } from '../../vault/logins/named-account';
import { Vault } from '../../vault/vault';
import { rolesToFill } from './fill';
import type { FillTarget } from './frames';

export type Candidate = Found & { match: Match; /** How surely the page names its username. */ naming: number };

export const folderOf = ({ vault, item }: Found): string =>
  folderPaths(vault)
    .get(item.folderId ?? '')
    ?.join(' / ') ?? '';

/** The items that can fill a form: first the account that the page names or that was just typed, then by address. */
export function candidatesFor(vaults: Vault[], target: FillTarget, typed: string): Candidate[] {
  const { named, text, roles } = target.form;
  const hints = {
    named,
    text: roles.includes('current-password') ? text : '',
    typed: roles.includes('username') ? '' : typed,
  };
  return itemsFor(vaults, target.place)
    .filter(({ item }) => rolesToFill(item, target).length)
    .map((found) => ({ ...found, naming: namingOf(found.item.username, hints) }))
    .sort((a, b) => b.naming - a.naming);
}
