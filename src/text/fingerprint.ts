export type Comparison = 'match' | 'mismatch' | 'keyIdOnly' | 'incomplete' | 'empty';

const ICAO_WORDS = 'Zero One Two Three Four Five Six Seven Eight Niner Alfa Bravo Charlie Delta Echo Foxtrot'.split(
  ' ',
);
const KEY_ID_LENGTHS = [8, 16];
const V4_LENGTH = 40;

export function groupFingerprint(fingerprint: string): string[] {
  return fingerprint.toUpperCase().match(/.{1,4}/g) ?? [];
}

/** The words to read aloud, group by group. */
export function spellFingerprint(fingerprint: string): string[][] {
  return groupFingerprint(fingerprint).map((group) =>
    Array.from(group, (digit) => ICAO_WORDS[parseInt(digit, 16)] ?? digit),
  );
}

/** Only the whole fingerprint matches: a key ID is short enough to forge. */
export function compareFingerprint(fingerprint: string, typed: string): Comparison {
  const expected = fingerprint.toUpperCase();
  const given = typed
    .normalize('NFKC')
    .toUpperCase()
    .replace(/[\s:\p{Pd}\p{Cf}]/gu, '')
    .replace(/^OPENPGP4FPR|0X/g, '');
  if (!given) return 'empty';
  if (given === expected) return 'match';
  // A v4 key ID is the end of the fingerprint, a v6 key ID its start.
  const holdsKeyId = expected.length === V4_LENGTH ? expected.endsWith(given) : expected.startsWith(given);
  if (holdsKeyId && KEY_ID_LENGTHS.includes(given.length)) return 'keyIdOnly';
  return expected.startsWith(given) ? 'incomplete' : 'mismatch';
}
