import fc from 'fast-check';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { LatchkeyError } from '../problems/errors';
import { baseUrlCandidates, isExposedHttp, parseMailedLink, parseUserId } from './address';
import { listOf, parseEnvelope, refusal, validationErrors } from './envelope';
import { parseOfflinePolicy } from './policies';
import { Resource } from './resources';

const [ID, TOKEN] = ['0a1b2c3d-0000-4000-8000-0a1b2c3d4e5f', '11111111-2222-4333-8444-555555555555'];

const returnsOrExplains = (parse) => (input) => {
  try {
    parse(input);
  } catch (error) {
    expect(error).toBeInstanceOf(LatchkeyError);
  }
};

describe('addresses', () => {
  test('any page of a server leads to it first, whatever its sub-path', () => {
    const subPath = fc.array(fc.constantFrom('passbolt', 'tools', 'v1.2'), { maxLength: 3 });
    const page = fc.constantFrom(
      '',
      '/',
      '/app/passwords',
      `/app/users/view/${ID}`,
      '/auth/login?redirect=%2F',
      '/app#x',
    );
    fc.assert(
      fc.property(
        fc.constantFrom('', 'https://', ' HTTPS://'),
        fc.domain(),
        subPath,
        page,
        (scheme, host, path, rest) => {
          const base = [host, ...path].join('/');
          expect(baseUrlCandidates(scheme + base + rest)[0]).toBe(`https://${base}`);
        },
      ),
    );
  });

  test('a server whose sub-path is named like a page is still tried', () => {
    expect(baseUrlCandidates('example.test:8443/app/app/passwords')).toContain('https://example.test:8443/app');
  });

  test.each(['', 'ftp://example.test', 'https://user:pw@example.test', 'javascript:alert(1)'])(
    '%j is refused',
    (typed) => {
      expect(() => baseUrlCandidates(typed)).toThrow('badAddress');
    },
  );

  test('plain HTTP is exposed everywhere but on loopback', () => {
    const hosts = ['localhost', '127.0.0.1:8080', '[::1]', '127.0.0.1.example.test', 'localhost.example.test'];
    expect(hosts.map((host) => isExposedHttp(`http://${host}`))).toEqual([false, false, false, true, true]);
  });

  test('an item’s address is not taken for a user id', () => {
    expect(parseUserId(` ${ID.toUpperCase()} `)).toBe(ID);
    expect(() => parseUserId(`https://example.test/app/passwords/view/${ID}`)).toThrow('badUserId');
  });

  test.each([
    ['start', 'invitation'],
    ['install', 'invitation'],
    ['recover', 'recovery'],
    ['recover/start', 'recovery'],
  ])('a /setup/%s link is read, also when wrapped', (route, kind) => {
    const link = `<https://example.test/sub/setup/${route}/${ID}/\r\n ${TOKEN}?case=default>`;
    expect(parseMailedLink(link)).toEqual({ baseUrl: 'https://example.test/sub', kind, userId: ID, token: TOKEN });
  });

  test('no text makes them fail without a cause', () => {
    for (const parse of [baseUrlCandidates, parseUserId, parseMailedLink])
      fc.assert(fc.property(fc.string({ unit: 'binary' }), returnsOrExplains(parse)));
  });
});

describe('replies', () => {
  test.each([
    [502, '<html>Bad gateway', 'proxyError'],
    [200, ' <html>Sign in', 'webPageReply'],
    [200, '{"header":', 'garbledReply'],
    [429, '', 'rateLimited'],
  ])('%i %j is %s', (status, text, code) => {
    expect(() => parseEnvelope(status, text)).toThrow(code);
  });

  test('validation errors are read in each of their shapes', () => {
    const body = {
      name: { maxLength: 'a' },
      secrets: [{ data: { isValid: 'b' } }],
      permissions: { 2: { type: 'c' }, at_least_one_owner: 'd' },
    };
    expect(refusal(400, { header: { message: '' }, body }).fields).toEqual({
      'name.maxLength': 'a',
      'secrets.0.data.isValid': 'b',
      'permissions.2.type': 'c',
      'permissions.at_least_one_owner': 'd',
    });
  });

  test('no JSON makes the parsers fail without a cause, and a bad row hides no other', () => {
    fc.assert(
      fc.property(fc.jsonValue(), (junk) => {
        returnsOrExplains((text) => parseEnvelope(200, text))(JSON.stringify(junk));
        expect(Object.values(validationErrors(junk)).every((text) => typeof text === 'string')).toBe(true);
        expect(
          v
            .parse(listOf(Resource), [junk, { id: '../users' }, { id: ID, name: junk, permission: junk }])
            .map(({ id }) => id),
        ).toEqual([ID]);
      }),
    );
  });

  test('an empty offline policy means off', () => {
    expect([null, '', [], {}, undefined].map(parseOfflinePolicy)).toEqual(Array(5).fill('off'));
    expect(parseOfflinePolicy({ max_items: '5' })).toEqual({ max_items: 5 });
  });
});
