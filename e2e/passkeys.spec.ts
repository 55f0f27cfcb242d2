import { verifyAuthenticationResponse, verifyRegistrationResponse } from '@simplewebauthn/server';
import { startSampleSites } from '../demo/sites/sample-sites';
import { clickDeliberately, overlay } from './support/pages';
import { BROWSER, CALLER, CHALLENGE, outcome, passkeyWindow, plugSecurityKey, press, start } from './support/passkeys';
import { button, clickAndClose, expect, field, PRACTICE, test } from './support/test';
import { review } from './views/review';

const isWrapped = (frame) => frame.evaluate(() => Symbol.for('latchkey-passkey-call') in PublicKeyCredential);
const clientDataOf = ({ response }) => JSON.parse(Buffer.from(response.clientDataJSON, 'base64url'));
const turnOn = (device) => device.call('changeSettings', { passkeys: true });
const waitingIn = async (device) => (await device.memory()).passkeyRequests ?? [];

async function create(device, page, changes = '{}') {
  await start(page, `'create', ${changes}`);
  await press(await passkeyWindow(device), 'Save passkey');
  return outcome(page);
}

test(
  'a passkey made on one device signs in from a colleague’s',
  PRACTICE,
  async ({ certificate, device, launch, server, team, user }) => {
    const [sites, colleague, theirs] = await Promise.all([startSampleSites(certificate, ''), team.user(1), launch()]);
    const id = await server.addItem(user, {
      name: 'Team mail',
      username: 'team@example.test',
      password: 'kept',
      uris: [sites.url('mail.test')],
      shareWith: [{ user: colleague, type: 1 }],
    });
    await Promise.all([device.sync(), theirs.connect(team.url, colleague)]);
    const page = await device.open(sites.url('mail.test'));

    await test.step('pages have nothing of it until it is turned on, and then open ones have it too', async () => {
      expect(await isWrapped(page)).toBe(false);
      expect(await device.control.evaluate(() => chrome.scripting.getRegisteredContentScripts())).toEqual([]);
      const settings = await device.workspace('settings');
      await field(settings, 'Save passkeys in Latchkey, and sign in with them').click();
      await expect.poll(() => isWrapped(page)).toBe(true);
      await settings.close();
    });

    await test.step('create it in a shared login, which the window points out', async () => {
      await page.bringToFront();
      await field(page, 'E-mail').fill('team@example.test');
      await button(page, 'Create a passkey').press('Enter');
      const prompt = await passkeyWindow(device);
      await expect(prompt.getByRole('radio', { name: 'A new login' })).toBeChecked();
      await prompt.getByText('Team mail').click();
      await prompt.getByText('Everyone with access can use and export').waitFor();
      await prompt.setViewportSize({ width: 420, height: 530 });
      await review(prompt, 'passkey-create');
      await button(prompt, 'Save passkey').click();
      // The colleague is new to this device, which asks before it encrypts to them.
      await clickAndClose(prompt.getByRole('dialog').locator('.actions .primary'));
      await expect(page.getByRole('status')).toHaveText('team@example.test has a passkey now.');
      expect((await server.readItem(colleague, id)).secret).toMatchObject({
        password: 'kept',
        custom_fields: [{ type: 'password' }],
      });
    });

    await test.step('the site hears of a passkey that it excluded only when the user has agreed', async () => {
      await button(page, 'Create a passkey').press('Enter');
      await press(await passkeyWindow(device), 'Save passkey');
      await expect(page.getByRole('status')).toHaveText('You have a passkey already.');
    });

    await test.step('the colleague signs in from the menu, which outlives the worker and a Cancel', async () => {
      await Promise.all([theirs.sync(), turnOn(theirs)]);
      const login = await theirs.open(sites.url('mail.test'));
      await expect.poll(() => waitingIn(theirs)).toHaveLength(1);
      await theirs.stopWorker();
      const pick = async () => {
        await field(login, 'E-mail').click();
        const row = (await overlay(login, 'menu')).getByRole('option', { name: 'Sign in with a passkey' });
        await expect(row).toContainText('team@example.test');
        await clickDeliberately(login, row);
        return passkeyWindow(theirs);
      };
      await press(await pick(), 'Cancel');
      const prompt = await pick();
      await prompt.setViewportSize({ width: 420, height: 530 });
      await review(prompt, 'passkey-sign-in');
      await press(prompt, 'Sign in', colleague.passphrase);
      await expect(login.getByRole('status')).toHaveText('You are signed in as team@example.test, verified.');
    });

    await test.step('turned off, it leaves new pages alone, and open ones to the browser', async () => {
      await device.call('changeSettings', { passkeys: false });
      await plugSecurityKey(device, page);
      await field(page, 'E-mail').fill('key@example.test');
      await button(page, 'Create a passkey').press('Enter');
      await expect(page.getByRole('status')).toHaveText('key@example.test has a passkey now.');
      await page.reload();
      expect(await isWrapped(page)).toBe(false);
    });
    await sites.close();
  },
);

