import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkFill } from './fill-check';
import { compareMatches, domainOf, matchAddress, parseSite } from './sites';
import { parseWebUrl } from '../../text/web-url';

const match = (saved, page) => matchAddress(parseSite(saved), parseSite(page));
const label = fc.stringMatching(/^[a-v][a-z0-9]{0,8}$/);

test.each([
  ['example.com', 'https://www.example.com/login', 1],
  ['HTTPS://WWW.Example.com.', 'https://example.com:443', 1],
  ['http://example.com', 'https://example.com', 1],
  ['bücher.de', 'https://xn--bcher-kva.de', 1],
  ['example.com:8443/path', 'https://example.com:8443', 1],
  ['example.co.uk', 'https://login.example.co.uk', 2],
  ['a.github.io', 'https://x.a.github.io', 2],
  ['login.example.com', 'https://example.com', 3],
  ['example.com', 'https://example.com:8443', 3],
  ['example.com', 'https://sub.example.com:8443', 3],
  ['example.co.uk', 'https://other.co.uk', undefined],
  ['a.github.io', 'https://b.github.io', undefined],
  ['github.io', 'https://www.github.io', undefined],
  ['amazonaws.com', 'https://bucket.s3.amazonaws.com', undefined],
  ['email', 'https://titan.email', undefined],
  ['intranet', 'https://wiki.intranet', undefined],
  ['localhost:3000', 'https://localhost:4000', undefined],
  ['10.0.0.1', 'https://20.0.0.1', undefined],
  ['login.example.com', 'https://loginxexample.com', undefined],
])('%s on %s has rank %s', (saved, page, rank) => {
  expect(match(saved, page)?.rank).toBe(rank);
});

test('a saved host anywhere else in an address matches nothing', () => {
  fc.assert(
    fc.property(label, label, (name, other) => {
      const [host, evil] = [`${name}.com`, `${other}.org`];
      const pages = [
        `${evil}/?next=${host}`,
        `${evil}/${host}`,
        `${host}@${evil}`,
        `${host}.${evil}`,
        `${evil}#.${host}`,
        `x${host}`,
        `${evil}\\@${host}`,
      ];
      for (const page of pages) expect(match(host, `https://${page}`)).toBeNull();
    }),
  );
});

test('any text gives a web address or nothing', () => {
  const typed = fc.tuple(
    fc.constantFrom('', 'javascript:', 'javascript://', 'data:', 'mailto:a@', 'file:///'),
    fc.oneof(fc.string(), fc.domain()),
  );
  fc.assert(
    fc.property(typed, (parts) => void expect(parseWebUrl(parts.join(''))?.protocol ?? 'https:').toMatch(/^https?:$/)),
  );
  expect(parseSite('mailto:someone@example.com')).toBeNull();
});

test('a longer common path comes first', () => {
  const page = 'https://example.com/team/b/login';
  expect(compareMatches(match('example.com/team/b', page), match('example.com/team/a', page))).toBeLessThan(0);
});

test.each([
  ['menu', 'https://login.example.com', []],
  ['menu', 'https://a.login.example.com', ['otherHost']],
  ['shortcut', 'https://a.login.example.com', []],
  ['shortcut', 'https://example.com', ['otherHost']],
  ['popup', 'https://example.com', []],
  ['popup', 'http://login.example.com', ['insecurePage']],
])('by %s on %s asks %j', (by, address, kinds) => {
  const page = parseSite(address);
  const item = { name: 'Sample', uris: ['login.example.com'], domains: 'example.com' };
  const { concerns, acceptance } = checkFill(item, {}, { page, top: page }, [], { by, shown: page.origin });
  expect(concerns.map(({ kind }) => kind)).toEqual(kinds);
  if (!acceptance) return;
  const notes = { accepted: [acceptance] };
  expect(checkFill(item, notes, { page, top: page }, [], { by: 'menu' }).concerns).toEqual([]);
  expect(checkFill(item, notes, { page, top: parseSite('other.test') }, [], { by: 'menu' }).concerns).not.toEqual([]);
});

test('an item is filed under the domain by which pages look for it', () => {
  const address = fc.oneof(
    fc.webUrl(),
    fc.ipV4(),
    fc.string(),
    fc.domain().map((host) => `www.${host}.`),
  );
  fc.assert(fc.property(address, (text) => void expect(domainOf(text)).toBe(parseSite(text)?.domain)));
});
