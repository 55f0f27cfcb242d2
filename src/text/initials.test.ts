import { expect, test } from 'vitest';
import { initialsOf } from './initials';

test('initials are those of the first and the last word', () => {
  const names = ['Sample van der User', 'élodie (support)', 'user@example.test', ' - '];
  expect(names.map(initialsOf)).toEqual(['SU', 'ÉS', 'U', '?']);
});
