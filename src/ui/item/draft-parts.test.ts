import { expect, test } from 'vitest';
import { EMPTY_CONTENT } from '../../vault/items/content';
import { ITEM_TYPES } from '../../vault/items/types';
import { carriedOver, extrasOf, withEdits } from './draft-parts';

const partsOf = (slug) => ITEM_TYPES[slug].parts;
const login = {
  ...EMPTY_CONTENT,
  name: 'Bank',
  username: 'ana',
  password: 'pw',
  note: 'why',
  uris: ['a.test', 'b.test'],
};

test.each([
  ['v5-default-with-totp', EMPTY_CONTENT, []],
  ['v5-default-with-totp', login, ['note']],
  ['v5-pin-code', EMPTY_CONTENT, []],
  ['v5-note', EMPTY_CONTENT, ['note']],
  ['v5-custom-fields', EMPTY_CONTENT, ['fields']],
  ['totp', EMPTY_CONTENT, ['totp']],
])('a %s starts with what it is for and what is filled in', (slug, content, shown) => {
  expect(extrasOf(partsOf(slug), content, true).shown).toEqual(shown);
});

test('only what the item can hold is offered', () => {
  expect(extrasOf(partsOf('password-and-description'), EMPTY_CONTENT, false).offered).toEqual(['note']);
});

test('another kind takes nothing that its form would not show', () => {
  expect(carriedOver(login, EMPTY_CONTENT, partsOf('v5-pin-code'))).toEqual({
    ...EMPTY_CONTENT,
    name: 'Bank',
    note: 'why',
  });
  expect(carriedOver(login, EMPTY_CONTENT, partsOf('totp')).uris).toEqual(['a.test']);
});

test('changing the kind and changing it back loses nothing', () => {
  const parts = partsOf('v5-pin-code');
  const typed = withEdits(login, { ...carriedOver(login, EMPTY_CONTENT, parts), name: 'Door', pin: '1234' }, parts);
  expect(carriedOver(typed, EMPTY_CONTENT, partsOf('v5-default'))).toEqual({ ...login, name: 'Door' });
});
