import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { takeCall } from './calls';

vi.mock('../page', () => ({ documentToken: 'one' }));

let sent;

/** A frame whose policy allows everything, inside a page of another origin. */
beforeEach(() => {
  vi.useFakeTimers();
  sent = [];
  const top = { origin: 'https://other.test' };
  const globals = {
    window: { parent: Object.assign(top, { parent: top }) },
    origin: 'https://shop.test',
    isSecureContext: true,
    document: { featurePolicy: { allowsFeature: () => true } },
    navigator: { userActivation: { isActive: false } },
    addEventListener: () => undefined,
    chrome: { runtime: { sendMessage: async (message) => (sent.push(message), { value: 'request' }) } },
  };
  for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
});
afterEach(() => void vi.useRealTimers());

test('a call that nobody answers is refused and withdrawn, unless it is conditional', async () => {
  const conditional = vi.fn();
  void takeCall({ number: 1, kind: 'get', conditional: true }, vi.fn()).then(conditional);
  const modal = takeCall({ number: 2, kind: 'get' }, vi.fn());
  await vi.runAllTimersAsync();
  expect(await modal).toBe('refused');
  expect(conditional).not.toHaveBeenCalled();
  expect(sent.map(({ type }) => type)).toEqual(['askForPasskey', 'askForPasskey', 'withdrawPasskeyRequest']);
});

test.each([
  ['a creation after a click', 'create', true, true, true],
  ['no creation without one', 'create', false, true, false],
  ['nothing where the context is not secure', 'get', true, false, false],
])('a frame of another origin is permitted %s', async (_, kind, isActive, secure, permitted) => {
  vi.stubGlobal('navigator', { userActivation: { isActive } });
  vi.stubGlobal('isSecureContext', secure);
  void takeCall({ number: 3, kind }, vi.fn());
  await vi.runAllTimersAsync();
  expect(sent[0].payload).toMatchObject({ permitted, crossOrigin: true });
});
