import { LatchkeyError } from '../problems/errors';
import { alphabetsOf, type Generated, type PasswordOptions } from './options';
import { pick } from './random';
import { obeys, type Rules } from './rules';

const MAX_LENGTH = 1024;
/** Bounds the work that a page's rules can cause. */
const MAX_DRAWN_CHARACTERS = 500_000;
const SMALLEST_USEFUL_ALPHABET = 8;

/** The user's choice, narrowed to what the field allows and widened by what it requires. */
function alphabetFor(wanted: string[], { allowed, required }: Rules): string[] {
  if (allowed === null) return wanted;
  const shared = wanted.filter((character) => allowed.includes(character));
  const base = shared.length < Math.min(SMALLEST_USEFUL_ALPHABET, wanted.length) ? [...allowed] : shared;
  const missing = required.filter((set) => !base.some((character) => set.includes(character)));
  // Sites trim spaces, so none is used.
  return [...new Set([...base, ...missing.join('')])].filter((character) => character !== ' ');
}

/** The entropy of a free draw, less about what each required set takes away. */
function bitsOf(alphabet: string[], length: number, required: string[]): number {
  const shares = required.map(
    (set) => alphabet.filter((character) => set.includes(character)).length / alphabet.length,
  );
  return shares.reduce(
    (bits, share) => bits + Math.log2(1 - (1 - share) ** length),
    length * Math.log2(alphabet.length),
  );
}

/** Draws whole passwords until one conforms. Patching a draw instead would make some results likelier than others. */
export function generatePassword(options: PasswordOptions, rules: Rules): Generated {
  const classes = alphabetsOf(options);
  if (!classes.length || !(options.length >= 1 && options.length <= MAX_LENGTH))
    throw new LatchkeyError('generatorOptions');
  const alphabet = alphabetFor(classes.flat(), rules);
  const length = Math.min(
    Math.max(Math.floor(options.length), rules.minLength, rules.required.length),
    rules.maxLength,
  );
  if (!alphabet.length || length < rules.minLength || length > MAX_LENGTH) throw new LatchkeyError('generatorRules');

  // Many sites want one of each class without saying so.
  const unstated = classes
    .map((set) => set.filter((character) => alphabet.includes(character)).join(''))
    .filter((set) => set && !rules.required.some((stated) => [...stated].some((character) => set.includes(character))));
  const roomy = rules.required.length + unstated.length <= length / 2;
  const required = roomy ? [...rules.required, ...unstated] : rules.required;

  for (let drawn = 0; drawn < MAX_DRAWN_CHARACTERS; drawn += length) {
    const value = pick(alphabet, length).join('');
    if (obeys(value, { ...rules, required })) return { value, bits: Math.floor(bitsOf(alphabet, length, required)) };
  }
  throw new LatchkeyError('generatorRules');
}
