import { expect, test } from 'vitest';
import { notShownBy, suggestedAmong } from './who-is-shown';

const ana = {
  id: 'ana',
  name: 'Ana',
  username: 'ana@example.test',
  fingerprint: 'A1',
  keyState: 'pinned',
  suspended: false,
  groups: [],
};

test('a row stands for the recipient that it shows', () => {
  expect(notShownBy([ana], [{ ...ana, levels: [1] }])).toEqual([]);
});

test.each([
  { id: 'other' },
  { name: 'Eve' },
  { username: 'eve@example.test' },
  { fingerprint: 'B2' },
  { keyState: 'changed' },
  { suspended: true },
  { groups: ['Ops'] },
])('a recipient who differs from their row by %j is listed', (difference) => {
  const recipient = { ...ana, ...difference };
  expect(notShownBy([ana], [recipient])).toEqual([recipient]);
});

test('people and groups close to the user are suggested first', () => {
  const group = (id, ...members) => ({ id, members: members.map((id) => ({ id })) });
  const groups = [group('far', 'a'), group('further', 'b'), group('own', 'me', 'f')];
  const people = [...'abcdef'].map((id) => ({ id }));
  expect(suggestedAmong({ people, groups }, { groups }, 'me').map(({ id }) => id)).toEqual([...'fabc', 'own', 'far']);
});
