import { expect, test } from 'vitest';
import { firstOf, reportOn } from './findings';

const item = (name, mark, found) => ({ row: { name }, mark, unfitKeys: [], problem: null, ...found });
const names = (group) => group.map(({ row }) => row.name).join('');
const ITEMS = [
  item('a', 'x'),
  item('b', 'y', { weak: true }),
  item('c', 'x'),
  item('d', 'y'),
  item('e', 'y'),
  item('f', 'z'),
  item('g', null),
  item('h', null),
];

test('each reused password is one group, and items without a password are in none', () => {
  expect(reportOn(ITEMS).groups.reused.map(names)).toEqual(['bde', 'ac']);
});

test('an item with two findings counts once against the total', () => {
  expect(reportOn(ITEMS)).toMatchObject({ total: 8, healthy: 3, groups: { expired: [] } });
});

test('a group that is cut short keeps its size', () => {
  const shown = firstOf(reportOn(ITEMS).groups.reused, 2);
  expect(shown.map(({ items, size }) => [names(items), size])).toEqual([['bd', 3]]);
});
