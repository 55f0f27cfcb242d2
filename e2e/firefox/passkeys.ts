import { expect, test } from '@playwright/test';
import { verifyAuthenticationResponse, verifyRegistrationResponse } from '@simplewebauthn/server';
import { BROWSER, CALLER, CHALLENGE, outcome, start } from '../support/passkeys';

/** The passkey steps of the one Firefox spec. */
export async function usePasskeys({ call, display, overlay, plugSecurityKey, workspace }, page, sites) {
  const address = sites.add(
    'mail.test',
    `${CALLER}<label>Username <input id=user autocomplete="username webauthn"></label>`,
  );
  const expected = {
    expectedChallenge: CHALLENGE,
    expectedOrigin: sites.origin('mail.test'),
    expectedRPID: 'mail.test',
    requireUserVerification: false,
  };
  /** The driver does not see these windows close, so one of our own pages looks into them. */
  const inWindows = (name) =>
    workspace.evaluate((text) => {
      const views = globalThis.browser.extension
        .getViews()
        .filter(({ location }) => location.hash.endsWith('/passkey'));
      const buttons = views.flatMap(({ document }) => [...document.querySelectorAll('button:enabled')]);
      const button = buttons.find(({ innerText }) => innerText === text);
      button?.click();
      return button ? 'pressed' : views.map(({ document }) => document.body?.innerText);
    }, name);
  async function press(name) {
    await expect.poll(() => inWindows(name)).toBe('pressed');
    await expect.poll(inWindows).toEqual([]);
  }

  await call('changeSettings', { passkeys: true });
  await page.goto(address);
  await start(page, `'create'`);
  await press('Save passkey');
  const { registrationInfo } = await verifyRegistrationResponse({ ...expected, response: await outcome(page) });
  const verify = async (frame, more) =>
    (
      await verifyAuthenticationResponse({
        ...expected,
        ...more,
        response: await outcome(frame),
        credential: registrationInfo.credential,
      })
    ).verified;

  await test.step('the page can read what it is given', async () => {
    const reading = `[credential instanceof PublicKeyCredential, new Uint8Array(credential.rawId).length, credential.response.getTransports()]`;
    expect(await page.evaluate(reading)).toEqual([true, 16, ['internal']]);
  });

  await test.step('from the menu', async () => {
    await start(page, `'get', {}, { mediation: 'conditional' }`);
    const isWaiting = () =>
      workspace.evaluate(async () => 'passkeyRequests' in (await globalThis.browser.storage.session.get()));
    await expect.poll(isWaiting).toBe(true);
    await page.waitForFunction(() => document.hasFocus());
    await page.click('#user');
    const menu = await overlay(page, 'menu');
    display.press('Down');
    await expect.poll(() => menu.evaluate(() => document.hasFocus() && document.activeElement.role)).toBe('listbox');
    display.press('Return');
    await press('Sign in');
    expect(await verify(page)).toBe(true);
  });

  await test.step('the browser’s own authenticator gets the site’s own arguments', async () => {
    await plugSecurityKey();
    // Firefox's own WebAuthn refuses the test certificate.
    await page.goto(sites.add('localhost', CALLER, { port: 'plain' }));
    const local = { expectedOrigin: sites.origin('localhost', 'plain'), expectedRPID: 'localhost' };
    await start(page, `'create', { pubKeyCredParams: [{ type: 'public-key', alg: -7 }] }`);
    await press(BROWSER);
    const theirs = await verifyRegistrationResponse({ ...expected, ...local, response: await outcome(page) });
    expect(theirs.registrationInfo.aaguid).not.toBe(registrationInfo.aaguid);
  });

  await test.step('a frame signs in only if it is allowed', async () => {
    await page.goto(
      sites.add(
        'other.test',
        `<iframe src=${address}></iframe><iframe src=${address}?allowed allow=publickey-credentials-get></iframe>`,
      ),
    );
    const frameAt = (url) => page.waitForFrame((frame) => frame.url() === url);
    const [forbidden, allowed] = [await frameAt(address), await frameAt(`${address}?allowed`)];
    await start(forbidden, `'get'`);
    expect(await outcome(forbidden)).toBe('NotAllowedError');
    await start(allowed, `'get'`);
    await press('Sign in');
    expect(await verify(allowed, { expectedTopOrigin: sites.origin('other.test') })).toBe(true);
  });
}
