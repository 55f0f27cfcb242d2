/** Everything that the extension keeps on disk, as JSON. Bytes are written as `{ base64 }`. */
export const dumpStorage = ({ control }) =>
  control.evaluate(async () => {
    const result = (request) => new Promise((done) => (request.onsuccess = () => done(request.result)));
    const database = await result(indexedDB.open('latchkey'));
    const read = (store, method) => result(database.transaction(store).objectStore(store)[method]());
    const [accounts, keys, records] = await Promise.all([
      read('accounts', 'getAll'),
      read('records', 'getAllKeys'),
      read('records', 'getAll'),
    ]);
    database.close();
    const encode = (_, value) =>
      value instanceof ArrayBuffer || value instanceof Uint8Array
        ? { base64: btoa(String.fromCharCode(...new Uint8Array(value))) }
        : value;
    return JSON.parse(
      JSON.stringify({ accounts, records: Object.fromEntries(keys.map((key, at) => [key, records[at]])) }, encode),
    );
  });

/** Writes a dump into a database of format 1, and restarts the worker so that it reads it. */
export async function restoreStorage(device, dump) {
  await device.control.evaluate(async (text) => {
    const { accounts, records } = JSON.parse(text, (_, value) =>
      value?.base64 ? Uint8Array.from(atob(value.base64), (unit) => unit.charCodeAt(0)) : value,
    );
    const database = await new Promise(
      (done) => (indexedDB.open('latchkey', 1).onsuccess = ({ target }) => done(target.result)),
    );
    const transaction = database.transaction(['accounts', 'records'], 'readwrite');
    for (const account of accounts) transaction.objectStore('accounts').put(account);
    for (const [key, record] of Object.entries(records)) transaction.objectStore('records').put(record, key);
    await new Promise((done) => (transaction.oncomplete = done));
    database.close();
  }, JSON.stringify(dump));
  await device.stopWorker();
}
