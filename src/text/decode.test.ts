import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeText } from './decode';

const utf16 = (text) => Buffer.from(text, 'utf16le');
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character: string) => character.codePointAt(0)).buffer);
const encoders = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark': (text) => Buffer.from(`\uFEFF${text}`),
  'UTF-16LE': utf16,
  'UTF-16BE': (text) => utf16(text).swap16(),
  'UTF-16LE with a mark': (text) => utf16(`\uFEFF${text}`),
  'UTF-16BE with a mark': (text) => utf16(`\uFEFF${text}`).swap16(),
  'UTF-32LE with a mark': (text) => utf32(`\uFEFF${text}`),
  'UTF-32BE with a mark': (text) => utf32(`\uFEFF${text}`).swap32(),
};

test.each(Object.entries(encoders))('%s is recognised', (_, encode) => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme', maxLength: 8 }), (tail) => {
      const text = `name,url,username,password\n${tail}`;
      expect(decodeText(encode(text))).toBe(text);
    }),
  );
});

test('a code page is used when named, and never guessed', () => {
  const bytes = Uint8Array.of(0x61, 0x80, 0xe9);
  expect(decodeText(bytes)).toBeNull();
  expect(decodeText(bytes, 'windows-1252')).toBe('a€é');
  expect(decodeText(bytes, 'windows-1251')).toBe('aЂй');
  expect(decodeText(bytes, 'no such page')).toBeNull();
});
