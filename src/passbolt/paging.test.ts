import fc from 'fast-check';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { LatchkeyError } from '../problems/errors';
import { Pager } from './paging';

const LIST = { rows: v.array(v.any()), path: '/list.json' };
const rowsOf = (length) => Array.from({ length }, (_, id) => ({ id: `${id}` }));

/** @param shape may change a page's rows, or throw. */
function serverOf(rows, shape = (page) => page) {
  const limits = [];
  const send = async ({ query: { page, limit } }) => {
    limits.push(limit);
    const body = shape(rows.slice((page - 1) * limit, page * limit), { page, limit });
    return { header: { pagination: { count: rows.length } }, body };
  };
  return { send, limits };
}

test('every row comes, whichever page the server first fails under', async () => {
  const failures = [
    new LatchkeyError('serverError', '500'),
    new LatchkeyError('proxyError', '504'),
    new LatchkeyError('timeout'),
  ];
  await fc.assert(
    fc.asyncProperty(
      fc.nat(12_000),
      fc.integer({ min: 80, max: 6000 }),
      fc.nat(2),
      fc.constantFrom(...failures),
      async (length, most, spared, failure) => {
        const api = serverOf(rowsOf(length), (page) => {
          if (page.length > most && api.limits.length > spared) throw failure;
          return page;
        });
        const pager = new Pager(api, LIST);
        expect((await pager.all()).length).toBe(length);
        expect(pager.complete).toBe(true);
        expect(api.limits.every((limit) => limit <= 5000)).toBe(true);
      },
    ),
    { numRuns: 30 },
  );
});

test('a server that fails under any page is given up on, and a refusal is not tried again', async () => {
  const failing = (error) =>
    serverOf([], () => {
      throw error;
    });
  const [broken, refusing] = [
    failing(new LatchkeyError('serverError', '500')),
    failing(new LatchkeyError('proxyError', '403')),
  ];
  for (const api of [broken, refusing]) await expect(new Pager(api, LIST).all()).rejects.toThrow();
  expect([broken.limits, refusing.limits]).toEqual([[5000, 2500, 1250, 625, 312, 156, 78], [5000]]);
});

test('a row that slips between pages is found by cutting the pages elsewhere', async () => {
  const rows = rowsOf(10_001);
  const api = serverOf(rows, (body, { page, limit }) => (page === 2 && limit === 5000 ? body.with(0, rows[0]) : body));
  expect(await new Pager(api, LIST).all()).toHaveLength(rows.length);
  expect(api.limits).toEqual([5000, 5000, 5000, 4350, 4350, 4350]);
});

test('rows are given while their page downloads, and a page that breaks off fails the download', async () => {
  let breakOff;
  const send = ({ onRows }) => {
    onRows([{ id: 'a' }], { pagination: { count: 2 } });
    return new Promise((_, reject) => (breakOff = reject));
  };
  const batches = new Pager({ send }, LIST).batches();
  expect((await batches.next()).value).toEqual({ rows: [{ id: 'a' }], total: 2 });
  breakOff(new Error('cut'));
  await expect(batches.next()).rejects.toThrow('cut');
});
