import { lazy } from '../../primitives/async';
import { LatchkeyError } from '../../problems/errors';
import { catalogRecord } from '../account/catalog';
import { SealedStore } from '../store/sealed';
import type { Shelf } from '../store/shelf';
import { perVault, Vault } from '../vault';

// What this device has replaced or deleted. A record's name says all that is needed to find it or to drop it, so that
// copies expire while the vault is locked too.

const PREFIX = 'undo/';
const KEPT_DAYS = 30;
const DAY_MS = 24 * 60 * 60 * 1000;

export interface VersionName {
  name: string;
  /** Of the item or folder. */
  id: string;
  kind: 'replaced' | 'item' | 'folder';
  at: number;
  /** Null for one that lasts until the lock. */
  until: number | null;
}

/** Ends the name of one that lasts until the lock, and tells it from those of an earlier unlock. */
const thisUnlock = ({ keys }: Vault): string => `lock-${keys.unlockedAt}/`;

async function namesOn(shelf: Shelf, id?: string): Promise<VersionName[]> {
  return (await shelf.names(id ? `${PREFIX}${id}/` : PREFIX)).map((name) => {
    const [, owner = '', kind, at, until] = name.split('/');
    return { name, id: owner, kind: kind as VersionName['kind'], at: Number(at), until: Number(until) || null };
  });
}

/** Its key is in memory alone, so the lock makes its records unreadable even if they are never deleted. */
const untilLockStore = perVault(({ platform }) =>
  lazy(async () => {
    const key = (await platform.untilLockKey.get()) ?? SealedStore.newCacheKey();
    await platform.untilLockKey.set(key);
    return SealedStore.open(platform.shelf, key);
  }),
);

async function storeFor(vault: Vault, { until }: Pick<VersionName, 'until'>): Promise<SealedStore> {
  if (vault.closed) throw new LatchkeyError('locked');
  return until ? vault.store : untilLockStore(vault)();
}

/** By the server's offline policy as it is now. */
function deadlineFor(vault: Vault, at: number): number | null {
  const policy = catalogRecord(vault).value?.policies.offline ?? 'off';
  const days = policy === 'off' ? 0 : Math.min(KEPT_DAYS, policy.data_retention_period ?? KEPT_DAYS);
  return days ? at + days * DAY_MS : null;
}

/** Null when they last until the lock. */
export function daysKept(vault: Vault): number | null {
  const deadline = deadlineFor(vault, 0);
  return deadline && deadline / DAY_MS;
}

export const keepsVersions = async (vault: Vault): Promise<boolean> => (await vault.platform.settings()).undoCopies;

/** Newest first. @param id only those of this item or folder. */
export async function listVersions(vault: Vault, id?: string): Promise<VersionName[]> {
  const isLive = ({ name, until }: VersionName) => (until ? until > Date.now() : name.endsWith(thisUnlock(vault)));
  return (await namesOn(vault.platform.shelf, id)).filter(isLive).sort((a, b) => b.at - a.at);
}

export const readVersion = async <T>(vault: Vault, version: VersionName): Promise<T | undefined> =>
  (await storeFor(vault, version)).readCached<T>(version.name);

export async function writeVersion(
  vault: Vault,
  id: string,
  kind: VersionName['kind'],
  value: unknown,
  at = Date.now(),
): Promise<string> {
  const until = deadlineFor(vault, at);
  const name = `${PREFIX}${id}/${kind}/${at}/${until ? `${until}/` : thisUnlock(vault)}`;
  await (await storeFor(vault, { until })).write(name, value);
  return name;
}

export const dropVersion = (vault: Vault, name: string): Promise<void> => vault.platform.shelf.clear(name);
export const dropVersionsOf = (vault: Vault, id: string): Promise<void> =>
  vault.platform.shelf.clear(`${PREFIX}${id}/`);
export const dropAllVersions = (shelf: Shelf): Promise<void> => shelf.clear(PREFIX);

/** Writes a version again, under another item or under the policy as it is now. */
export async function refileVersion(vault: Vault, version: VersionName, id = version.id): Promise<void> {
  const value = await readVersion(vault, version);
  const name = value && (await writeVersion(vault, id, version.kind, value, version.at));
  if (name !== version.name) await dropVersion(vault, version.name);
}

export const outlastsPolicy = (vault: Vault, { at, until }: VersionName): boolean =>
  until !== null && until > (deadlineFor(vault, at) ?? 0);

/** Needs no key. @returns whether any remain. */
export async function dropExpiredVersions(shelf: Shelf, locked: boolean): Promise<boolean> {
  const versions = await namesOn(shelf);
  const expired = versions.filter(({ until }) => (until ? until <= Date.now() : locked));
  for (const { name } of expired) await shelf.clear(name);
  return expired.length < versions.length;
}
