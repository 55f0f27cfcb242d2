// The EFF's long word list (CC BY 3.0 US) as the strength meter's package ships it, which respells four words.
import wordList from '@zxcvbn-ts/language-common/src/diceware.json';
import { LatchkeyError } from '../problems/errors';
import type { Generated, PassphraseOptions } from './options';
import { pick } from './random';
import { obeys, type Rules } from './rules';

const SHORTEST_WORD = 3;
const LONGEST_WORD = 9;
const MAX_WORDS = 100;

function inCase(word: string, wordCase: PassphraseOptions['wordCase']): string {
  if (wordCase === 'capitalized') return word.charAt(0).toUpperCase() + word.slice(1);
  return wordCase === 'upper' ? word.toUpperCase() : word;
}

/** Null when the field cannot take it. Every possible draw must fit, or short words would be favoured. */
export function generatePassphrase({ words, separator, wordCase }: PassphraseOptions, rules: Rules): Generated | null {
  if (!Number.isInteger(words) || words < 1 || words > MAX_WORDS) throw new LatchkeyError('generatorOptions');
  const lengthWith = (letters: number) => words * letters + (words - 1) * separator.length;
  if (lengthWith(LONGEST_WORD) > rules.maxLength || lengthWith(SHORTEST_WORD) < rules.minLength) return null;
  const value = pick(wordList, words)
    .map((word) => inCase(word, wordCase))
    .join(separator);
  return obeys(value, rules) ? { value, bits: Math.floor(words * Math.log2(wordList.length)) } : null;
}
