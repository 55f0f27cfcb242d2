import {
  type AuthenticationResponseJSON,
  generateAuthenticationOptions,
  generateRegistrationOptions,
  type RegistrationResponseJSON,
  verifyAuthenticationResponse,
  verifyRegistrationResponse,
  type WebAuthnCredential,
} from '@simplewebauthn/server';
import { type Context, Hono } from 'hono';
import { html } from 'hono/html';
import { page } from './page';

const TITLE = 'Sample Mail';

const body = html`<label>E-mail <input name="email" autocomplete="username webauthn" /></label>
  <button id="create">Create a passkey</button>
  <button id="get">Sign in with a passkey</button>
  <p role="status"></p>
  <script type="module">
    const status = document.querySelector('[role=status]');
    const post = (path, body) =>
      fetch(path, { method: 'POST', body: JSON.stringify(body) }).then((reply) => reply.json());
    let running;

    async function run(kind, mediation) {
      running?.abort();
      const { signal } = (running = new AbortController());
      const options = await post('/' + kind + '/options', { email: document.querySelector('input').value });
      const parse = kind === 'get' ? 'parseRequestOptionsFromJSON' : 'parseCreationOptionsFromJSON';
      try {
        const publicKey = PublicKeyCredential[parse](options);
        const credential = await navigator.credentials[kind]({ publicKey, mediation, signal });
        status.textContent = await post('/' + kind + '/verify', credential);
      } catch (error) {
        if (signal.aborted || mediation) return;
        status.textContent =
          error.name === 'InvalidStateError' ? 'You have a passkey already.' : 'That did not go through.';
      }
      if (!mediation) run('get', 'conditional');
    }

    for (const button of document.querySelectorAll('button')) button.onclick = () => run(button.id);
    run('get', 'conditional');
  </script>`;

/** A relying party whose checks are all SimpleWebAuthn's. */
export function passkeySite(): Hono {
  const passkeys = new Map<string, { email: string; credential: WebAuthnCredential }>();
  /** Each is good once, and names the account that it was given out for. */
  const challenges = new Map<string, string>();
  const rpIdOf = (c: Context) => new URL(c.req.url).hostname;

  function expectations(c: Context) {
    const used = { email: '' };
    const expectedChallenge = (challenge: string) => {
      used.email = challenges.get(challenge) ?? '';
      return challenges.delete(challenge);
    };
    const expectedOrigin = new URL(c.req.url).origin;
    return { used, expectedChallenge, expectedOrigin, expectedRPID: rpIdOf(c), requireUserVerification: false };
  }

  return new Hono()
    .onError((_, c) => c.json('That was not right.'))
    .get('/', (c) => c.html(page(TITLE, body)))
    .post('/create/options', async (c) => {
      const email = (await c.req.json<{ email: string }>()).email || 'you@example.test';
      const options = await generateRegistrationOptions({
        rpName: TITLE,
        rpID: rpIdOf(c),
        userName: email,
        excludeCredentials: [...passkeys].filter(([, known]) => known.email === email).map(([id]) => ({ id })),
      });
      challenges.set(options.challenge, email);
      return c.json(options);
    })
    .post('/create/verify', async (c) => {
      const { used, ...expected } = expectations(c);
      const response = await c.req.json<RegistrationResponseJSON>();
      const { registrationInfo } = await verifyRegistrationResponse({ response, ...expected });
      if (!registrationInfo) throw new Error('Not verified.');
      passkeys.set(response.id, { email: used.email, credential: registrationInfo.credential });
      return c.json(`${used.email} has a passkey now.`);
    })
    .post('/get/options', async (c) => {
      const options = await generateAuthenticationOptions({ rpID: rpIdOf(c) });
      challenges.set(options.challenge, '');
      return c.json(options);
    })
    .post('/get/verify', async (c) => {
      const response = await c.req.json<AuthenticationResponseJSON>();
      const known = passkeys.get(response.id);
      const result =
        known && (await verifyAuthenticationResponse({ response, credential: known.credential, ...expectations(c) }));
      if (!result?.verified) throw new Error('Not verified.');
      const how = result.authenticationInfo.userVerified ? ', verified' : '';
      return c.json(`You are signed in as ${known?.email}${how}.`);
    });
}
