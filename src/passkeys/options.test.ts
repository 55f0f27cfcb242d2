import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readOptions } from './options';

const buffer = (length = 3) => ({ base64: Buffer.alloc(length, 0xff).toString('base64') });
const user = { id: buffer(), name: 'ada', displayName: 'Ada' };
const creation = (changes) =>
  readOptions(
    'create',
    { challenge: buffer(), rp: { name: 'Shop' }, user, pubKeyCredParams: [], ...changes },
    'shop.test',
  );
const algorithms = (...algs) => ({ pubKeyCredParams: algs.map((alg) => ({ type: 'public-key', alg })) });

test('options are read as a browser reads them', () => {
  expect(creation({})).toMatchObject({ rpId: 'shop.test', challenge: '____', verification: 'preferred', excluded: [] });
  for (const authenticatorSelection of [
    null,
    {},
    { authenticatorAttachment: 'platform' },
    { userVerification: 'whatever' },
    { requireResidentKey: 'true' },
  ])
    expect(creation({ authenticatorSelection }).verification).toBe('preferred');
  expect(creation({ ...algorithms(-1, '-7'), timeout: 0.5, extensions: { credProps: 'true' } }).extensions).toEqual({
    credProps: true,
  });
  expect(creation({ user: { ...user, name: 7 } }).user.name).toBe('7');
  expect(creation({ user: { ...user, name: 'a'.repeat(999) } }).user.name).toHaveLength(255);
});

test.each([
  ['no algorithm of ours', algorithms(-257, -8)],
  ['a creation on a security key or phone', { authenticatorSelection: { authenticatorAttachment: 'cross-platform' } }],
  ['an empty user id', { user: { ...user, id: buffer(0) } }],
  ['a user id of 65 bytes', { user: { ...user, id: buffer(65) } }],
  ['a challenge that is text', { challenge: 'AAAA' }],
  ['a challenge that is no base64', { challenge: { base64: '!' } }],
])('%s is left to the browser', (_, changes) => {
  expect(creation(changes)).toBeNull();
});

test('a site that derives keys always has the user verified', () => {
  const options = { challenge: buffer(), userVerification: 'discouraged' };
  expect(readOptions('get', options, 'shop.test').verification).toBe('discouraged');
  expect(readOptions('get', { ...options, extensions: { prf: {} } }, 'shop.test').verification).toBe('required');
});

test('junk in any member never throws', () => {
  const member = fc.constantFrom(
    'rp',
    'user',
    'pubKeyCredParams',
    'excludeCredentials',
    'authenticatorSelection',
    'extensions',
  );
  fc.assert(
    fc.property(member, fc.jsonValue(), (name, junk) => {
      creation({ [name]: junk });
      expect(readOptions('get', junk, 'shop.test')).toBeNull();
    }),
  );
});
