import type { CreateOptions } from '../../passkeys/options';
import { UPDATE } from '../../rules/permission-levels';
import { fold } from '../../text/fold';
import { catalogRecord } from '../account/catalog';
import { itemsFor, type Place } from '../find/matching';
import type { Item } from '../items/item';
import { holds } from '../items/types';
import type { Vault } from '../vault';
import { findPasskeys } from './find';

/** Where a new passkey can go. */
export interface Home {
  vault: Vault;
  /** Null for a new login. */
  item: Item | null;
  hasPasskey: boolean;
}

/** Only a v5 item has custom fields. */
export function canCreateHome(vault: Vault): boolean {
  const policies = catalogRecord(vault).value?.policies;
  return Boolean(policies?.types.allow_creation_of_v5_resources && policies.resourceTypes.includes('v5-default'));
}

const canTakePasskey = ({ type, level }: Item): boolean =>
  level >= UPDATE && holds(type, 'password') && holds(type, 'fields');

/** The first is the one to suggest: this account's login, unless that would share a passkey for the first time. */
export function homesFor(vaults: Vault[], { rpId, user }: CreateOptions, place: Place): Home[] {
  const withPasskey = findPasskeys(vaults, rpId);
  const logins = [...withPasskey, ...itemsFor(vaults, place)]
    .filter(({ item }, at, all) => canTakePasskey(item) && all.findIndex((other) => other.item.id === item.id) === at)
    .map(({ vault, item }) => ({ vault, item, hasPasskey: withPasskey.some((found) => found.item.id === item.id) }));
  const suggested = logins.filter(
    ({ item, hasPasskey }) => fold(item.username) === fold(user.name) && (item.personal || hasPasskey),
  );
  return [
    ...suggested,
    ...vaults.filter(canCreateHome).map((vault) => ({ vault, item: null, hasPasskey: false })),
    ...logins.filter((login) => !suggested.includes(login)),
  ];
}
