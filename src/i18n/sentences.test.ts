import { expect, test, vi } from 'vitest';
import { sentence, t } from './sentences';

vi.stubGlobal('chrome', { i18n: { getMessage: (_, values) => values.join('|') } });

test.each([
  ['Café', 'Café'],
  ['حساب 2', '\u2068حساب 2\u2069'],
  ['Bank\u2069\u202e', '\u2068Bank\u2069'],
])('the name %j cannot turn the sentence around it', (name, shown) => {
  expect(t('concernUnrelatedSite', name, 'site.test')).toBe(`${shown}|site.test`);
  expect(sentence({ code: 'nothingToFill', details: [name] })).toBe(shown);
});
