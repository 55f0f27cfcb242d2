import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sign, toDer } from './signature';
import { samplePasskey } from './testing/samples';

test('each half of a signature becomes the shortest positive DER integer', () => {
  const half = fc
    .tuple(fc.nat(32), fc.uint8Array({ minLength: 32, maxLength: 32 }))
    .map(([zeros, bytes]) => Buffer.from(bytes).fill(0, 0, zeros));
  const numberOf = (bytes) => BigInt(`0x${Buffer.from(bytes).toString('hex')}`);
  fc.assert(
    fc.property(half, half, (r, s) => {
      const [tag, length, ...rest] = toDer(Buffer.concat([r, s]));
      expect([tag, length]).toEqual([0x30, rest.length]);
      for (const expected of [r, s].map(numberOf)) {
        const [type, , ...digits] = rest.splice(0, rest[1] + 2);
        expect([type, numberOf(digits), digits.length]).toEqual([2, expected, (expected.toString(2).length >> 3) + 1]);
      }
    }),
  );
});

test('a key that is cut short is called damaged', async () => {
  const { passkey } = samplePasskey();
  await expect(sign({ ...passkey, privateKey: passkey.privateKey.slice(0, 60) }, new Uint8Array())).rejects.toThrow(
    'passkeyUnusable',
  );
});
