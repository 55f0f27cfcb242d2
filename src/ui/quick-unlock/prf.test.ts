import { afterEach, expect, test, vi } from 'vitest';
import { askAuthenticator, enrolAuthenticator } from './prf';

const OUTPUT = { results: { first: new Uint8Array(32).fill(7).buffer } };
const ANSWER = { credentialId: '0102', output: '07'.repeat(32) };

function credential(prf, flags = 0x05) {
  const authenticatorData = new Uint8Array(37).fill(flags, 32, 33).buffer;
  return {
    rawId: Uint8Array.of(1, 2).buffer,
    response: { authenticatorData, getAuthenticatorData: () => authenticatorData },
    getClientExtensionResults: () => ({ prf }),
  };
}

function authenticator(created, asserted) {
  const credentials = { create: vi.fn(async () => created), get: vi.fn(async () => asserted) };
  vi.stubGlobal('navigator', { credentials });
  return credentials;
}

afterEach(() => void vi.unstubAllGlobals().unstubAllEnvs());

test('a key that gives its output only on signing in is asked a second time, always with verification', async () => {
  const { create, get } = authenticator(credential({ enabled: true }), credential(OUTPUT));
  expect(await enrolAuthenticator()).toEqual(ANSWER);
  expect(create.mock.calls[0][0].publicKey.authenticatorSelection.userVerification).toBe('required');
  expect(get.mock.calls[0][0].publicKey).toMatchObject({ userVerification: 'required', rpId: undefined });
});

test('an output without verification is refused', async () => {
  authenticator(credential(OUTPUT, 0x01), credential(OUTPUT, 0x01));
  await expect(enrolAuthenticator()).rejects.toThrow('authenticatorDidNotVerify');
  await expect(askAuthenticator(['0102'])).rejects.toThrow('authenticatorDidNotVerify');
});

test('a key that promises an output and gives none is refused', async () => {
  authenticator(credential({ enabled: true }), credential({}));
  await expect(enrolAuthenticator()).rejects.toThrow('authenticatorLacksPrf');
});

test.each([
  ['NotAllowedError', 'authenticatorDeclined'],
  ['SecurityError', 'authenticatorUnavailable'],
  ['AbortError', 'cancelled'],
])('the browser’s %s is %s', async (name, code) => {
  authenticator().get.mockRejectedValue(new DOMException('', name));
  await expect(askAuthenticator(['0102'])).rejects.toThrow(code);
});

test('in Firefox, the credential belongs to a name that nobody can serve', async () => {
  vi.stubEnv('MODE', 'firefox').resetModules();
  const { create, get } = authenticator(credential({ enabled: true }), credential(OUTPUT));
  await (await import('./prf')).enrolAuthenticator();
  expect(create.mock.calls[0][0].publicKey.rp.id).toBe('latchkey.invalid');
  expect(get.mock.calls[0][0].publicKey.rpId).toBe('latchkey.invalid');
});
