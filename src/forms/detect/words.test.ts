import fc from 'fast-check';
import { expect, test } from 'vitest';
import { secretIn } from './secrets';
import { namesAccount, type Topic, topicOf } from './topics';
import { toWords } from './tree';
import * as actions from './words/actions';
import * as codes from './words/codes';
import * as identity from './words/identity';
import * as positions from './words/positions';
import * as secrets from './words/secrets';

const patterns = [actions, codes, identity, positions, secrets]
  .flatMap((vocabulary): unknown[] => Object.values(vocabulary).flat())
  .filter((value) => value instanceof RegExp);

test('every word of the vocabulary is spelled as toWords leaves it', () => {
  const words = patterns.flatMap(({ source }) => source.replace(/\\\w/g, ' ').match(/[\p{L}\p{M}]+/gu) ?? []);
  expect(words.filter((word) => toWords(word) !== word)).toEqual([]);
});

test('no pattern matches an empty text, or keeps state between texts', () => {
  expect(patterns.filter((pattern) => pattern.test('') || pattern.global)).toEqual([]);
});

test('case, marks around a label and help after it leave its topic alone', () => {
  const label = fc.constantFrom<[string, Topic]>(
    ['Nom d’utilisateur', 'username'],
    ['Vartotojo vardas', 'username'],
    ['Adresse électronique', 'email'],
    ['Электронная почта', 'email'],
    ['Code postal', 'personal'],
    ['Почтовый индекс', 'personal'],
    ['Přezdívka', 'nickname'],
    ['Login password', 'password'],
    ['Palabra clave', 'search'],
  );
  const mark = fc.constantFrom('', '*', ':', ' * ', '：', '\n');
  const help = fc.constantFrom('', ' (not your phone)', ' (we send no e-mail)');
  fc.assert(
    fc.property(label, mark, mark, help, fc.boolean(), ([text, topic], before, after, help, upper) => {
      const written = before + text + after + help;
      expect(topicOf(toWords(upper ? written.toUpperCase() : written))).toBe(topic);
    }),
  );
});

test('the end of a name says whether it is the account, whatever comes before', () => {
  const prefix = fc.constantFrom('', 'user.', 'data[Usuario][', 'ctl00$Account$', 'login_', 'benutzer-');
  const suffix = fc.constantFrom('', '_input', 'Field', '-2');
  const key = fc.constantFrom<[string, boolean]>(['userName', true], ['login', true], ['city', false], ['web', false]);
  fc.assert(
    fc.property(prefix, key, suffix, (prefix, [key, expected], suffix) => {
      expect(namesAccount(toWords(prefix + key + suffix))).toBe(expected);
    }),
  );
});

test('a secondary secret is one, unless the password is offered instead', () => {
  const secondary = fc.constantFrom(
    'PIN',
    'Memorable word',
    'Geheimzahl',
    'ПИН-код',
    '支付密码',
    'Transaction password',
  );
  fc.assert(
    fc.property(secondary, fc.constantFrom('', 'Your ', 'Enter your 4-digit '), (secret, lead) => {
      expect(secretIn(toWords(lead + secret))).toBe('secondary');
      expect(secretIn(toWords(`${lead}password or ${secret}`))).toBe('password');
    }),
  );
});
