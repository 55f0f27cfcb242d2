import fc from 'fast-check';
import { Secret } from 'otpauth';
import { describe, expect, test } from 'vitest';
import { LatchkeyError } from '../../problems/errors';
import { readTotp } from '../../text/totp';
import { hidden, KEY, problems, read } from '../testing/entries';

const KEY_BYTES = [...Secret.fromBase32(KEY).bytes];
const number = (field, value) => [field << 3, value];
const bytes = (field, content) => [(field << 3) | 2, Buffer.from(content).length, ...Buffer.from(content)];
const link = (payload) =>
  `otpauth-migration://offline?data=${encodeURIComponent(Buffer.from(payload).toString('base64'))}`;
const googleToken = (kind, secret = KEY_BYTES) =>
  bytes(1, [
    ...bytes(1, secret),
    ...bytes(2, 'Sample:ann'),
    ...bytes(3, 'Sample'),
    ...number(4, 2),
    ...number(5, 2),
    ...number(6, kind === 'HOTP' ? 1 : 2),
  ]);

const settings = { digits: 8, period: 30 };
const aegis = (type, more = {}) => ({
  header: { slots: null },
  db: {
    groups: [{ uuid: 'g', name: 'Work' }],
    entries: [{ type, name: 'ann', issuer: 'Sample', info: { secret: KEY, algo: 'SHA256', ...settings }, ...more }],
  },
});

describe.each([
  ['Aegis', (type) => aegis(type.toLowerCase())],
  [
    '2FAS',
    (tokenType) => ({
      schemaVersion: 4,
      services: [{ name: 'Sample', secret: KEY, otp: { account: 'ann', algorithm: 'SHA256', tokenType, ...settings } }],
    }),
  ],
  ['andOTP', (type) => [{ secret: KEY, issuer: 'Sample', label: 'ann', type, algorithm: 'SHA256', ...settings }]],
  [
    'FreeOTP+',
    (type) => ({
      tokens: [
        {
          secret: [...Int8Array.from(KEY_BYTES)],
          issuerExt: 'Sample',
          label: 'ann',
          type,
          algo: 'SHA256',
          ...settings,
        },
      ],
    }),
  ],
  ['Google Authenticator', (kind) => link(googleToken(kind))],
  ['otpauth', (kind) => `otpauth://${kind.toLowerCase()}/Sample%3Aann?secret=${KEY}&algorithm=SHA256&digits=8`],
])('%s', (format, fileWith) => {
  test('a timed code keeps its settings', async () => {
    const result = await read(fileWith('TOTP'));
    expect(result).toMatchObject({ format, entries: [{ name: 'Sample', username: 'ann' }], leftOut: [] });
    expect(readTotp(result.entries[0].otpauth)).toEqual({ secret_key: KEY, algorithm: 'SHA256', ...settings });
  });

  test('a counter code is kept as a field, and named', async () => {
    const result = await read(fileWith('HOTP'));
    expect(result.entries).toMatchObject([{ otpauth: '', fields: [hidden('TOTP', expect.stringContaining(KEY))] }]);
    expect(problems(result)).toEqual(['Sample leftOutTotp']);
  });
});

test("Aegis's groups and notes carry over, and its Steam codes give no wrong digits", async () => {
  const { entries } = await read(aegis('steam', { groups: ['g'], note: 'n', favorite: true }));
  expect(entries).toMatchObject([{ folder: ['Work'], note: 'n', favourite: true, otpauth: '' }]);
});

test('a list of links names each line that is none', async () => {
  const trashed = `otpauth://totp/B?secret=${KEY}&codeDisplay=${encodeURIComponent('{"trashed":true}')}`;
  const result = await read(`# codes\r\nQR-Code:otpauth://totp/100%?secret=${KEY}\r\n\r\n${KEY}\r\n${trashed}`);
  expect(result.entries).toMatchObject([{ name: '100%', username: '' }]);
  expect(problems(result)).toEqual([' leftOutLine 4', 'B leftOutTrashed']);
  expect((await read(`otpauth,name\notpauth://totp/x?secret=${KEY},A`)).entries).toMatchObject([{ name: 'A' }]);
});

describe('a migration link', () => {
  test('gives any key exactly, escaped or not', async () => {
    await fc.assert(
      fc.asyncProperty(fc.uint8Array({ minLength: 10, maxLength: 64 }), fc.boolean(), async (secret, escaped) => {
        const whole = link(googleToken('TOTP', secret));
        const { entries } = await read(escaped ? whole : decodeURIComponent(whole));
        expect(Secret.fromBase32(readTotp(entries[0].otpauth).secret_key).bytes).toEqual(secret);
      }),
    );
  });

  test('says how many QR codes of its export are missing', async () => {
    const part = (index) => link([...googleToken('TOTP'), ...number(3, 3), ...number(4, index), ...number(5, 9)]);
    expect(problems(await read(`${part(0)}\n${part(0)}`))).toEqual([' leftOutTransferParts 2']);
    expect(problems(await read([0, 1, 2].map(part).join('\n')))).toEqual([]);
  });

  test('is refused when cut short, and crashes on nothing', async () => {
    await expect(read(link(googleToken('TOTP').slice(0, -2)))).rejects.toThrow('fileDamaged');
    await fc.assert(
      fc.asyncProperty(fc.uint8Array(), async (payload) => {
        const outcome = await read(link(payload)).catch((error) => error);
        expect(outcome instanceof LatchkeyError || outcome.entries.length + outcome.leftOut.length > 0).toBe(true);
      }),
    );
  });
});
