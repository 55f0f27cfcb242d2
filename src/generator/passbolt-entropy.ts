// The scale of Passbolt's passphrase policy. It is far more generous than the strength meter's.
import wordList from '@zxcvbn-ts/language-common/src/diceware.json';

const SIGNS = ['#$%&@^~', '{([|])}', '.,:;', '\'"`', '/\\_-', '<*+!?='];
const CLASSES = ['ABCDEFGHIJKLMNOPQRSTUVWXYZ', 'abcdefghijklmnopqrstuvwxyz', '0123456789', ...SIGNS].map(
  (letters) => new Set(letters),
);
/** A word can be in lower case, upper case or capitalised. */
const WORD_CASES = 3;

/** An emoji counts as one more character of its own, which is less than Passbolt allows it. */
function entropyOfCharacters(text: string): number {
  const characters = [...new Intl.Segmenter().segment(text)].map(({ segment }) => segment);
  const pools = new Set(characters.map((character) => CLASSES.find((letters) => letters.has(character)) ?? character));
  const size = [...pools].reduce((sum, pool) => sum + (typeof pool === 'string' ? 1 : pool.size), 0);
  return size ? characters.length * Math.log2(size) : 0;
}

function entropyOfWords(text: string): number | undefined {
  const separator = /[^a-z]+/i.exec(text)?.[0] ?? '';
  const words = separator ? text.toLowerCase().split(separator.toLowerCase()) : [text.toLowerCase()];
  if (!words.every((word) => wordList.includes(word))) return undefined;
  return words.length * Math.log2(WORD_CASES * wordList.length) + entropyOfCharacters(separator);
}

/** In bits. */
export const passboltEntropy = (passphrase: string): number =>
  entropyOfWords(passphrase) ?? entropyOfCharacters(passphrase);
