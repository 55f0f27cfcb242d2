import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareFingerprint, groupFingerprint, spellFingerprint } from './fingerprint';

const V4 = 'F1A0911FC5E18727AE5DE8C045BE1F0732C1FD90';
const V6 = `${V4}0123456789ABCDEF01234567`;
const fingerprints = fc.stringMatching(/^[0-9A-F]{40}([0-9A-F]{24})?$/);

test('groups are spelled in the ICAO alphabet', () => {
  expect(spellFingerprint('f1a09bcd')).toEqual([
    ['Foxtrot', 'One', 'Alfa', 'Zero'],
    ['Niner', 'Bravo', 'Charlie', 'Delta'],
  ]);
});

test('any case, separator and prefix matches', () => {
  fc.assert(
    fc.property(fingerprints, fc.constantFrom('', ' ', ':', '\u00a0', '\n', '-'), (fingerprint, gap) => {
      const typed = ` 0x${groupFingerprint(fingerprint).join(gap).toLowerCase()}`;
      expect(compareFingerprint(fingerprint, typed)).toBe('match');
    }),
  );
});

test('no part of a fingerprint matches', () => {
  fc.assert(
    fc.property(fingerprints, fc.integer({ min: 1, max: 39 }), (fingerprint, cut) => {
      expect(compareFingerprint(fingerprint, fingerprint.slice(cut))).not.toBe('match');
      expect(compareFingerprint(fingerprint, fingerprint.slice(0, cut))).not.toBe('match');
    }),
  );
});

test.each([
  [V4, ' ', 'empty'],
  [V4, `0x${V4.slice(-16)}`, 'keyIdOnly'],
  [V4, V4.slice(-8), 'keyIdOnly'],
  [V6, V6.slice(0, 16), 'keyIdOnly'],
  [V4, V4.slice(0, 16), 'incomplete'],
  [V4, `${V4}0`, 'mismatch'],
  [V4, V4.replace('F', 'E'), 'mismatch'],
])('%s against %j is %s', (fingerprint, typed, result) => expect(compareFingerprint(fingerprint, typed)).toBe(result));
