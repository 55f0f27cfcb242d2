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

/** Null for too short or too long a word. */
export function typoFinder(word: string): TypoFinder | null {
  const letters = [...word];
  if (letters.length < MIN_TYPO_LENGTH || letters.length > MAX_TYPO_LENGTH) return null;
  const escaped = letters.map((letter) => letter.replace(/[\\^$.*+?()[\]{}|/]/, '\\$&'));
  const variants = escaped.flatMap((letter, at) => {
    const before = escaped.slice(0, at).join('');
    const after = escaped.slice(at + 1);
    const [next = '', ...rest] = after;
    const wrongOrExtra = before && next ? `${before}.?${after.join('')}` : before + after.join('');
    const missing = before ? [`${before}.${letter}${after.join('')}`] : [];
    return [wrongOrExtra, ...missing, before + next + letter + rest.join('')];
  });
  const pattern = new RegExp(variants.join('|'), 'u');

  const shapes = letters.flatMap((letter, at) => {
    const [before, [next = '', ...rest]] = [letters.slice(0, at).join(''), letters.slice(at + 1)];
    const [around, swapped] = [
      [before, next + rest.join('')].filter(Boolean),
      [before + next + letter + rest.join('')],
    ];
    return next ? [around, swapped] : [around];
  });
  const middle = letters.length >> 1;
  const [head, tail] = [letters.slice(0, middle).join(''), letters.slice(middle + 1).join('')];
  // Looking for the ends is far cheaper than the pattern.
  return {
    shapes,
    find: (text) => (text.includes(head) || text.includes(tail) ? text.search(pattern) : -1),
  };
}
