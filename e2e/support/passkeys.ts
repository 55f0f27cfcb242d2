import { waitFor } from '../../demo/browser';
import { button, clickAndClose, field } from './test';

const seen = new WeakSet();

/** The next passkey window, once it has drawn the request. */
export async function passkeyWindow({ context }) {
  const isNew = (page) => page.url().endsWith('/passkey') && !seen.has(page);
  const prompt = await waitFor('a passkey window', () => context.pages().find(isNew));
  seen.add(prompt);
  await prompt.getByRole('button', { name: 'Always do that' }).waitFor();
  return prompt;
}

export async function press(prompt, name, passphrase) {
  if (passphrase) await field(prompt, 'Passphrase').fill(passphrase);
  const closed = prompt.waitForEvent('close');
  await clickAndClose(button(prompt, name));
  await closed;
}

export const BROWSER = 'Use a security key or another device';

/** Plugs a security key, which the user touches at once, into this tab. */
export async function plugSecurityKey({ context }, page) {
  const session = await context.newCDPSession(page);
  await session.send('WebAuthn.enable');
  const options = { protocol: 'ctap2', transport: 'usb', hasUserVerification: true, isUserVerified: true };
  await session.send('WebAuthn.addVirtualAuthenticator', { options });
}

/** Gives a page `start(kind, changes, outer)`, which leaves its `credential` and its `outcome`: JSON, or an error's name. */
export const CALLER = `<script>
  const bytes = (text) => Uint8Array.fromBase64(text, { alphabet: 'base64url' });
  const usual = {
    get: {},
    create: { rp: { name: 'Site' }, user: { id: bytes('AQID'), name: 'ada', displayName: 'Ada' }, pubKeyCredParams: [] },
  };
  function start(kind, changes, outer) {
    const publicKey = { challenge: bytes('Y2hhbGxlbmdlIG9mIHRoZSBzaXRl'), ...usual[kind], ...changes };
    window.settled = false;
    window.outcome = navigator.credentials[kind]({ publicKey, ...outer })
      .then((made) => JSON.parse(JSON.stringify((window.credential = made))), (error) => error.name)
      .finally(() => (settled = true));
  }
</script>`;
export const CHALLENGE = 'Y2hhbGxlbmdlIG9mIHRoZSBzaXRl';

/** @param given the source of `start`'s arguments. */
export const start = (frame, given) => frame.evaluate(`start(${given})`);
export const outcome = (frame) => frame.evaluate('outcome');
