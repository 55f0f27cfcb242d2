import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LatchkeyError } from '../../problems/errors';
import { sampleId, sampleItem } from '../../search/testing/items';
import { memoryShelf } from '../testing/memory-shelf';
import { ItemIndex, PREVIEW_FROM } from './item-index';
import { SealedStore } from './sealed';

const newStore = () => SealedStore.open(memoryShelf(), SealedStore.newCacheKey());
const byId = (items) => [...items].sort((a, b) => (a.id < b.id ? -1 : 1));
const numbered = (number, members) => sampleItem({ id: sampleId(number, number % 16), ...members });

async function previewOf(store) {
  const index = new ItemIndex(store);
  return { index, isPreviewed: await index.loadPreview(() => index.prominent(2)) };
}

async function wholeOf(store) {
  const { index } = await previewOf(store);
  await index.loadWhole();
  return index;
}

async function largeIndex() {
  const store = await newStore();
  const index = await wholeOf(store);
  for (let number = 0; number < PREVIEW_FROM; number++)
    index.put(
      numbered(number, {
        domains: `site${number}.test shared${number % 100}.test`,
        modified: number,
        favourite: number === 7,
      }),
    );
  await index.save();
  return { store, index };
}

async function previewedOn(store, domain) {
  const { index, isPreviewed } = await previewOf(store);
  return isPreviewed && (await index.loadSite(domain)) && byId(index.onDomain(domain));
}

test('after any changes, searches and restarts, it holds what a map would', async () => {
  const text = fc
    .string({ unit: 'binary', maxLength: 8 })
    .map((letters) => `\ufeff\ud800${letters}`.slice(letters.length % 3));
  const members = fc.record(
    {
      name: text,
      description: text,
      uris: fc.array(text, { maxLength: 2 }),
      domains: fc.constantFrom('', 'a.test', 'ba.test', 'b.test a.test'),
      folderId: fc.constantFrom(null, 'one', 'two'),
      favourite: fc.boolean(),
      colour: fc.constant('#123456'),
    },
    { requiredKeys: [] },
  );
  const step = fc.tuple(
    fc.constantFrom('put', 'put', 'put', 'remove', 'search', 'save', 'restart'),
    fc.nat(40),
    members,
  );
  const holds = async (steps) => {
    const store = await newStore();
    const model = new Map();
    let index = await wholeOf(store);
    for (const [action, number, given] of steps) {
      const item = numbered(number, given);
      if (action === 'put') index.put(model.set(item.id, item).get(item.id));
      if (action === 'remove' && model.delete(item.id)) index.remove(item.id);
      if (action === 'search') expect(index.ids().sort()).toEqual([...model.keys()].sort());
      if (action === 'save' || action === 'restart') await index.save();
      if (action === 'restart') index = await wholeOf(store);
      expect(index.get(item.id)).toEqual(model.get(item.id));
    }
    expect([index.size, byId(index.all())]).toEqual([model.size, byId(model.values())]);
    expect(byId(index.onDomain('a.test'))).toEqual(
      byId(model.values()).filter(({ domains }) => domains.includes('a.test')),
    );
  };
  await fc.assert(fc.asyncProperty(fc.array(step, { maxLength: 60, size: 'max' }), holds), { numRuns: 25 });
});

test("a large index shows a site's items and the prominent ones without its tables", async () => {
  const { store, index } = await largeIndex();
  await store.shelf.clear('items/');
  const { index: preview } = await previewOf(store);
  expect([preview.size, preview.prominent(2).map(({ modified }) => modified)]).toEqual([PREVIEW_FROM, [7, 999, 998]]);
  expect(await previewedOn(store, 'shared5.test')).toEqual(byId(index.onDomain('shared5.test')));
  expect(() => preview.all()).toThrow('unexpected');
});

test('the preview follows each change, and goes with a half-done save or a vault that has shrunk', async () => {
  const { store } = await largeIndex();
  const index = await wholeOf(store);
  index.put(numbered(5, { domains: 'moved.test' }));
  await index.save();
  expect(await previewedOn(store, 'site5.test')).toEqual([]);
  expect(await previewedOn(store, 'moved.test')).toHaveLength(1);

  index.put(numbered(6, { domains: 'moved.test' }));
  await index.checkpoint();
  expect(await previewedOn(store, 'moved.test')).toBe(false);
  const restarted = await wholeOf(store);
  await restarted.save();
  expect(await previewedOn(store, 'moved.test')).toHaveLength(2);

  restarted.remove(numbered(6).id);
  await restarted.checkpoint();
  await (await wholeOf(store)).save();
  expect(await store.shelf.names('preview/')).toEqual([]);
});

test('the front is renewed on request', async () => {
  const { store } = await largeIndex();
  const index = new ItemIndex(store);
  await index.loadPreview(() => [index.get(numbered(3).id)]);
  await index.loadWhole();
  await index.renewFront();
  expect((await previewOf(store)).index.prominent(2)).toMatchObject([{ modified: 3 }]);
});

test('the lists of format 1 are read, and go only once their tables are on disk', async () => {
  const store = await newStore();
  const items = Array.from({ length: 16 }, (_, number) => numbered(number, { name: `Item ${number}` }));
  for (const item of items) await store.write(`index/${item.id[0]}`, [item]);
  const { put } = store.shelf;
  store.shelf.put = (name, record) =>
    name === 'items/9' ? Promise.reject(new LatchkeyError('storageFailed')) : put(name, record);
  const index = await wholeOf(store);
  await index.save();
  expect([index.isSaved, (await wholeOf(store)).all()]).toEqual([false, items]);
  store.shelf.put = put;
  await index.save();
  expect([await store.shelf.names('index/'), (await wholeOf(store)).all()]).toEqual([[], items]);
});