test('a site gets what a browser would give it', PRACTICE, async ({ device, server, team, user, visit }) => {
  await turnOn(device);
  const page = await visit(
    `${CALLER}<script>wrappedAtOnce = Symbol.for('latchkey-passkey-call') in PublicKeyCredential</script>`,
  );
  const expected = {
    expectedChallenge: CHALLENGE,
    expectedOrigin: new URL(page.url()).origin,
    expectedRPID: team.host(),
  };
  let credential;
  const verify = async (frame, requireUserVerification) =>
    (
      await verifyAuthenticationResponse({
        ...expected,
        response: await outcome(frame),
        credential,
        requireUserVerification,
      })
    ).authenticationInfo;

  await test.step('the wrapper is there before the page’s first script, and the browser’s errors are its own', async () => {
    expect(await page.evaluate('wrappedAtOnce')).toBe(true);
    for (const [given, error] of [
      [`'get', { challenge: 'text' }`, 'TypeError'],
      [`'create', { user: undefined }`, 'TypeError'],
      [`'get', { rpId: 'test' }`, 'SecurityError'],
      [`'get', {}, { signal: AbortSignal.abort() }`, 'AbortError'],
      [`'get', {}, { publicKey: undefined }`, 'NotSupportedError'],
    ]) {
      await start(page, given);
      expect(await outcome(page), given).toBe(error);
    }
  });

  await test.step('the site hears nothing while the server fails, or the worker stops', async () => {
    await start(
      page,
      `'create', { pubKeyCredParams: [{ type: 'public-key', alg: '-7' }], timeout: 0.5, extensions: { credProps: true } }`,
    );
    const prompt = await passkeyWindow(device);
    const isCreate = ({ method, path }) => method === 'POST' && path === '/resources.json';
    const mend = server.intercept((request) => (isCreate(request) ? { kind: 'status', status: 429 } : undefined));
    await button(prompt, 'Save passkey').click();
    await prompt.getByRole('alert').waitFor();
    mend();
    await device.stopWorker();
    let release;
    const until = new Promise((resolve) => (release = resolve));
    const stopHolding = server.intercept((request) => (isCreate(request) ? { kind: 'hold-reply', until } : undefined));
    await button(prompt, 'Save passkey').click();
    await expect.poll(() => server.store.resources.size).toBe(1);
    await device.stopWorker();
    await prompt.getByRole('alert').waitFor();
    stopHolding();
    release();
    expect(await page.evaluate('settled')).toBe(false);
    await press(prompt, 'Save passkey');
    const response = await outcome(page);
    ({ credential } = (
      await verifyRegistrationResponse({ ...expected, response, requireUserVerification: false })
    ).registrationInfo);
    expect(server.store.resources.size).toBe(1);
  });

  await test.step('the credential passes for the browser’s, with methods of its own', async () => {
    const facts = await page.evaluate(async () => {
      const { credential } = window;
      const { response } = credential;
      await crypto.subtle.importKey('spki', response.getPublicKey(), { name: 'ECDSA', namedCurve: 'P-256' }, false, []);
      const buffers = [
        credential.rawId,
        response.clientDataJSON,
        response.attestationObject,
        response.getAuthenticatorData(),
      ];
      return [
        credential instanceof PublicKeyCredential && response instanceof AuthenticatorAttestationResponse,
        buffers.every((buffer) => buffer instanceof ArrayBuffer),
        credential.toJSON().rawId === credential.id,
        credential.getClientExtensionResults(),
        response.getPublicKeyAlgorithm(),
        response.getTransports(),
        await PublicKeyCredential.isUserVerifyingPlatformAuthenticatorAvailable(),
        (await PublicKeyCredential.getClientCapabilities()).passkeyPlatformAuthenticator,
      ];
    });
    expect(facts).toEqual([true, true, true, { credProps: { rk: true } }, -7, ['internal'], true, true]);
  });

  await test.step('the user is verified by the right passphrase alone', async () => {
    await start(page, `'get', { userVerification: 'required' }`);
    const prompt = await passkeyWindow(device);
    await button(prompt, 'Sign in').click();
    await expect(prompt.getByRole('alert')).toHaveText('Type your passphrase to go on.');
    await field(prompt, 'Passphrase').fill('wrong');
    await button(prompt, 'Sign in').click();
    await expect(prompt.getByRole('alert')).toHaveText('Wrong passphrase.');
    await press(prompt, 'Sign in', user.passphrase);
    await verify(page, true);
  });

  await test.step('a click or a held key that was meant for the page confirms nothing', async () => {
    await start(page, `'get'`);
    const prompt = await passkeyWindow(device);
    await prompt.addInitScript(() => {
      const later = setTimeout;
      window.setTimeout = (work, ms) => (ms === 500 ? void (window.arm = work) : later(work, ms));
      addEventListener('submit', () => (window.submitted = true), true);
    });
    await prompt.reload();
    await prompt.waitForFunction(() => 'arm' in window);
    await expect(button(prompt, 'Sign in')).toBeDisabled();
    await prompt.keyboard.down('Enter');
    await prompt.evaluate(() => window.arm());
    await expect(button(prompt, 'Sign in')).toBeEnabled();
    await prompt.keyboard.down('Enter');
    expect(await prompt.evaluate(() => window.submitted)).toBeUndefined();
    await press(prompt, 'Cancel');
  });

  await test.step('a site that names only USB and NFC is still offered the vault’s passkey', async () => {
    await start(
      page,
      `'get', { allowCredentials: [{ type: 'public-key', id: credential.rawId, transports: ['usb', 'nfc'] }] }`,
    );
    await press(await passkeyWindow(device), 'Sign in');
    expect((await verify(page, false)).userVerified).toBe(false);
  });

  await test.step('unlocking in the window verifies, and two tabs each get their own answer', async () => {
    await device.call('lock');
    await start(page, `'get', { userVerification: 'required' }`);
    const first = await passkeyWindow(device);
    const other = await visit(CALLER);
    await start(other, `'get'`);
    const second = await passkeyWindow(device);
    await field(first, 'Passphrase').fill(user.passphrase);
    await button(first, 'Unlock').click();
    await press(first, 'Sign in');
    await verify(page, true);
    await press(second, 'Cancel');
    expect(await outcome(other)).toBe('NotAllowedError');
    await other.close();
    await page.bringToFront();
  });

  await test.step('an abort, a newer call, or leaving the page closes the window', async () => {
    const closes = async (act) => {
      const prompt = await passkeyWindow(device);
      await Promise.all([prompt.waitForEvent('close'), act()]);
    };
    await start(page, `'get', {}, { signal: (window.stopper = new AbortController()).signal }`);
    await closes(() => page.evaluate(`stopper.abort({ name: 'Mine' })`));
    expect(await outcome(page)).toBe('Mine');
    await start(page, `'get'`);
    await closes(() => page.evaluate(`older = outcome; start('get')`));
    expect(await page.evaluate('older')).toBe('NotAllowedError');
    await closes(() => page.reload());
    await expect.poll(() => waitingIn(device)).toEqual([]);
  });

  await test.step('nothing is saved for a page that left without a word', async () => {
    await start(page, `'create'`);
    const prompt = await passkeyWindow(device);
    await device.inContentScript(page, 'chrome.runtime.sendMessage = async () => undefined; 0');
    await page.reload();
    await button(prompt, 'Save passkey').click();
    await expect(prompt.getByRole('alert')).toContainText('The page has stopped waiting');
  });
});

