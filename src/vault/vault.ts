import type { SettingsInForce } from '../messages/management';
import { type RememberedDevice, Session, type Slot, type Tokens } from '../passbolt/session';
import { Transport, type Wire } from '../passbolt/transport';
import { parsePrivateKey, type PrivateKey } from '../pgp/keys';
import { lazy } from '../primitives/async';
import { LatchkeyError } from '../problems/errors';
import type { Account } from './account/account';
import type { Item } from './items/item';
import { ItemIndex } from './store/item-index';
import { Doc, SealedStore } from './store/sealed';
import type { Shelf } from './store/shelf';

/** What unlocking yields. It lives in memory alone. */
export interface UnlockedKeys {
  armoredPrivateKey: string;
  cacheKey: string;

  unlockedAt: number;
  /** A PIN, an authenticator or single sign-on gave them. */
  withoutPassphrase?: true;
  /** Single sign-on gave them, whose provider may have asked the user nothing. */
  unverified?: true;
}

/** What a vault needs from the browser. */
export interface Platform {
  shelf: Shelf;
  wire: Wire;
  tokens: Slot<Tokens>;
  /** Holds a key for what must not outlast the lock. */
  untilLockKey: Slot<string>;
  settings(): Promise<SettingsInForce>;
  /** Changes the account, in place and on disk. */
  updateAccount(changes: Partial<Account>): Promise<void>;
  changed(): void;
}

/** One unlocked account: its keys, session, store and index. The other modules act on it, and own their records. */
export class Vault {
  readonly api: Session;
  readonly key: () => Promise<PrivateKey>;

  private readonly closing = new AbortController();

  readonly index: ItemIndex;

  /** `openVault` makes one that has read the disk. */
  constructor(
    readonly account: Account,
    readonly keys: UnlockedKeys,
    readonly platform: Platform,
    readonly store: SealedStore,
  ) {
    this.index = new ItemIndex(store);
    this.key = lazy(() => parsePrivateKey(keys.armoredPrivateKey));
    const transport = new Transport(account.server.url, platform.wire, `${account.id}-${keys.unlockedAt}`);

    const device: Slot<RememberedDevice> = {
      get: async () => (await store.readCached<RememberedDevice | null>('device')) ?? undefined,
      set: async (value) => void (await store.writeWhenPossible('device', () => value ?? null)),
    };
    const identity = {
      accountId: account.id,
      userId: account.userId,
      key: this.key,
      get server() {
        return account.server;
      },
    };
    this.api = new Session(transport, identity, { tokens: platform.tokens, device });
  }

  /** By the server's clock. */
  now(): Date {
    return this.api.transport.now();
  }

  item(id: string): Item {
    const item = this.index.get(id);
    if (!item) throw new LatchkeyError('notFound');
    return item;
  }

  /** Aborts at a lock, or when the account is removed. */
  get signal(): AbortSignal {
    return this.closing.signal;
  }

  get closed(): boolean {
    return this.signal.aborted;
  }

  /** Forgets at once. The promise ends when the server has been told. */
  close(): Promise<void> {
    this.closing.abort();
    this.store.close();
    return this.api.close();
  }
}

/** Memory that a module keeps for each vault, and that goes when the vault does. */
export function perVault<T>(make: (vault: Vault) => T): (vault: Vault) => T {
  const made = new WeakMap<Vault, T>();
  return (vault) => {
    if (!made.has(vault)) made.set(vault, make(vault));
    return made.get(vault) as T;
  };
}

/** A module's record, read from the disk when it is first needed. */
export function lazyRecord<T>(name: string, initial: () => T): (vault: Vault) => Promise<Doc<T>> {
  const loader = perVault(({ store }) => lazy(() => new Doc(store, name, initial()).load()));
  return (vault) => loader(vault)();
}

/** A module's record that is needed without waiting. `openVault` must load it. */
export function residentRecord<T>(name: string, initial: () => T) {
  return Object.assign(
    perVault(({ store }) => new Doc(store, name, initial())),
    { recordName: name },
  );
}
