import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { collectAnswer, takeCall } from './calls';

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

test.each([true, false])('a frame is permitted as its context is secure: %s', async (secure) => {
  vi.stubGlobal('isSecureContext', secure);
  void takeCall({ number: 3, kind: 'get' }, vi.fn());
  await vi.runAllTimersAsync();
  expect(sent[0].payload).toMatchObject({ permitted: secure, crossOrigin: true });
});

test('the browser gets a call only when the page has the focus again', async () => {
  const [page, handedOver] = [new EventTarget(), vi.fn()];
  vi.stubGlobal('addEventListener', page.addEventListener.bind(page));
  document.hasFocus = () => false;
  chrome.runtime.sendMessage = async ({ type }) => ({ value: type === 'askForPasskey' ? 'fourth' : 'browser' });
  void takeCall({ number: 4, kind: 'get' }, vi.fn()).then(handedOver);
  await collectAnswer('fourth');
  await vi.advanceTimersByTimeAsync(0);
  expect(handedOver).not.toHaveBeenCalled();
  page.dispatchEvent(new Event('focus'));
  await vi.advanceTimersByTimeAsync(0);
  expect(handedOver).toHaveBeenCalledWith('browser');
});
