import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fold } from '../../text/fold';
import { catalogRecord } from '../account/catalog';
import { typoFinder } from './query';
import { search } from './search';

function vaultOf(items) {
  const all = items.map((item, id) => ({
    id: `${id}`,
    username: '',
    uris: [],
    description: '',
    folderId: null,
    ...item,
  }));
  const folders = [
    { id: 'top', name: 'Équipe', parentId: null },
    { id: 'inner', name: 'Servers', parentId: 'top' },
  ];
  const vault = { index: { revision: 0, all: () => all } };
  catalogRecord(vault).value = { folders };
  return vault;
}
const names = (items, query, limit = 10) =>
  search([vaultOf(items)], query, limit, new Set()).hits.map(({ item }) => item.name);
const word = fc.stringMatching(/^[a-z.+(]{5,12}$/);

test('words match in any order and any part, blind to case and accents', () => {
  const item = {
    name: 'Straße Café',
    username: 'JOSÉ',
    uris: ['a.test', 'second.test'],
    description: 'Łódź office',
    folderId: 'inner',
  };
  expect(names([item, { name: 'Café' }], 'equipe LODZ second jose cafe strasse servers')).toEqual([item.name]);
});

test('a whole name ranks above its start, a word, a part, and another field', () => {
  const order = ['Mail', 'Mailbox', 'Web mail', 'Hotmail'];
  expect(names([{ name: 'Other', username: 'mail' }, ...order.toReversed().map((name) => ({ name }))], 'mail')).toEqual(
    [...order, 'Other'],
  );
});

test('any one typo is forgiven', () => {
  fc.assert(
    fc.property(word, fc.nat(), fc.constantFrom('x', 'q', '*'), (name, seed, letter) => {
      const at = seed % (name.length - 1);
      const [head, tail] = [name.slice(0, at), name.slice(at)];
      for (const typed of [
        head + tail.slice(1),
        head + letter + tail,
        name + letter,
        head + letter + tail.slice(1),
        head + tail[1] + tail[0] + tail.slice(2),
      ]) {
        expect(names([{ name }], typed), typed).toEqual([name]);
      }
    }),
  );
});

test('two typos are not, nor one in a short word, and an exact hit comes first', () => {
  expect(names([{ name: 'github' }], 'gixhxb')).toEqual([]);
  expect(names([{ name: 'github actions' }], 'gihub actons')).toEqual([]);
  expect(typoFinder('aws')).toBeNull();
  expect(names([{ name: 'bank' }, { name: 'Other', description: 'septictank' }], 'tank')).toEqual(['Other', 'bank']);
});

test('the best few are the head of the whole ranking', () => {
  fc.assert(
    fc.property(fc.array(fc.stringMatching(/^[ab ]{1,9}$/), { minLength: 30, maxLength: 80 }), (list) => {
      const items = list.map((name) => ({ name }));
      const scores = (limit) => search([vaultOf(items)], 'a', limit, new Set()).hits.map(({ score }) => score);
      expect(scores(3)).toEqual(scores(1000).slice(0, 3));
    }),
  );
});

test('any name is found by itself', () => {
  fc.assert(
    fc.property(
      fc.string({ unit: 'grapheme' }).filter((name) => fold(name).trim()),
      (name) => void expect(names([{ name }], name)).toEqual([name]),
    ),
  );
});
