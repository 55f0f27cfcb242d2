import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyEdit, looksMasked } from './edits';

const anEdit = fc.record({
  at: fc.nat(20),
  removed: fc.nat(3),
  inserted: fc.string({ maxLength: 3 }),
  backwards: fc.boolean(),
});

test.each([
  ['bullets', (text) => '•'.repeat(text.length)],
  ['capitals', (text) => text.toUpperCase()],
  ['the text itself', (text) => text],
])('any run of edits gives the text that was meant, under a page that shows %s', (_, shown) => {
  const property = fc.property(fc.array(anEdit, { maxLength: 20 }), (edits) => {
    let [meant, tracked] = ['', ''];
    for (const { at, removed, inserted, backwards } of edits) {
      const from = Math.min(at, meant.length);
      const to = Math.min(from + removed, meant.length);
      const before = shown(meant);
      const after = before.slice(0, from) + inserted + before.slice(to);
      // Backspace starts with the caret behind what it takes.
      const start = backwards && !inserted ? to : from;
      tracked = applyEdit(tracked, { before, start, after, caret: from + inserted.length });
      meant = meant.slice(0, from) + inserted + meant.slice(to);
    }
    expect(tracked).toBe(meant);
  });
  fc.assert(property, { seed: 1 });
});

test('a field that the page has emptied starts afresh', () => {
  expect(applyEdit('earlier', { before: '', start: 0, after: 'n', caret: 1 })).toBe('n');
});

test('masks are told from passwords', () => {
  expect(['••••', '.....', 'j***@example.test', 'a*b.c', ''].map(looksMasked)).toEqual([
    true,
    true,
    true,
    false,
    false,
  ]);
});
