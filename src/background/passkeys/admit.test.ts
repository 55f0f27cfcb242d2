import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '../../messages/settings';
import { admit } from './admit';

function ask({
  origin = 'https://login.shop.test',
  top = origin,
  rpId,
  call,
  sender,
  active = true,
  settings,
  servers,
}) {
  const options = {
    challenge: { base64: 'AAAA' },
    rpId,
    rp: { name: '' },
    user: { id: { base64: 'AA' }, name: '', displayName: '' },
    pubKeyCredParams: [],
  };
  return admit(
    { document: 'one', kind: 'get', conditional: false, options, permitted: true, crossOrigin: false, ...call },
    { origin, url: `${origin}/`, frameId: top === origin ? 0 : 1, tab: { id: 1, url: `${top}/`, active }, ...sender },
    { ...DEFAULT_SETTINGS, passkeys: true, ...settings },
    servers ?? ['https://vault.test/passbolt'],
  );
}

test.each([
  ['its own host', {}],
  ['a parent of its host', { rpId: 'shop.test' }],
  ['its host with www', { origin: 'https://www.shop.test', rpId: 'www.shop.test' }],
  ['HTTP on localhost', { origin: 'http://localhost:3000' }],
  ['a creation', { call: { kind: 'create' } }],
  ['a conditional request in the background', { active: false, call: { conditional: true } }],
])('takes %s', (_, given) => {
  expect(ask(given)).not.toBeNull();
});

test.each([
  ['another site', { rpId: 'bank.test' }],
  ['a sibling', { rpId: 'other.shop.test' }],
  ['the end of a label', { rpId: 'in.shop.test' }],
  ['a public suffix', { origin: 'https://shop.co.uk', rpId: 'co.uk' }],
  ['a private suffix', { origin: 'https://ada.github.io', rpId: 'github.io' }],
  ['a domain above a private suffix', { origin: 'https://ada.s3.amazonaws.com', rpId: 'amazonaws.com' }],
  ['an empty rpId', { rpId: '' }],
  ['an IP address', { origin: 'https://127.0.0.1' }],
  ['an IPv6 address', { origin: 'https://[::1]' }],
  ['HTTP', { origin: 'http://shop.test', top: 'https://other.test' }],
  ['a frame in an HTTP page', { top: 'http://other.test' }],
  ['an opaque origin', { sender: { origin: 'null' } }],
  ['a frame that the policy forbids', { call: { permitted: false } }],
  ['a tab in the background', { active: false }],
  ['a creation in a frame of another origin', { top: 'https://other.test', call: { kind: 'create' } }],
  ['a creation with another origin in between', { call: { kind: 'create', crossOrigin: true } }],
  ['a conditional creation', { call: { kind: 'create', conditional: true } }],
  ['everything while it is off', { settings: { passkeys: false } }],
  ['a site that the user excepted', { settings: { passkeysOffOn: ['login.shop.test'] } }],
  ['the user’s own server', { origin: 'https://vault.test' }],
  ['everything while no account is connected', { servers: [] }],
])('leaves %s to the browser', (_, given) => {
  expect(ask(given)).toBeNull();
});

test('a frame cannot hide the page around it', () => {
  expect(ask({}).client).toEqual({ origin: 'https://login.shop.test' });
  expect(ask({ top: 'https://other.test' }).client.topOrigin).toBe('https://other.test');
  expect(ask({ call: { crossOrigin: true } }).client.topOrigin).toBe('https://login.shop.test');
});

test('a host may claim exactly its last two or more labels', () => {
  const labels = fc.array(fc.constantFrom('a', 'b', 'ab', 'www'), { maxLength: 3 }).map((some) => [...some, 'test']);
  fc.assert(
    fc.property(labels, labels, (host, claimed) => {
      const isTail = host.slice(-claimed.length).join() === claimed.join() && (claimed.length > 1 || host.length === 1);
      expect(ask({ origin: `https://${host.join('.')}`, rpId: claimed.join('.') }) !== null).toBe(isTail);
    }),
  );
});
