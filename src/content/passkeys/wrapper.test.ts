import { expect, test, vi } from 'vitest';
import { CALL_EVENT } from '../../messages/passkey-channel';

/** Runs the wrapper in a page whose browser answers as `native` does. Nothing answers for Latchkey. */
async function pageWith(native, { relay = true, times = 1 } = {}) {
  const [events, calls, prototype] = [new EventTarget(), [], { get: native, create: native }];
  events.addEventListener(CALL_EVENT, (event) => {
    calls.push(JSON.parse(event.detail));
    if (relay) event.preventDefault();
  });
  for (const name of ['addEventListener', 'dispatchEvent']) vi.stubGlobal(name, events[name].bind(events));
  vi.stubGlobal('PublicKeyCredential', {});
  vi.stubGlobal('CredentialsContainer', { prototype });
  for (let run = 0; run < times; run++) {
    vi.resetModules();
    await import('./wrapper');
  }
  return { credentials: prototype, calls };
}

const publicKey = { challenge: Buffer.from('abcd').subarray(1) };
const echo = async (options) => options;

test.each([
  ['get', undefined],
  ['get', { password: true }],
  ['get', { publicKey, mediation: 'silent' }],
  ['get', { publicKey, uiMode: 'immediate' }],
  ['create', { publicKey, mediation: 'conditional' }],
])('%s with %j goes straight to the browser', async (kind, options) => {
  const { credentials, calls } = await pageWith(echo);
  expect(await credentials[kind](options)).toBe(options);
  expect(calls).toEqual([]);
});

test('with the extension gone the browser gets the very arguments, and a second wrapper asks no second time', async () => {
  const { credentials, calls } = await pageWith(echo, { relay: false, times: 2 });
  const options = { publicKey };
  expect(await credentials.get(options)).toBe(options);
  expect(calls).toEqual([{ number: 1, kind: 'get', options: { challenge: { base64: btoa('bcd') } } }]);
});

test('a passkey from the browser’s own list at the field wins, and ours is withdrawn', async () => {
  const { credentials, calls } = await pageWith(async () => 'theirs');
  expect(await credentials.get({ publicKey, mediation: 'conditional' })).toBe('theirs');
  expect(calls.at(-1)).toEqual({ number: 1 });
});

test('a browser with no such list does not end the request', async () => {
  const { credentials } = await pageWith(() => Promise.reject(new TypeError('Not supported')));
  const site = new AbortController();
  const request = credentials.get({ publicKey, mediation: 'conditional', signal: site.signal });
  setImmediate(() => site.abort('by the site'));
  await expect(request).rejects.toBe('by the site');
});
