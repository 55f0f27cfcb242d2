import browser from 'webextension-polyfill';
import type { Tokens } from '../passbolt/session';
import { ignore, lazy, queue } from '../primitives/async';
import { hasCode, LatchkeyError } from '../problems/errors';
import type { Account } from '../vault/account/account';
import { protectedKeyOf, unlockAccount } from '../vault/account/account-keys';
import { loadIndex, loadSites, openVault, READ_AT_UNLOCK } from '../vault/account/open-vault';
import type { Opened } from '../vault/quick-unlock/wrapped-keys';
import { type ReadingAhead, readingAhead } from '../vault/store/read-ahead';
import { dropExpiredVersions } from '../vault/undo/shelf-of-versions';
import { type Platform, type UnlockedKeys, Vault } from '../vault/vault';
import { clearClipboard } from './browser/clipboard';
import { deleteAccount, readAccounts, shelfOf, writeAccount } from './browser/database';
import { announce, announceChange, inBackground } from './browser/lifetime';
import { forget, memory, WHILE_UNLOCKED } from './browser/memory';
import { dropAllCookieRules, wire } from './browser/wire';
import { readSettings } from './settings';

export const LOCK_ALARM = 'lock';

const accountPrefix = (id: string) => `${WHILE_UNLOCKED}account/${id}/`;
/** It goes at the next lock, or with the account. */
export const accountMemory = <T>(id: string, name: string) => memory<T>(accountPrefix(id) + name);
const keysOf = (id: string) => accountMemory<UnlockedKeys>(id, 'keys');
const lastUse = memory<number>(`${WHILE_UNLOCKED}lastUse`);

/** Locking, unlocking and removing take turns, so that none can undo another. */
const inOrder = queue();
const listeners: (() => void)[] = [];

/** Called after a lock, an unlock or a change to any vault. */
export const onVaultsChanged = (listener: () => void): void => void listeners.push(listener);

const slowUnlocks = new Map<string, AbortController>();

/** For an unlock that is too slow to take its turn. A lock aborts it, as does the account's unlock, removal or next try. */
export function startSlowUnlock(accountId: string): AbortSignal {
  const controller = new AbortController();
  slowUnlocks.get(accountId)?.abort();
  slowUnlocks.set(accountId, controller);
  return controller.signal;
}

function changed(): void {
  announceChange();
  for (const listener of listeners) listener();
}

/** Each writes the whole account, and would otherwise undo another that is still on its way to the disk. */
const inOrderOfUpdates = queue();

export function updateAccount(account: Account, changes: Partial<Account>): Promise<void> {
  return inOrderOfUpdates(async () => {
    if (!(await state()).accounts.includes(account)) throw new LatchkeyError('locked');
    await writeAccount({ ...account, ...changes });
    Object.assign(account, changes);
    changed();
  });
}

const shelves = new WeakMap<Account, ReadingAhead>();

function shelfFor(account: Account): ReadingAhead {
  const shelf = shelves.get(account) ?? readingAhead(shelfOf(account.id));
  shelves.set(account, shelf);
  return shelf;
}

function openInBrowser(account: Account, keys: UnlockedKeys): Promise<Vault> {
  const platform: Platform = {
    shelf: shelfFor(account),
    wire,
    tokens: accountMemory<Tokens>(account.id, 'tokens'),
    untilLockKey: accountMemory<string>(account.id, 'untilLockKey'),
    settings: readSettings,
    updateAccount: (changes) => updateAccount(account, changes),
    changed,
  };
  return openVault(account, keys, platform);
}

/** Rebuilt from storage each time the worker starts. */
const state = lazy(async () => {
  const [accounts, usedAt = 0] = await Promise.all([readAccounts(), lastUse.get()]);
  const opened = await Promise.all(
    accounts.map(async (account) => {
      const keys = await keysOf(account.id).get();
      return keys ? [await openInBrowser(account, keys)] : [];
    }),
  );
  if (!opened.flat().length) await dropAllCookieRules();
  return { accounts, usedAt, vaults: opened.flat() };
});

export const allAccounts = async (): Promise<Account[]> => (await state()).accounts;

export async function accountById(id: string): Promise<Account> {
  const account = (await allAccounts()).find((candidate) => candidate.id === id);
  if (!account) throw new LatchkeyError('notFound');
  return account;
}

export async function lockDeadline(): Promise<number> {
  const [{ usedAt }, { lockAfterMinutes }] = await Promise.all([state(), readSettings()]);
  return lockAfterMinutes ? usedAt + lockAfterMinutes * 60_000 : Infinity;
}

const isOpen = ({ closed }: Vault): boolean => !closed;

/**
 * The only way to an unlocked vault. The deadline is checked here, as an alarm can come late. Of a large index, only
 * the suggested items and those of `domains` need be there.
 */
export async function previewedVaults(domains: string[] = []): Promise<Vault[]> {
  const held = await state();
  if (held.vaults.length && Date.now() >= (await lockDeadline())) await lock();
  const { vaults } = held;
  await Promise.all(vaults.map((vault) => loadSites(vault, domains)));
  return vaults.filter(isOpen);
}

