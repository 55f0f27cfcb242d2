import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyChanges, changesForMove, toPermissionChanges } from './changes';

const grants = (levels) => Object.entries(levels).map(([id, level]) => ({ aro: 'User', id, level }));
const anyGrants = fc.dictionary(fc.constantFrom('me', 'a', 'b', 'c'), fc.constantFrom(1, 7, 15)).map(grants);

test('a move drops what came from the old folder, and keeps what was given directly', () => {
  const current = grants({ me: 15, inherited: 7, direct: 1, raised: 15 });
  const changes = changesForMove(
    current,
    grants({ me: 15, inherited: 7, raised: 1 }),
    grants({ me: 7, newcomer: 1 }),
    'me',
  );
  expect(applyChanges(current, changes)).toEqual(grants({ direct: 1, raised: 15, newcomer: 1, me: 7 }));
});

test('after any move an owner remains, and the new folder’s people have at least its level', () => {
  fc.assert(
    fc.property(anyGrants, anyGrants, anyGrants, (others, from, to) => {
      const current = applyChanges(others, grants({ owner: 15 }));
      const after = applyChanges(current, changesForMove(current, [...from, ...grants({ owner: 15 })], to, 'me'));
      expect(after.some(({ level }) => level === 15)).toBe(true);
      for (const { id, level } of to)
        expect(after.find((grant) => grant.id === id).level).toBeGreaterThanOrEqual(level);
    }),
  );
});

test('changes that have landed ask for nothing more', () => {
  const current = [{ id: 'p', aro: 'User', aro_foreign_key: 'a', type: 7 }];
  expect(toPermissionChanges(current, grants({ a: 7, gone: 0 }), 'Resource', 'r')).toEqual([]);
  expect(toPermissionChanges(current, grants({ a: 0 }), 'Resource', 'r')).toEqual([{ id: 'p', delete: true }]);
});
