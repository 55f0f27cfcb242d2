import browser from 'webextension-polyfill';
import type { Management } from '../messages/management';
import type { ItemRow, SelectionView, Status, VaultStatus } from '../messages/views';
import { isTransient } from '../passbolt/transport';
import { fromProblem } from '../problems/errors';
import { OWNER, UPDATE } from '../rules/permission-levels';
import { type RowContext, rowOf } from '../search/rows';
import { accountLabel } from '../text/account-label';
import { catalogRecord } from '../vault/account/catalog';
import { creatableTypes, may, type Right, rightsOf } from '../vault/account/rights';
import type { Found } from '../vault/find/matching';
import { readManagement } from './management';
import { quickWaysOf } from './quick-unlock';
import { allAccounts, previewedVaults } from './vaults';
import { folderPaths } from '../vault/folders/folder-tree';
import type { Item } from '../vault/items/item';
import { ITEM_TYPES } from '../vault/items/types';
import { offlineChoiceRecord } from '../vault/read/offline-copies';
import { recoveryStanding } from '../vault/recovery/enrolment';
import { syncRecord, syncStatus } from '../vault/sync/sync-state';
import type { Vault } from '../vault/vault';

const MAX_PREVIEWED = 5;

export const rowContextOf = (vault: Vault): RowContext => ({
  account: vault.account.id,
  types: ITEM_TYPES,
  folderPaths: folderPaths(vault),
  showsFolders: may(vault, 'folders'),
  clockOffsetMs: vault.api.transport.clockOffsetMs,
});

export const toRow = ({ vault, item }: Found): ItemRow => rowOf(item, rowContextOf(vault));

export async function selectionView(vault: Vault, ids: string[]): Promise<SelectionView> {
  const items = ids.flatMap((id) => vault.index.get(id) ?? []);
  const offline = new Set((await offlineChoiceRecord(vault)).value.items);
  const count = (test: (item: Item) => boolean) => items.filter(test).length;
  return {
    rows: items.slice(0, MAX_PREVIEWED).map((item) => toRow({ vault, item })),
    total: items.length,
    favourites: count(({ favourite }) => favourite),
    owned: count(({ level }) => level === OWNER),
    writable: count(({ level }) => level >= UPDATE),
    legacy: count(({ type }) => type !== null && ITEM_TYPES[type].version === 4),
    keptOffline: count(({ id }) => offline.has(id)),
  };
}

export const nameWithUser = ({ name, username }: Item): string => (username ? `${name} (${username})` : name);

/** Tells an account from the others. Empty when there is only one. */
export function labelOf({ account }: Vault, vaults: Vault[]): string {
  return vaults.length > 1 ? accountLabel({ username: account.username, url: account.server.url }) : '';
}

export const revisionOf = (vault: Vault): string =>
  `${vault.keys.unlockedAt} ${vault.index.revision} ${syncRecord(vault).value.at}`;

function withheldBy({ allowExport, allowOfflineCopies }: Management): Partial<Record<Right, boolean>> {
  return { export: !allowExport, csvExport: !allowExport, offline: !allowOfflineCopies };
}

function vaultStatus(vault: Vault, management: Management): VaultStatus {
  const catalog = catalogRecord(vault).value;
  const { progress, problem } = syncStatus(vault);
  return {
    revision: revisionOf(vault),
    items: vault.index.size,
    syncedAt: syncRecord(vault).value.at,
    progress,
    problem,
    offline: problem !== null && isTransient(fromProblem(problem)),
    missing: catalog?.missing ?? [],
    diskFull: vault.store.isBehind,
    clockOffsetMs: vault.api.transport.clockOffsetMs,
    rights: rightsOf(catalog).filter((right) => !withheldBy(management)[right]),
    creatable: creatableTypes(catalog).map(({ kind }) => kind),
    owesEnrolment: Boolean(catalog?.policies.mfa?.mandatory && !catalog.me.mfa),
    recovery: recoveryStanding(catalog),
  };
}

export async function statusView(): Promise<Status> {
  const [accounts, unlocked, management, siteAccess] = await Promise.all([
    allAccounts(),
    previewedVaults(),
    readManagement(),
    browser.permissions.contains({ origins: ['https://*/*'] }),
  ]);
  const described = accounts.map(async (account) => {
    const { id, userId, name, username, server } = account;
    const vault = unlocked.find((open) => open.account.id === id);
    const quickWays = vault ? null : await quickWaysOf(account);
    return {
      id,
      userId,
      name,
      username,
      url: server.url,
      vault: vault ? vaultStatus(vault, management) : null,
      quickWays,
    };
  });
  return { siteAccess, accounts: await Promise.all(described) };
}
