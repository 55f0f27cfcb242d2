import { toServerDate } from '../../passbolt/envelope';
import { isExpired } from '../../rules/item-state';
import { catalogRecord } from '../account/catalog';
import { may } from '../account/rights';
import type { Content } from '../items/content';
import { Vault } from '../vault';

// The server enforces none of its expiry policy, so it holds only through these.

const DAY_MS = 24 * 60 * 60_000;

const timeOf = (date: string | null): number => (date === null ? Infinity : Date.parse(date));
const earlierOf = (a: string | null, b: string | null): string | null => (timeOf(a) <= timeOf(b) ? a : b);

function policyOf(vault: Vault) {
  const { automatic_update: isAutomatic, default_expiry_period: days } =
    catalogRecord(vault).value?.policies.expiry ?? {};
  return {
    isAutomatic,
    due: isAutomatic && days ? toServerDate(new Date(vault.now().getTime() + days * DAY_MS)) : null,
    isBinding: may(vault, 'expiry') && !may(vault, 'expiryDates'),
  };
}

/** @param asked a date from the editor, an imported file or a restored item. */
export function expiryOfNew(vault: Vault, asked: string | null): string | null {
  const { due, isBinding } = policyOf(vault);
  return isBinding ? earlierOf(asked, due) : (asked ?? due);
}

/** A new password starts a new period. Where the policy binds, nothing else can put a date off. */
export function expiryAfterEdit(vault: Vault, before: Content, after: Content): string | null {
  const { isAutomatic, due, isBinding } = policyOf(vault);
  const isRenewed = isAutomatic && after.password !== before.password;
  if (after.expires !== before.expires)
    return isBinding ? earlierOf(after.expires, isRenewed ? due : before.expires) : after.expires;
  if (!isRenewed) return after.expires;
  return due ?? (isBinding || isExpired(before, vault.now().getTime()) ? null : after.expires);
}
