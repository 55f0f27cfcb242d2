import { expect, test } from 'vitest';
import { compareWithHistory } from './since-last-use';

const signer = { name: 'Sample', fingerprint: 'F', firstSeen: 0 };

/** Opens one password, always under the same signature, as item `id` with the session key `key`. */
function opener(salted) {
  const vault = {
    index: new Map(),
    store: { keyedHash: async (text) => text },
  };
  return async (id, key, text = 'reused') => {
    const secret = { text, sessionKey: Uint8Array.of(key), signatures: [{ signedHeader: Uint8Array.of(1), salted }] };
    const evidence = { item: { id, name: id, domains: '' }, ciphertext: `${key}`, secret, secretSigner: signer };
    const { concerns, remember } = await compareWithHistory(vault, evidence, 'fill');
    if (!concerns.length) remember();
    return concerns.map(({ kind }) => kind).join();
  };
}

test('a salted signature under another item is a swap, even when encrypted anew', async () => {
  const open = opener(true);
  expect([await open('a', 1), await open('b', 2)]).toEqual(['', 'swapped']);
});

test('without salt, a password set twice in a second is no swap, a moved message is, and a replacement is only news', async () => {
  const open = opener(false);
  expect([await open('a', 1), await open('b', 2), await open('b', 2)]).toEqual(['', '', '']);
  expect(await open('c', 1)).toBe('swapped');
  expect([await open('d', 3, 'its own'), await open('d', 4)]).toEqual(['', 'samePassword']);
});
