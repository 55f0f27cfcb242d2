import { expect, test } from 'vitest';
import { rooted } from '../folders/folder-tree';

import { bundleText, parseBundle } from './session-keys';

test('a bundle keeps within its budget, from the front', () => {
  const entries = ['a', 'b', 'c'].map((id) => ({ foreign_model: 'Resource', foreign_id: id, session_key: '9:00' }));
  expect(parseBundle(bundleText(entries, 150))).toEqual(entries.slice(0, 2));
});

test('folders in a cycle, or under an unknown parent, go to the top', () => {
  const parents = { a: 'b', b: 'a', c: 'missing', d: 'c' };
  const folders = rooted(Object.entries(parents).map(([id, parentId]) => ({ id, parentId })));
  expect(folders.map(({ parentId }) => parentId)).toEqual([null, null, null, 'c']);
});
