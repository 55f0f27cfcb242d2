import { expect, test } from 'vitest';
import { SealedStore } from './sealed';

async function open() {
  const records = new Map();
  const shelf = { get: async (name) => records.get(name), put: async (name, record) => records.set(name, record) };
  return { records, store: await SealedStore.open(shelf, SealedStore.newCacheKey()) };
}

test('one record cannot stand in for another', async () => {
  const { records, store } = await open();
  await store.write('drafts', { text: 'marker' });
  expect(Buffer.from(records.get('drafts').data).includes('marker')).toBe(false);
  records.set('pins', records.get('drafts'));
  await expect(store.read('pins')).rejects.toThrow('damagedData');
  expect(await store.readCached('pins')).toBeUndefined();
});

test('a closed store writes nothing', async () => {
  const { records, store } = await open();
  const writing = store.write('late', 1);
  store.close();
  await expect(writing).rejects.toThrow('locked');
  expect(records.size).toBe(0);
});