/** With the whole index. */
export async function unlockedVaults(): Promise<Vault[]> {
  const vaults = await previewedVaults();
  await Promise.all(vaults.map(loadIndex));
  return vaults.filter(isOpen);
}

/** Runs `work` only if a vault is open, and never during a lock, which would then miss what it stores. */
export const whileUnlocked = (work: () => Promise<void>): Promise<void> =>
  inOrder(async () => ((await state()).vaults.length ? work() : undefined));

export async function vaultOf(accountId: string): Promise<Vault> {
  const vault = (await unlockedVaults()).find(({ account }) => account.id === accountId);
  if (!vault) throw new LatchkeyError('locked');
  return vault;
}

export async function armLockAlarm(): Promise<void> {
  const when = await lockDeadline();
  if (Number.isFinite(when) && (await previewedVaults()).length) await browser.alarms.create(LOCK_ALARM, { when });
  else await browser.alarms.clear(LOCK_ALARM);
}

async function restartIdleTime(): Promise<void> {
  const held = await state();
  held.usedAt = Date.now();
  await lastUse.set(held.usedAt);
  inBackground(armLockAlarm());
}

/** Only the user's own actions count: nothing that a page can cause may keep the vault open. */
export async function noteUse(): Promise<void> {
  if ((await previewedVaults()).length) await restartIdleTime();
}

async function hold(account: Account, keys: UnlockedKeys): Promise<Vault> {
  const held = await state();
  const vault = await openInBrowser(account, keys);
  await restartIdleTime();
  await keysOf(account.id).set(keys);
  slowUnlocks.get(account.id)?.abort();
  held.vaults = held.accounts.flatMap((known) => [...held.vaults, vault].find((open) => open.account === known) ?? []);
  inBackground(armLockAlarm());
  changed();
  return vault;
}

async function lockedAccounts(): Promise<Account[]> {
  const { accounts, vaults } = await state();
  return accounts.filter((account) => !vaults.some((vault) => vault.account === account));
}

/** Does the part of an unlock that needs no passphrase. */
export async function prepareUnlock(): Promise<void> {
  for (const account of await lockedAccounts()) {
    await protectedKeyOf(account);
    shelfFor(account).readAhead(READ_AT_UNLOCK);
  }
}

/** One passphrase opens every locked account that it fits. */
export function unlock(passphrase: string): Promise<void> {
  return unlockWith(async (locked) => {
    const opened: Opened[] = [];
    const failures: unknown[] = [];
    for (const account of locked) {
      await unlockAccount(account, passphrase).then(
        (keys) => opened.push([account, keys]),
        (error: unknown) => failures.push(error),
      );
    }
    if (opened.length) return opened;
    throw failures.find((error) => !hasCode(error, 'wrongPassphrase')) ?? failures[0];
  });
}

/**
 * Holds the locked accounts among those that `open` has keys for, and fails only if it can hold none. A lock that comes
 * meanwhile waits, and wins.
 */
export async function unlockWith(open: (locked: Account[]) => Promise<Opened[]>): Promise<void> {
  await previewedVaults();
  await inOrder(async () => {
    const locked = await lockedAccounts();
    if (!locked.length) return;
    const opened = (await open(locked)).filter(([account]) => locked.includes(account));
    const failures: unknown[] = [];
    for (const [account, keys] of opened) await hold(account, keys).catch((error: unknown) => failures.push(error));
    if (failures.length && failures.length === opened.length) throw failures[0];
  });
}

export function lock(): Promise<void> {
  return inOrder(async () => {
    const held = await state();
    for (const slow of slowUnlocks.values()) slow.abort();
    const closing = held.vaults.splice(0);
    for (const vault of closing) inBackground(vault.close());
    await forget(WHILE_UNLOCKED);
    for (const { account } of closing) inBackground(dropExpiredVersions(shelfOf(account.id), true));
    await Promise.all([browser.alarms.clear(LOCK_ALARM), clearClipboard().catch(ignore)]);
    // The engine keeps the subject of the last regular expression that matched, which may have been a secret.
    /./.test('-');
    // Pages reload on this, which a set-up in progress should be spared.
    if (closing.length) announce('locked');
    changed();
  });
}

export function addAccount(account: Account, keys: UnlockedKeys): Promise<Vault> {
  return inOrder(async () => {
    const held = await state();
    if (held.accounts.some(({ userId, server }) => userId === account.userId && server.url === account.server.url)) {
      throw new LatchkeyError('alreadyConnected');
    }
    await writeAccount(account);
    held.accounts = [...held.accounts, account];
    return hold(account, keys);
  });
}

export function removeAccount(id: string): Promise<void> {
  return inOrder(async () => {
    const held = await state();
    slowUnlocks.get(id)?.abort();
    const vault = held.vaults.find(({ account }) => account.id === id);
    held.vaults = held.vaults.filter((other) => other !== vault);
    held.accounts = held.accounts.filter((account) => account.id !== id);
    if (vault) inBackground(vault.close());
    await Promise.all([forget(accountPrefix(id)), deleteAccount(id)]);
    changed();
  });
}