test('a security key is one click away', async ({ device, visit }) => {
  await turnOn(device);
  const page = await visit(`${CALLER}<label>Username <input autocomplete="username webauthn"></label>`);
  await plugSecurityKey(device, page);
  const WITH_KEY = `'get', { allowCredentials: [{ type: 'public-key', id: credential.rawId }] }`;
  const expectKeyAnswered = async () =>
    expect(await outcome(page)).toMatchObject({ authenticatorAttachment: 'cross-platform' });
  const useKey = async (given, name = BROWSER, look) => {
    await start(page, given);
    const prompt = await passkeyWindow(device);
    await look?.(prompt);
    await press(prompt, name);
    await expectKeyAnswered();
  };
  const shot = (name) => (prompt) =>
    prompt.setViewportSize({ width: 420, height: 530 }).then(() => review(prompt, name));

  await test.step('to create', () => useKey(`'create'`));
  await test.step('with no match, of which the page hears nothing until the user acts', () =>
    useKey(WITH_KEY, BROWSER, async (prompt) => {
      await prompt.getByText('Latchkey has no passkey').waitFor();
      await shot('passkey-none')(prompt);
      expect(await page.evaluate('settled')).toBe(false);
    }));
  await test.step('after Cancel', async () => {
    await start(page, WITH_KEY);
    await press(await passkeyWindow(device), 'Cancel');
    expect(await outcome(page)).toBe('NotAllowedError');
    await useKey(WITH_KEY);
  });
  await test.step('from the menu, whose row is there with no passkey too', async () => {
    await page.click('input');
    await start(page, `${WITH_KEY}, { mediation: 'conditional' }`);
    const menu = await overlay(page, 'menu');
    await review(page, 'passkey-menu', menu);
    await clickDeliberately(page, menu.getByRole('option', { name: 'Sign in with a passkey' }));
    await press(await passkeyWindow(device), BROWSER);
    await expectKeyAnswered();
  });
  await test.step('while locked', async () => {
    await device.call('lock');
    await useKey(WITH_KEY, BROWSER, shot('passkey-locked'));
  });
  await test.step('and no click away on a site that the user has left to the browser', async () => {
    await useKey(WITH_KEY, `Always do that on ${new URL(page.url()).hostname}`);
    await start(page, WITH_KEY);
    await expectKeyAnswered();
    await page.reload();
    expect(await isWrapped(page)).toBe(false);
    await device.call('changeSettings', { passkeysOffOn: [] });
    await page.reload();
    expect(await isWrapped(page)).toBe(true);
  });
});

