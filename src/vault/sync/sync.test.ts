import { expect, test } from 'vitest';
import { rooted } from '../folders/folder-tree';
import { downloadRows } from './download';
import { bundleText, parseBundle } from './session-keys';

test('a row that slips between pages is fetched after all', async () => {
  const rows = Array.from({ length: 40_001 }, () => ({ id: crypto.randomUUID() }));
  const api = {
    async send({ query: { page, limit } }) {
      const body = page ? rows.slice((page - 1) * limit, page * limit) : rows;
      return { header: { pagination: { count: rows.length } }, body: page === 2 ? body.with(0, rows[0]) : body };
    },
  };
  const seen = new Set();
  for await (const batch of downloadRows(api, false)) for (const { id } of batch.rows) seen.add(id);
  expect(seen.size).toBe(rows.length);
});

test('rows are given while their page downloads, and a page that breaks off fails the download', async () => {
  const header = { pagination: { count: 2 } };
  const row = { id: crypto.randomUUID() };
  let breakOff;
  const send = ({ onRows }) => {
    onRows([row], header);
    return new Promise((_, reject) => (breakOff = reject));
  };
  const batches = downloadRows({ send }, false);
  expect((await batches.next()).value).toMatchObject({ rows: [row], total: 2 });
  breakOff(new Error('cut'));
  await expect(batches.next()).rejects.toThrow('cut');
});

test('a bundle keeps within its budget, from the front', () => {
  const entries = ['a', 'b', 'c'].map((id) => ({ foreign_model: 'Resource', foreign_id: id, session_key: '9:00' }));
  expect(parseBundle(bundleText(entries, 150))).toEqual(entries.slice(0, 2));
});

test('folders in a cycle, or under an unknown parent, go to the top', () => {
  const parents = { a: 'b', b: 'a', c: 'missing', d: 'c' };
  const folders = rooted(Object.entries(parents).map(([id, parentId]) => ({ id, parentId })));
  expect(folders.map(({ parentId }) => parentId)).toEqual([null, null, null, 'c']);
});
