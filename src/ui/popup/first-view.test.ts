import { expect, test, vi } from 'vitest';
import { FIRST_VIEWS, pageKey } from '../../messages/popup-feed';
import { firstViews } from './first-view';

function readWith(until) {
  vi.stubGlobal('chrome', { storage: { session: { get: async () => ({ [FIRST_VIEWS]: { until } }) } } });
  return firstViews();
}

test('a prepared view is not shown once the vault is due to lock', async () => {
  expect(await readWith(Date.now() - 1)).toBeUndefined();
  expect(await readWith(Date.now() + 60_000)).toBeDefined();
  expect(await readWith(null)).toBeDefined();
});

test('it stands for one origin and path', () => {
  const keys = [
    'https://a.test/x?1',
    'https://a.test/x#2',
    'https://a.test/y',
    'http://a.test/x',
    'about:blank',
    '',
  ].map(pageKey);
  expect(keys.map((key) => keys.indexOf(key))).toEqual([0, 0, 2, 3, 4, 4]);
});
