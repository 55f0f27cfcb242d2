import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fold, foldedWords } from './fold';
import { matchesIn } from './matches';

const marked = (name, query) => matchesIn(name, foldedWords(query)).map((span) => name.slice(...span));

test.each([
  ['Postgres admin', 'ADM post', ['adm', 'Post']],
  ['Straße Cafe\u0301 😀x', 'strasse café x', ['Straße', 'Cafe\u0301', 'x']],
  ['a.b', '.', ['.']],
  ['Bank', ' ', []],
])('%j searched for %j has %j', (name, query, parts) => expect(marked(name, query)).toEqual(parts));

test('a word is marked wherever it stands, and nothing that does not hold it', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'S', 'ß', 'é', 'e\u0301', '😀', ' ', 'ﬁ') });
  fc.assert(
    fc.property(text, fc.stringMatching(/^[asefi]{1,2}$/), (name, word) => {
      const parts = marked(name, word);
      expect(parts).toHaveLength(fold(name).split(word).length - 1);
      for (const part of parts) expect(fold(part)).toContain(word);
    }),
  );
});
