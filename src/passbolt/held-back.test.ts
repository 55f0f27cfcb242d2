import { expect, onTestFinished, test, vi } from 'vitest';
import { Transport } from './transport';

const silentWire = { watch: () => async () => ({ setCookies: [] }) };

/** The outcome of a request whose first try fails unexplained, after a reply with this status. */
async function outcomeAfter(status, method) {
  const reply = () => Response.json({ header: { servertime: Date.now() / 1000 }, body: null }, { status });
  const fetch = vi.spyOn(globalThis, 'fetch').mockImplementation(async () => reply());
  onTestFinished(() => fetch.mockRestore());
  const transport = new Transport('https://vault.test', silentWire);
  const send = () =>
    transport.send({ method, path: '/a.json' }).then(
      () => 'ok',
      ({ code }) => code,
    );
  await send();
  fetch.mockRejectedValueOnce(new TypeError('Failed to fetch'));
  return send();
}

test.each([
  [500, 'GET', 'serverError'],
  [500, 'POST', 'unreachable'],
  [200, 'GET', 'unreachable'],
])('after a %i, a %s that fails without a reason ends in %s', async (status, method, code) => {
  expect(await outcomeAfter(status, method)).toBe(code);
});
