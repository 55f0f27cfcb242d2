import { lazy } from '../async';
import { LatchkeyError, type Problem } from '../errors';
import type { ResourceBody } from '../passbolt/resources';
import { type RememberedDevice, Session, type Slot, type Tokens } from '../passbolt/session';
import { Transport, type Wire } from '../passbolt/transport';
import { parsePrivateKey, type PrivateKey } from '../pgp/keys';
import type { Item } from './items/item';
import type { Job } from './jobs/job';
import type { OfflineChoice } from './offline';
import { ItemIndex } from './store/item-index';
import type { Account, Catalog, Draft, GeneratedPassword, ItemNotes, Notes, SyncRecord } from './store/records';
import { Doc, SealedStore } from './store/sealed';
import type { Shelf } from './store/shelf';
import type { Pins } from './trust/pins';

/** What unlocking yields. It lives in memory alone. */
export interface UnlockedKeys {
  armoredPrivateKey: string;
  cacheKey: string;
  unlockedAt: number;
}

/** What a vault needs from the browser. */
export interface Platform {
  shelf: Shelf;
  wire: Wire;
  tokens: Slot<Tokens>;
  /** How long offline copies outlive the last contact, by the user's setting. */
  offlineDays(): Promise<number>;
  /** Changes the account, in place and on disk. */
  updateAccount(changes: Partial<Account>): Promise<void>;
  changed(): void;
}

/** A create that may have reached the server. */
export interface Intent {
  body: ResourceBody;
  /** Unix seconds by the server's clock, just before the first try. */
  since: number;
  /** The item, once it is known to have landed. */
  id?: string;
}

/** One unlocked account: its keys, its session and its records. The other modules act on it. */
export class Vault {
  readonly api: Session;
  readonly key: () => Promise<PrivateKey>;
  /** Why the last contact with the server failed. */
  problem: Problem | null = null;
  progress: { done: number; total: number } | null = null;
  /** Ids written from here since the running sync began. Its list is older than they are. */
  readonly written = new Set<string>();
  closed = false;

  readonly pins = this.lazyDoc<Pins>('pins', { people: {}, metadata: { current: null, retired: [] }, checked: [] });
  readonly drafts = this.lazyDoc<Record<string, Draft>>('drafts', {});
  readonly intents = this.lazyDoc<Record<string, Intent>>('intents', {});
  readonly generated = this.lazyDoc<GeneratedPassword[]>('generated', []);
  readonly offline = this.lazyDoc<OfflineChoice>('offline/choice', { items: [], folders: [] });
  readonly job = this.lazyDoc<Job | null>('job/state', null);

  private constructor(
    readonly account: Account,
    readonly keys: UnlockedKeys,
    readonly platform: Platform,
    readonly store: SealedStore,
    readonly index: ItemIndex,
    readonly notes: Doc<Notes>,
    readonly synced: Doc<SyncRecord>,
    readonly catalog: Doc<Catalog | null>,
  ) {
    this.key = lazy(() => parsePrivateKey(keys.armoredPrivateKey));
    const transport = new Transport(account.server.url, platform.wire, `${account.id}-${keys.unlockedAt}`);
    transport.clockOffsetMs = synced.value.clockOffsetMs;
    const device: Slot<RememberedDevice> = {
      get: async () => (await store.readCached<RememberedDevice | null>('device')) ?? undefined,
      set: (value) => store.write('device', value ?? null),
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

  /** Reads the disk and nothing else. */
  static async open(account: Account, keys: UnlockedKeys, platform: Platform): Promise<Vault> {
    const store = await SealedStore.open(platform.shelf, keys.cacheKey);
    const [index, notes, synced, catalog] = await Promise.all([
      ItemIndex.open(store),
      Doc.open<Notes>(store, 'notes', { items: {}, signatures: {} }),
      store.readCached<SyncRecord>('synced'),
      store.readCached<Catalog>('catalog'),
    ]);
    const never = { at: 0, peopleAt: 0, clockOffsetMs: 0 };
    const record = new Doc(store, 'synced', synced && catalog && index.whole ? synced : { ...never, ...synced, at: 0 });
    return new Vault(account, keys, platform, store, index, notes, record, new Doc(store, 'catalog', catalog ?? null));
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

  notesOn(id: string): Readonly<ItemNotes> {
    return this.notes.value.items[id] ?? {};
  }

  note(id: string, changes: ItemNotes): Promise<void> {
    this.notes.value.items[id] = { ...this.notesOn(id), ...changes };
    return this.notes.save();
  }

  /** Forgets at once. The promise ends when the server has been told. */
  close(): Promise<void> {
    this.closed = true;
    this.store.close();
    return this.api.close();
  }

  private lazyDoc<T>(name: string, initial: T): () => Promise<Doc<T>> {
    return lazy(() => Doc.open(this.store, name, initial));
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
