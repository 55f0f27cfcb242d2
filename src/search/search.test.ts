import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fold } from '../text/fold';
import { typoFinder, wordsOf } from './query';
import { scan } from './scan';
import { bestHits, countHits } from './search';
import { itemAt, positionOf, tableOf } from './table';
import { SCORE, scoreOf, tiersOf } from './terms';
import { sampleItem } from './testing/items';

function haystackOf(items) {
  const folderPaths = new Map([
    ['top', ['Équipe']],
    ['inner', ['Équipe', 'Servers']],
  ]);
  return {
    layers: [{ table: tableOf(items.map(sampleItem)), hidden: new Set() }],
    folderPaths,
    used: [],
    onThisSite: [],
  };
}
const nameOf = ({ table, position }) => itemAt(table, position).name;
const names = (items, query, limit = 10) => bestHits([haystackOf(items)], query, limit).map(nameOf);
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
  expect(
    names(
      [
        { name: 'One', uris: ['site1.test'] },
        { name: 'Two', uris: ['site2.test'] },
      ],
      'site1.test',
    ),
  ).toEqual(['One']);
  expect(names([{ name: 'Sample Bank' }, { name: 'Sample Backups' }], 'sample bank')).toEqual(['Sample Bank']);
  expect(names([{ name: 'bank' }, { name: 'Other', description: 'septictank' }], 'tank')).toEqual(['Other', 'bank']);
});

const smallText = fc.stringMatching(/^[abc1é@ ]{0,9}$/);
const smallItems = fc.array(
  fc.record({
    name: smallText,
    username: smallText,
    favourite: fc.boolean(),
    folderId: fc.constantFrom(null, 'inner'),
  }),
  { minLength: 30, maxLength: 80 },
);

test('the best few are the head of the whole ranking', () => {
  fc.assert(
    fc.property(smallItems, fc.stringMatching(/^[abc1e]{1,5}( [abcs]{1,4})?$/), (items, query) => {
      const haystacks = [items.slice(0, 20), items.slice(20, 25), items.slice(25)].map(haystackOf);
      const scores = (limit) => bestHits(haystacks, query, limit).map(({ score }) => score);
      expect(scores(6)).toEqual(scores(1000).slice(0, 6));
    }),
    { numRuns: 300 },
  );
});

test('the grams hide no item that holds the words', () => {
  fc.assert(
    fc.property(smallItems, fc.stringMatching(/^[abc1e@]{1,3}( [abcs]{1,3})?$/), (items, query) => {
      const textOf = ({ name, username, folderId }) =>
        fold([name, username, folderId ? 'equipe/servers' : ''].join('\n'));
      const holders = items.filter((item) => wordsOf(query).every((typed) => textOf(item).includes(typed)));
      expect(countHits([haystackOf(items)], query)).toBe(holders.length);
    }),
  );
});

test('the grams pass over no item that reading each would rank higher, with a typo or without', () => {
  const text = fc.stringMatching(/^[abcdÉ@ ]{0,12}$/);
  const items = fc.array(fc.record({ name: text, username: text }), { minLength: 100, maxLength: 140 });
  fc.assert(
    fc.property(items, fc.stringMatching(/^[abcde]{1,7}$/), fc.boolean(), (given, word, forgiving) => {
      const [layer] = haystackOf(given).layers;
      const finder = forgiving ? typoFinder(word) : null;
      const typo = finder && { ...finder, nearFolders: new Set() };
      const terms = [{ word, typo, inFolders: new Set(), tiers: tiersOf(typo?.shapes ?? [[word]]) }];
      const penalty = typo ? SCORE.typo : 0;
      for (const least of Object.values(SCORE)) {
        const found = [];
        const bar = { score: least + penalty, nameLength: Infinity };
        scan(layer, terms, { bar, visit: (at, score) => score >= bar.score && found.push(at) });
        expect(found).toEqual([...given.keys()].filter((at) => scoreOf(layer.table, at, terms) >= least));
      }
    }),
  );
});

test('items of this site, used ones and favourites rise, and a hidden one is not found', () => {
  const items = ['plain', 'starred', 'used once', 'on this site', 'hidden'].map((name) => ({
    name: `Mail ${name}`,
    favourite: name === 'starred',
  }));
  const haystack = { ...haystackOf(items), used: [sampleItem({}, 2).id], onThisSite: [sampleItem({}, 3).id] };
  const [{ table, hidden }] = haystack.layers;
  hidden.add(positionOf(table, sampleItem({}, 4).id));
  expect(bestHits([haystack], 'mail', 10).map(nameOf)).toEqual([
    'Mail on this site',
    'Mail used once',
    'Mail starred',
    'Mail plain',
  ]);
});

test('any name is found by itself', () => {
  fc.assert(
    fc.property(
      fc.string({ unit: 'grapheme' }).filter((name) => fold(name).trim()),
      (name) => void expect(names([{ name }], name)).toEqual([name]),
    ),
  );
});
