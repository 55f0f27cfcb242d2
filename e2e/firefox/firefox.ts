// Firefox with Latchkey in it, on a display of its own, since shortcuts and the toolbar popup need real keys.
import { expect } from '@playwright/test';
import { spawn, spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import puppeteer from 'puppeteer-core';
import { waitFor } from '../../demo/browser';
import { findOnPath } from '../../demo/chromium';
import { MANIFESTS } from '../../scripts/lib/manifests';
import { startDisplay } from '../support/display';

const UUID = '11111111-2222-4333-8444-555555555555';

const PREFERENCES = {
  // Every name leads to this machine.
  'network.dns.forceResolve': '127.0.0.1',
  'network.trr.mode': 5,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'app.update.enabled': false,
  'toolkit.telemetry.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'services.settings.server': 'data:,',
  'focusmanager.testmode': false,
  'signon.rememberSignons': false,
  // Virtual authenticators take the place of real ones.
  'security.webauth.webauthn_enable_softtoken': true,
  'security.webauth.webauthn_enable_usbtoken': false,
  'extensions.webextensions.uuids': JSON.stringify({ [MANIFESTS.firefox.browser_specific_settings.gecko.id]: UUID }),
};

/** The driver knows no address of an extension's page or frame, so each is asked for its own. */
const ours = (what, candidates, part) =>
  waitFor(what, async () => {
    for (const candidate of await candidates()) {
      const address = await candidate.evaluate(() => document.querySelector('main') && location.href).catch(() => '');
      if (address?.startsWith('moz-extension:') && address.includes(part)) return candidate;
    }
    return undefined;
  });

export async function startFirefox() {
  const display = await startDisplay();
  const windowManager = spawn('openbox', { env: display.env, stdio: 'ignore' });
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: findOnPath('firefox-esr', 'firefox'),
    args: ['--remote-allow-system-access'],
    headless: false,
    defaultViewport: null,
    acceptInsecureCerts: true,
    env: display.env,
    extraPrefsFirefox: PREFERENCES,
  });
  await browser.installExtension(resolve('dist/firefox'));
  const workspace = await ours('the workspace', () => browser.pages(), 'workspace.html');

  /** Sends a request as our own pages do. */
  async function call(type, payload = {}) {
    const outcome = await workspace.evaluate(
      async (message) => JSON.parse(JSON.stringify(await globalThis.browser.runtime.sendMessage(JSON.parse(message)))),
      JSON.stringify({ type, payload, answers: [] }),
    );
    if (outcome.problem) throw new Error(outcome.problem.code);
    return outcome.value;
  }

  /** The name of what has the focus in the toolbar popup, which only our own pages can see into. */
  const focusInPopup = () =>
    workspace.evaluate(() => {
      const { document } = globalThis.browser.extension.getViews({ type: 'popup' })[0] ?? {};
      const focused = document?.hasFocus() && document.activeElement;
      return (focused && !focused.closest('[inert]') && (focused.labels?.[0]?.textContent ?? focused.ariaLabel)) || '';
    });

  /** One that the user touches at once. The driver has no command for it, so the browser's own window is asked. */
  async function plugSecurityKey() {
    const { result } = await browser.connection.send('browsingContext.getTree', { 'moz:scope': 'chrome' });
    const added = await browser.connection.send('script.evaluate', {
      target: { context: result.contexts[0].context },
      awaitPromise: false,
      expression: `Cc['@mozilla.org/webauthn/service;1'].getService(Ci.nsIWebAuthnService)
        .addVirtualAuthenticator('ctap2', 'usb', true, true, true, true)`,
    });
    expect(added.result).toMatchObject({ type: 'success' });
  }

  return {
    plugSecurityKey,
    browser,
    display,
    workspace,
    call,
    popupFocuses: (name) => expect.poll(focusInPopup).toMatch(name),
    overlay: (page, view) => ours(`the ${view}`, () => page.frames().slice(1), `#${view}/`),
    clipboard: () =>
      spawnSync('xclip', ['-o', '-selection', 'clipboard'], { env: display.env, encoding: 'utf8' }).stdout,
    async close() {
      await browser.close();
      windowManager.kill();
      display.close();
    },
  };
}