test('frames, other managers and hostile pages', async ({ device, sites, team, visit }) => {
  await test.step('where another manager has locked the API, the page works as before', async () => {
    const locked = await visit(`${CALLER}<script>Object.freeze(CredentialsContainer.prototype)</script>`);
    const errors = [];
    locked.on('pageerror', (error) => errors.push(error));
    await Promise.all([turnOn(device), plugSecurityKey(device, locked)]);
    await expect.poll(() => isWrapped(locked)).toBe(true);
    await start(locked, `'create'`);
    expect(await outcome(locked)).toMatchObject({ authenticatorAttachment: 'cross-platform' });
    expect(errors).toEqual([]);
  });

  const address = sites.add(team.host(), CALLER);
  const own = await device.open(address);
  const made = await test.step('a manager that wraps it after us can still reach us', async () => {
    await own.evaluate(() => {
      const value = navigator.credentials.create.bind(navigator.credentials);
      Object.defineProperty(navigator.credentials, 'create', { value });
    });
    return create(device, own);
  });

  const outer = await visit(CALLER, { host: team.host('outer') });
  const addFrame = async (allow) => {
    const add = (given) =>
      new Promise((onload) =>
        document.body.append(Object.assign(document.createElement('iframe'), { ...given, onload })),
      );
    await outer.evaluate(add, { src: address, allow });
    return outer.frames().at(-1);
  };

  await test.step('an allowed frame, added by script, signs in and names the page around it', async () => {
    const frame = await addFrame('publickey-credentials-get');
    await start(frame, `'get'`);
    const prompt = await passkeyWindow(device);
    await prompt.getByText(`from inside a page of ${team.host('outer')}`).waitFor();
    await press(prompt, 'Sign in');
    expect(clientDataOf(await outcome(frame))).toMatchObject({
      origin: new URL(address).origin,
      crossOrigin: true,
      topOrigin: new URL(outer.url()).origin,
    });
    await start(frame, `'create'`);
    expect(await outcome(frame)).toBe('NotAllowedError');
  });

  const forge = (frame, options) =>
    frame.evaluate(
      (call) =>
        new Promise((resolve) => {
          addEventListener('latchkey-passkey-answer', ({ detail }) => resolve(JSON.parse(detail).answer));
          for (const detail of ['junk', 'null', JSON.stringify(call)])
            dispatchEvent(new CustomEvent('latchkey-passkey-call', { detail }));
        }),
      {
        number: 99,
        kind: 'get',
        permitted: true,
        origin: new URL(address).origin,
        options: { challenge: { base64: 'AAAA' }, ...options },
      },
    );

  await test.step('a frame or a page that the permissions policy forbids is refused', async () => {
    const frame = await addFrame('');
    await start(frame, `'get'`);
    expect(await outcome(frame)).toBe('NotAllowedError');
    expect(await forge(frame)).toBe('declined');
    const forbidden = await visit(CALLER, { headers: { 'permissions-policy': 'publickey-credentials-get=()' } });
    expect(await forge(forbidden)).toBe('declined');
    await forbidden.close();
  });

  await test.step('a forged call gets no other site’s passkey, and no content script sees a key', async () => {
    await outer.bringToFront();
    expect(await forge(outer, { rpId: team.host() })).toBe('declined');
    await own.bringToFront();
    await device.inContentScript(
      own,
      `traffic = []; const post = chrome.runtime.sendMessage;
      chrome.runtime.sendMessage = (message) => post(message).then((reply) => (traffic.push(reply), reply)); 0`,
    );
    await start(own, `'get'`);
    const prompt = await passkeyWindow(device);
    const [{ id }] = await waitingIn(device);
    const elsewhere = { account: device.account, id: crypto.randomUUID(), tag: null };
    await expect(device.call('confirmPasskey', { id, choice: elsewhere, passphrase: '' })).rejects.toThrow('notFound');
    await press(prompt, 'Sign in');
    expect((await outcome(own)).id).toBe(made.id);
    const [, { value: answer }, ...more] = await device.inContentScript(own, 'traffic');
    expect([Object.keys(answer).sort(), Object.keys(answer.response).sort(), more]).toEqual([
      ['clientExtensionResults', 'id', 'response'],
      ['authenticatorData', 'clientDataJSON', 'signature', 'userHandle'],
      [],
    ]);
  });
});

test.describe(() => {
  test.use({ serverOptions: { settings: { version: '4.12' } } });

  test('a server without v5 is given as the reason why no passkey is saved', PRACTICE, async ({ device, visit }) => {
    const reason = 'Latchkey cannot save passkeys on this server';
    await (await device.workspace('settings')).getByText(reason).waitFor();
    await turnOn(device);
    await start(await visit(CALLER), `'create'`);
    const prompt = await passkeyWindow(device);
    await prompt.getByText(reason).waitFor();
    await expect(button(prompt, BROWSER)).toBeFocused();
  });
});
