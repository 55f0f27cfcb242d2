import fc from 'fast-check';
import { expect, test } from 'vitest';
import { normalizeEmail, parseUserId } from './user-id';

test.each([
  ['Sample (work (old)) <A@Example.test>', { name: 'Sample', comment: 'work (old)', email: 'a@example.test' }],
  ['"User, Sample" <a@example.test>', { name: 'User, Sample', email: 'a@example.test' }],
  ['<a@example.test>', { email: 'a@example.test' }],
  ['a@bücher.test', { email: 'a@xn--bcher-kva.test' }],
  ['Backups <https://example.test/a>', { name: 'Backups', uri: 'https://example.test/a' }],
  ['ssh://git@example.test', { uri: 'ssh://git@example.test' }],
  ['Sample <not an address>', { name: 'Sample <not an address>' }],
  ['', {}],
])('%j is split', (text, parts) => expect(parseUserId(text)).toStrictEqual(parts));

test('the parts of a conventional ID come back', () => {
  const words = fc.stringMatching(/^[A-Za-zé]{1,9}( [A-Za-z.]{1,9})?$/);
  fc.assert(
    fc.property(words, words, fc.emailAddress(), (name, comment, email) => {
      expect(parseUserId(`${name} (${comment}) <${email.toUpperCase()}>`)).toEqual({ name, comment, email });
    }),
  );
});

test('a domain is never shortened to another one', () => {
  expect(normalizeEmail('a@example.test/é')).toBe('a@example.test/é');
});
