import * as v from 'valibot';
import { DIGITS, LOWER, UPPER } from './rules';

export interface PasswordOptions {
  kind: 'password';
  length: number;
  upper: boolean;
  lower: boolean;
  digits: boolean;
  /** The symbols that may be used; empty for none. */
  symbols: string;
  excludeLookAlikes: boolean;
}

export interface PassphraseOptions {
  kind: 'passphrase';
  words: number;
  separator: string;
  wordCase: 'lower' | 'upper' | 'capitalized';
}

export type GeneratorOptions = PasswordOptions | PassphraseOptions;

export interface PolicyOptions {
  preferred: GeneratorOptions['kind'];
  password: PasswordOptions;
  passphrase: PassphraseOptions;
}

export interface Generated {
  value: string;
  /** The entropy of the choice, rounded down. */
  bits: number;
}

const LOOK_ALIKES = 'O0Il1|';

/** The characters of each class that the options turn on. */
export function alphabetsOf({ upper, lower, digits, symbols, excludeLookAlikes }: PasswordOptions): string[][] {
  return [upper ? UPPER : '', lower ? LOWER : '', digits ? DIGITS : '', symbols.replace(/[^!-~]|[a-z\d]/gi, '')]
    .map((set) => [...new Set(set)].filter((character) => !excludeLookAlikes || !LOOK_ALIKES.includes(character)))
    .filter((set) => set.length);
}

/** However little a server's policy asks for, what it leads to is this strong. Seven words are 90 bits. */
const FLOOR_BITS = 80;
const FLOOR_WORDS = 7;
const WORD_CASES = { lowercase: 'lower', uppercase: 'upper', camelcase: 'capitalized' } as const;

const flag = v.fallback(v.boolean(), true);
const count = (usual: number, most: number) => v.fallback(v.pipe(v.number(), v.integer(), v.maxValue(most)), usual);
const lenient = <Entries extends v.ObjectEntries>(entries: Entries) =>
  v.pipe(
    v.unknown(),
    v.transform((value) => ({ ...(typeof value === 'object' && value) })),
    v.object(entries),
  );

const Policy = lenient({
  default_generator: v.fallback(v.picklist(['password', 'passphrase']), 'password'),
  password_generator_settings: v.optional(
    lenient({
      length: count(18, 128),
      mask_upper: flag,
      mask_lower: flag,
      mask_digit: flag,
      mask_parenthesis: flag,
      mask_char1: flag,
      mask_char2: flag,
      mask_char3: flag,
      mask_char4: flag,
      mask_char5: flag,
      exclude_look_alike_chars: flag,
    }),
    {},
  ),
  passphrase_generator_settings: v.optional(
    lenient({
      words: count(9, 40),
      word_separator: v.fallback(v.pipe(v.string(), v.regex(/^[ -~]{0,10}$/)), ' '),
      word_case: v.fallback(v.picklist(['lowercase', 'uppercase', 'camelcase']), 'lowercase'),
    }),
    {},
  ),
});

const SYMBOL_MASKS = [
  ['mask_parenthesis', '()[]{}|'],
  ['mask_char1', '#$%&@^~'],
  ['mask_char2', '.,:;'],
  ['mask_char3', '\'"`'],
  ['mask_char4', '/\\_-'],
  ['mask_char5', '<*+!?='],
] as const;

function raiseToFloor(options: PasswordOptions): PasswordOptions {
  const usable =
    options.upper || options.lower || options.digits ? options : { ...options, upper: true, lower: true, digits: true };
  // Demanding one character of each class costs a bit or two.
  const shortest = Math.ceil((FLOOR_BITS + 2) / Math.log2(alphabetsOf(usable).flat().length));
  return { ...usable, length: Math.max(usable.length, shortest) };
}

/** Reads the body of `/password-policies/settings.json`. Whatever is missing or odd gets Passbolt's default. */
export function optionsFromPolicy(policyBody: unknown): PolicyOptions {
  const policy = v.parse(Policy, policyBody);
  const { password_generator_settings: password, passphrase_generator_settings: passphrase } = policy;
  return {
    preferred: policy.default_generator,
    password: raiseToFloor({
      kind: 'password',
      length: password.length,
      upper: password.mask_upper,
      lower: password.mask_lower,
      digits: password.mask_digit,
      symbols: SYMBOL_MASKS.map(([mask, symbols]) => (password[mask] ? symbols : '')).join(''),
      excludeLookAlikes: password.exclude_look_alike_chars,
    }),
    passphrase: {
      kind: 'passphrase',
      words: Math.max(passphrase.words, FLOOR_WORDS),
      separator: passphrase.word_separator,
      wordCase: WORD_CASES[passphrase.word_case],
    },
  };
}
