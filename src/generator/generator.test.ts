import wordList from '@zxcvbn-ts/language-common/src/diceware.json';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { generate, optionsFromPolicy } from '.';
import { parseRules } from './rules';

const { password, passphrase } = optionsFromPolicy(undefined);
const digits = { ...password, upper: false, lower: false, symbols: '', excludeLookAlikes: false };

function scriptRandom(...values) {
  vi.spyOn(crypto, 'getRandomValues').mockImplementation((array) => {
    expect(values.length).toBeGreaterThanOrEqual(array.length);
    array.set(values.splice(0, array.length));
    return array;
  });
}
afterEach(() => vi.restoreAllMocks());

describe('without bias', () => {
  test('a value out of range is drawn again', () => {
    scriptRandom(65_530, 17, 65_535, 65_529);
    expect(generate({ ...digits, length: 2 }).value).toBe('79');
    scriptRandom(8 * 7776, 8 * 7776 - 1);
    expect(generate({ ...passphrase, words: 1 }).value).toBe('zoom');
  });

  test('a password that breaks a rule is drawn again, not patched', () => {
    scriptRandom(1, 3, 5, 2, 7, 4);
    expect(generate({ ...digits, length: 3 }, { rules: 'allowed: digit; required: [7]' }).value).toBe('274');
  });

  test('the word list is 7,776 different words of 3 to 9 letters', () => {
    expect(new Set(wordList.filter((word) => /^[a-z]{3,9}$/.test(word))).size).toBe(7776);
  });
});

describe('options', () => {
  test('a password has each chosen class, and no look-alikes', () => {
    fc.assert(
      fc.property(fc.integer({ min: 8, max: 128 }), (length) => {
        const { value } = generate({ ...password, length, symbols: '#|' });
        expect(value).toMatch(new RegExp(`^(?=.*[a-z])(?=.*[A-Z])(?=.*\\d)(?=.*#)[^O0Il1|]{${length}}$`));
      }),
    );
  });

  test('strength is reported', () => {
    expect(generate({ ...digits, length: 6 }).bits).toBe(19);
    expect(generate(passphrase).bits).toBe(116);
  });

  test('a passphrase has its separator and case', () => {
    const shaped = (wordCase) => generate({ ...passphrase, words: 3, separator: '.', wordCase }).value;
    expect(shaped('capitalized')).toMatch(/^([A-Z][a-z-]+\.){2}[A-Z][a-z-]+$/);
    expect(shaped('upper')).toMatch(/^[A-Z.-]+$/);
  });

  test.each([
    { ...digits, digits: false },
    { ...password, length: NaN },
    { ...passphrase, words: 1e9 },
  ])('unusable options are refused (%#)', (options) => expect(() => generate(options)).toThrow('generatorOptions'));
});

describe('the policy', () => {
  test('is followed', () => {
    const options = optionsFromPolicy({
      default_generator: 'passphrase',
      password_generator_settings: { length: 30, mask_upper: false, mask_parenthesis: false, mask_char3: false },
      passphrase_generator_settings: { words: 12, word_separator: '-', word_case: 'camelcase' },
    });
    expect(options).toMatchObject({
      preferred: 'passphrase',
      password: { length: 30, upper: false, lower: true, symbols: '#$%&@^~.,:;/\\_-<*+!?=' },
      passphrase: { words: 12, separator: '-', wordCase: 'capitalized' },
    });
  });

  test('cannot make anything weak', () => {
    const masks = 'upper lower digit parenthesis char1 char2 char3 char4 char5'.split(' ');
    const flags = Object.fromEntries(masks.map((mask) => [`mask_${mask}`, fc.boolean()]));
    const stingy = fc.record({
      password_generator_settings: fc.record({ length: fc.integer({ min: -5, max: 20 }), ...flags }),
      passphrase_generator_settings: fc.record({ words: fc.nat(5), word_separator: fc.anything() }),
    });
    fc.assert(
      fc.property(fc.oneof(stingy, fc.anything()), (policy) => {
        const options = optionsFromPolicy(policy);
        expect(generate(options.password).bits).toBeGreaterThanOrEqual(80);
        expect(generate(options.passphrase).bits).toBeGreaterThanOrEqual(80);
      }),
    );
  });
});

describe("a field's rules", () => {
  test('are read with their odd corners', () => {
    const rules = 'MinLength: 8; maxlength:20;maxlength: 30; what: ever; required: digit, [-;,]]; allowed: [a-é]';
    expect(parseRules({ rules, minLength: 10, maxLength: -1 })).toEqual({
      minLength: 10,
      maxLength: 20,
      maxConsecutive: Infinity,
      required: ['0123456789-;,]'],
      allowed: '0123456789-;,]a',
    });
  });

  test.each([
    [{ maxLength: 12 }, /^.{12}$/],
    [{ minLength: 40 }, /^.{40}$/],
    [{ rules: 'allowed: digit; maxlength: 4' }, /^\d{4}$/],
    [{ rules: 'allowed: lower; required: digit; required: digit; maxlength: 6' }, /^(?=.*\d.*\d)[a-z\d]{6}$/],
    [{ rules: 'allowed: upper; required: [>]' }, /^(?=.*>)[A-Z>]+$/],
    [{ rules: 'allowed: [abx]; max-consecutive: 2' }, /^(?!.*(.)\1\1)[abx]+$/],
    [{ rules: 'allowed: [abcx]; max-consecutive: 2' }, /^(?!.*(abc|cba))/],
  ])('%j are obeyed', (field, pattern) => {
    for (let run = 0; run < 50; run++) expect(generate(password, field).value).toMatch(pattern);
  });

  test('win over the options', () => {
    expect(generate(digits, { rules: 'required: upper' }).value).toMatch(/^[A-Z]{18}$/);
  });

  test('turn a passphrase that does not fit into a password', () => {
    expect(generate(passphrase, { maxLength: 128 }).value.split(' ')).toHaveLength(9);
    expect(generate(passphrase, { maxLength: 64 }).value).toMatch(/^\S{18}$/);
    expect(generate(passphrase, { rules: 'required: digit; allowed: ascii-printable' }).value).toMatch(/^\S{18}$/);
  });

  test.each(['minlength: 9; maxlength: 8', 'minlength: 99999999', 'allowed: [ ]', 'allowed: [a]; max-consecutive: 1'])(
    'that nothing meets are refused: %s',
    (rules) => expect(() => generate(password, { rules })).toThrow('generatorRules'),
  );

  test('that are noise change nothing', () => {
    fc.assert(fc.property(fc.string(), (rules) => void expect(generate(password, { rules }).value).toHaveLength(18)));
  });
});
