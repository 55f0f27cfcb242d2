import fc from 'fast-check';
import { expect, test } from 'vitest';
import { splitByMatches } from './matches';

test.each([
  ['Postgres admin', 'ADM post', '[Post]gres [adm]in'],
  ['Straße Cafe\u0301 😀x', 'strasse café x', '[Straße] [Cafe\u0301] 😀[x]'],
  ['a.b', '.', 'a[.]b'],
  ['Bank', ' ', 'Bank'],
])('%j searched for %j is %j', (name, query, marked) => {
  const runs = splitByMatches(name, query).map(({ text, matches }) => (matches ? `[${text}]` : text));
  expect(runs.join('')).toBe(marked);
});

test('no text is lost or added', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), fc.string({ maxLength: 2 }), (name, query) => {
      expect(
        splitByMatches(name, query)
          .map(({ text }) => text)
          .join(''),
      ).toBe(name);
    }),
  );
});
