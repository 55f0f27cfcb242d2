import { foldedWords } from '../text/fold';

const MIN_TYPO_LENGTH = 4;
const MAX_TYPO_LENGTH = 40;
const MAX_WORDS = 12;

export const wordsOf = (query: string): string[] => foldedWords(query).slice(0, MAX_WORDS);

export interface TypoFinder {
  /** What it finds holds all the pieces of one of these, and begins with the first. */
  shapes: string[][];
  /** Where a text holds the word with one letter wrong, missing, extra or swapped, or -1. */
  find(text: string): number;
}

const literally = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

/** Null for too short or too long a word. */
export function typoFinder(word: string): TypoFinder | null {
  const letters = [...word];
  if (letters.length < MIN_TYPO_LENGTH || letters.length > MAX_TYPO_LENGTH) return null;
  const cuts = letters.map((letter, at) => ({
    before: letters.slice(0, at).join(''),
    after: letters.slice(at + 1).join(''),
    letter,
    swapped: letters.toSpliced(at, 2, letters[at + 1] ?? '', letter).join(''),
  }));
  const variants = cuts.flatMap(({ before, letter, after, swapped }) => {
    const wrongOrExtra = [before, after].filter(Boolean).map(literally).join('.?');
    const missing = before ? [`${literally(before)}.${literally(letter + after)}`] : [];
    return [wrongOrExtra, ...missing, literally(swapped)];
  });
  const pattern = new RegExp(variants.join('|'), 'u');
  const shapes = cuts.flatMap(({ before, after, swapped }) => [
    [before, after].filter(Boolean),
    ...(after ? [[swapped]] : []),
  ]);
  const middle = letters.length >> 1;
  const [head, tail] = [letters.slice(0, middle).join(''), letters.slice(middle + 1).join('')];
  // One typo leaves one of these two ends whole, and looking for them is far cheaper than the pattern.
  return {
    shapes,
    find: (text) => (text.includes(head) || text.includes(tail) ? text.search(pattern) : -1),
  };
}
