import fc from 'fast-check';
import { expect, test } from 'vitest';
import { positionsIn, solePositionIn } from './positions';
import { toWords } from './tree';

const ENGLISH = 'first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth'.split(' ');
const GERMAN = 'erste zweite dritte vierte fünfte sechste siebte achte neunte zehnte elfte zwölfte'.split(' ');
const SPANISH = 'primer segundo tercer cuarto quinto sexto séptimo octavo noveno décimo undécimo duodécimo'.split(' ');

/** How to write one place, "and", and the sentence around the list. */
const style = fc.constantFrom<[(place: number) => string | undefined, string, string]>(
  [(place) => place + (['st', 'nd', 'rd'][place - 1] ?? 'th'), ' and ', 'Step 2 of 3: enter the # characters'],
  [(place) => ENGLISH[place - 1], ' and the ', 'Enter the # digits of your 6-digit PIN'],
  [(place) => `character ${place}`, ' & ', 'Enter # of your password'],
  [(place) => GERMAN[place - 1], ' und ', 'Geben Sie das # Zeichen ein'],
  [(place) => `${place}.`, ' und ', 'Geben Sie die # Stelle ein'],
  [(place) => SPANISH[place - 1], ' y ', 'Introduzca el # carácter'],
  [(place) => `${place}º`, ' e ', 'Digite o # caractere'],
  [(place) => `${place}ème`, ' et ', 'Saisissez les # caractères'],
  [(place) => `${place}-й`, ' и ', 'Введите # символы пароля'],
  [(place) => `第${place}位`, '和', '请输入密码的#'],
  [(place) => `${place}文字目`, 'と', 'パスワードの#'],
);
const places = fc.uniqueArray(fc.integer({ min: 1, max: 12 }), { minLength: 2, maxLength: 6 });

test('a list of places is read back, and fits no other number of boxes', () => {
  fc.assert(
    fc.property(style, places, ([write, and, sentence], places) => {
      const written = places.map(write);
      const words = toWords(sentence.replace('#', written.slice(0, -1).join(', ') + and + written.at(-1)));
      expect(positionsIn(words, places.length)).toEqual(places);
      expect(positionsIn(words, places.length + 1)).toBeUndefined();
      expect(solePositionIn(words)).toBeUndefined();
    }),
  );
});

test.each([
  ['Character 3 of 8', 3],
  ['Last', -1],
  ['2nd last character', -2],
  ['Third from the end', -3],
  ['Last but one', -2],
  ['Avant-dernier caractère', -2],
  ['Penúltimo', -2],
  ['第三位', 3],
  ['倒数第二位', -2],
  ['Password', undefined],
])('the label "%s" names place %s', (label, place) => {
  expect(solePositionIn(toWords(label))).toBe(place);
});

test('the number of boxes settles what "second, last" means', () => {
  expect(positionsIn('first second last', 3)).toEqual([1, 2, -1]);
  expect(positionsIn('first second last', 2)).toEqual([1, -2]);
});

test('a span is spelled out', () => {
  expect(positionsIn('the first two characters and the last 3 characters', 5)).toEqual([1, 2, -3, -2, -1]);
});

test('any text gives as many different places as were asked for, or none', () => {
  const piece = fc.oneof(fc.string({ unit: 'grapheme' }), fc.nat(120).map(String), fc.constantFrom(...ENGLISH, 'last'));
  fc.assert(
    fc.property(fc.array(piece), fc.integer({ min: 1, max: 4 }), (pieces, count) => {
      const found = positionsIn(toWords(pieces.join(' ')), count);
      if (found) expect(new Set(found.filter((place) => Number.isInteger(place) && place)).size).toBe(count);
    }),
  );
});
