import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import { lazy } from '../../primitives/async';
import { LatchkeyError } from '../../problems/errors';
import type { Account } from '../../vault/account/account';
import { assertNotNewer, type Shelf, type Versioned } from '../../vault/store/shelf';

interface Schema extends DBSchema {
  accounts: { key: string; value: Account };
  /** Keyed `<account id>/<name>`. Settings are under `device/`. */
  records: { key: string; value: Versioned };
}

// IndexedDB belongs to the extension's origin, so unlike storage.local it is out of content scripts' reach.
const database = lazy(async () => {
  try {
    return await openDB<Schema>('latchkey', 1, {
      upgrade(db) {
        db.createObjectStore('accounts', { keyPath: 'id' });
        db.createObjectStore('records');
      },
    });
  } catch (error) {
    if (error instanceof DOMException && error.name === 'VersionError') throw new LatchkeyError('newerData');
    throw new LatchkeyError(import.meta.env.MODE === 'firefox' ? 'storageNeedsHistory' : 'storageFailed');
  }
});

async function writing(write: (db: IDBPDatabase<Schema>) => Promise<unknown>): Promise<void> {
  const db = await database();
  try {
    await write(db);
  } catch {
    // A full disk shows as a quota, an abort or an unknown error, by browser and by moment.
    throw new LatchkeyError('storageFailed');
  }
}

const startingWith = (prefix: string) => IDBKeyRange.bound(prefix, `${prefix}\uffff`);

export function shelfOf(owner: string): Shelf {
  return {
    get: async (name) => (await database()).get('records', `${owner}/${name}`),
    put: (name, record) => writing((db) => db.put('records', record, `${owner}/${name}`)),
    names: async (prefix) =>
      (await (await database()).getAllKeys('records', startingWith(`${owner}/${prefix}`))).map((key) =>
        key.slice(owner.length + 1),
      ),
    clear: async (prefix) => (await database()).delete('records', startingWith(`${owner}/${prefix}`)),
  };
}

export async function readAccounts(): Promise<Account[]> {
  const accounts = await (await database()).getAll('accounts');
  accounts.forEach(assertNotNewer);
  return accounts.sort((a, b) => a.username.localeCompare(b.username) || a.server.url.localeCompare(b.server.url));
}

/** Resolves when the account is really on disk: it holds the only copy of a new key. */
export const writeAccount = (account: Account): Promise<void> =>
  writing((db) => {
    const transaction = db.transaction('accounts', 'readwrite', { durability: 'strict' });
    return Promise.all([transaction.store.put(account), transaction.done]);
  });

export async function deleteAccount(id: string): Promise<void> {
  const transaction = (await database()).transaction(['accounts', 'records'], 'readwrite');
  await Promise.all([
    transaction.objectStore('accounts').delete(id),
    transaction.objectStore('records').delete(startingWith(`${id}/`)),
    transaction.done,
  ]);
}
