import { expect, test } from 'vitest';
import { Aliases } from './aliases';
import { cookieDifferences, differences } from './compare';

test.each([
  [{ a: 1 }, {}],
  [{}, { a: 1 }],
  [{ a: null }, { a: 'text' }],
  [{ a: true }, { a: false }],
  [{ slug: 'totp' }, { slug: 'v5-note' }],
  [{ a: '2026-01-01T00:00:00+00:00' }, { a: '2026-01-01T00:00:00.000Z' }],
  [[{ a: 1 }], []],
  [[{ a: 1 }], [{ a: '1' }]],
])('%j differs from %j', (recorded, actual) => {
  expect(differences(recorded, actual, 'reply')).toHaveLength(1);
});

test('other text and the order of rows may differ, and ids are learnt', () => {
  const [aliases, id] = [new Aliases(), crypto.randomUUID()];
  const actual = [{ name: 'b' }, { name: 'a', id: 'ours', note: 'other' }];
  expect(differences([{ name: 'a', id, note: 'one' }], actual, 'reply', aliases)).toEqual([]);
  expect(aliases.translate(`/x/${id}.json`)).toBe('/x/ours.json');
});

test('cookies may differ in value but not in attributes', () => {
  expect(cookieDifferences(['a=1; secure'], ['a=2; secure'], new Aliases())).toEqual([]);
  expect(cookieDifferences(['a=1; secure'], ['a=1'], new Aliases())).toHaveLength(1);
});
