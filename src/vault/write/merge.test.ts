import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EMPTY_CONTENT } from '../items/content';
import { mergeContent } from './merge';

const PARTS = ['name', 'username', 'password', 'note'];
const content = fc
  .record(Object.fromEntries(PARTS.map((part) => [part, fc.constantFrom('a', 'b', 'c')])))
  .map((parts) => ({ ...EMPTY_CONTENT, ...parts }));

test('no change of either side is lost without a clash being named', () => {
  fc.assert(
    fc.property(content, content, content, (base, ours, theirs) => {
      const { content: merged, clashes } = mergeContent(base, ours, theirs);
      for (const part of PARTS) {
        const changed = new Set([ours[part], theirs[part]].filter((value) => value !== base[part]));
        expect(clashes.includes(part)).toBe(changed.size === 2);
        expect(merged[part]).toBe([...changed][0] ?? base[part]);
      }
    }),
  );
});

test('custom fields merge one by one', () => {
  const withFields = (values) => ({
    ...EMPTY_CONTENT,
    fields: Object.entries(values).map(([id, value]) => ({ id, value })),
  });
  const base = withFields({ a: 1, b: 1, c: 1 });
  expect(mergeContent(base, withFields({ a: 2, b: 1, c: 1 }), withFields({ a: 1, b: 3, d: 1 }))).toEqual({
    content: withFields({ a: 2, b: 3, d: 1 }),
    clashes: [],
  });
  expect(mergeContent(base, withFields({ a: 2 }), withFields({ b: 1 })).clashes).toEqual(['fields']);
});
