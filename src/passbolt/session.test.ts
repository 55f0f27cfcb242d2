import { afterEach, expect, test, vi } from 'vitest';
import { Session } from './session';
import { Transport } from './transport';

const jwt = (name, seconds) =>
  `${name}.${Buffer.from(JSON.stringify({ exp: Date.now() / 1000 + seconds })).toString('base64url')}.x`;
const envelope = (body, status = 200) => Response.json({ header: { servertime: Date.now() / 1000 }, body }, { status });
const wire = {
  watch: () => async () => ({ setCookies: ['refresh_token=next; HttpOnly'] }),
  sendCookie: async () => undefined,
};

function sessionWith(tokens, answer) {
  const calls = [];
  vi.stubGlobal('fetch', (url, options) => {
    const path = new URL(url).pathname;
    calls.push(path);
    return answer(path, options);
  });
  const slot = (value) => ({ get: async () => value, set: async () => undefined });
  return {
    calls,
    session: new Session(
      new Transport('https://vault.test', wire),
      {},
      { tokens: slot({ owed: [], ...tokens }), device: slot() },
    ),
  };
}

afterEach(() => vi.unstubAllGlobals());

test.each([
  ['waits for calls in flight, which would otherwise cancel the MFA cookie', 'proof', []],
  ['without MFA holds nothing up behind a long download', undefined, ['/auth/jwt/refresh.json', '/quick']],
])('a refresh %s', async (_, mfaCookie, meanwhile) => {
  const [old, renewed] = [jwt('old', 300), jwt('new', 300)];
  let finishSlowCall;
  const { calls, session } = sessionWith({ access: old, refresh: 'first', mfaCookie }, async (path, { headers }) => {
    if (path === '/slow') return new Promise((resolve) => (finishSlowCall = () => resolve(envelope(null))));
    if (path.includes('refresh')) return envelope({ access_token: renewed });
    return envelope(null, headers.Authorization.includes(old) ? 401 : 200);
  });
  const both = Promise.all([session.send({ path: '/slow' }), session.send({ path: '/quick' })]);
  await new Promise((resolve) => setTimeout(resolve, 100));
  await vi.waitFor(() => expect(calls).toEqual(['/slow', '/quick', ...meanwhile]));
  finishSlowCall();
  await both;
  expect(calls.slice(2)).toEqual(['/auth/jwt/refresh.json', '/quick']);
});

test('an outage during a refresh does not throw a second factor away', async () => {
  const { calls, session } = sessionWith({ access: jwt('old', 0), refresh: 'first', mfaCookie: 'proof' }, async () =>
    envelope(null, 503),
  );
  await expect(session.send({ path: '/any' })).rejects.toThrow('serverError');
  expect(calls).toEqual(['/auth/jwt/refresh.json']);
});

test('without a refresh token there is no logout, which would end every device’s session', async () => {
  const { calls, session } = sessionWith({ access: jwt('live', 300) }, async () => envelope(null));
  await session.close();
  await expect(session.send({ path: '/any' })).rejects.toThrow('locked');
  expect(calls).toEqual([]);
});

test('a request that gets no answer times out', async () => {
  vi.stubGlobal(
    'fetch',
    (_, { signal }) => new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason))),
  );
  await expect(new Transport('https://vault.test', wire).send({ path: '/any', timeoutMs: 10 })).rejects.toThrow(
    'timeout',
  );
});

test('a download ends when its caller gives up', async () => {
  const caller = new AbortController();
  vi.stubGlobal('fetch', async (_, { signal }) => (caller.abort(), signal.throwIfAborted(), envelope(null)));
  const request = { path: '/any', signal: caller.signal };
  await expect(new Transport('https://vault.test', wire).send(request)).rejects.toThrow('unreachable');
});

test('a server cannot move our clock by years', async () => {
  vi.stubGlobal('fetch', async () => Response.json({ header: { servertime: 1_000_000_000 } }));
  const transport = new Transport('https://vault.test', wire);
  await transport.send({ path: '/any' });
  expect(transport.clockOffsetMs).toBe(-26 * 3_600_000);
});
