import fc from 'fast-check';
import { expect, test } from 'vitest';
import { itemAt, itemsIn, positionOf, tableOf } from './table';
import { tableFromBytes, tableToBytes } from './table-bytes';
import { sampleItem } from './testing/items';

/** Letters that folding lengthens, shortens, keeps or splits, and halves of a pair. */
const unit = fc.constantFrom('a', 'B', 'É', 'e\u0301', 'ß', 'ﬃ', 'İ', '한', '𐐀', '\ud800', '\udc00', '\n', ' ', '"');
const text = fc.string({ unit, maxLength: 8 });
const members = fc.record(
  {
    name: text,
    username: text,
    uris: fc.array(text, { maxLength: 3 }),
    description: text,
    digest: fc.maxSafeNat(),
    level: fc.constantFrom(1, 7),
    expires: fc.constant('2030-01-01T00:00:00+00:00'),
    tags: fc.array(fc.record({ id: fc.uuid(), name: text }), { minLength: 1, maxLength: 2 }),
  },
  { requiredKeys: [] },
);

test('every item comes back from the disk as it was written, though its text is kept folded', () => {
  fc.assert(
    fc.property(fc.array(members), (given) => {
      const items = given.map(sampleItem);
      const table = tableFromBytes(tableToBytes(tableOf(items)).buffer);
      expect(items.map(({ id }) => itemAt(table, positionOf(table, id)))).toEqual(items);
      expect(items.map(({ id }) => itemsIn(table)[positionOf(table, id)])).toEqual(items);
    }),
    { numRuns: 300 },
  );
});
