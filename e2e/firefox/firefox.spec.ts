// Firefox lets no driver into an extension's pages, so they are worked with real key presses, as a person would.
// What they did shows in the practice server's log, in the web page and on the clipboard.
import { expect, test } from '@playwright/test';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import puppeteer from 'puppeteer-core';
import { makeCertificate } from '../../demo/certificate';
import { findOnPath } from '../../demo/chromium';
import { startPracticeServer } from '../../demo/server';
import { startDisplay } from '../support/display';
import { LOGIN, startSites } from '../support/pages';
import { freshCode } from '../support/team';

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
};
/** For a view of ours to draw itself after the server or a key has moved it on. Nothing outside shows when it has. */
const DRAW_MS = 3000;

test('connect, unlock with MFA, search, fill, the menu and copy work in Firefox', async () => {
  const certificate = await makeCertificate();
  const [server, sites, display] = await Promise.all([
    startPracticeServer({ certificate }),
    startSites(certificate),
    startDisplay(),
  ]);
  const windowManager = spawn('openbox', { env: display.env, stdio: 'ignore' });
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: findOnPath('firefox-esr', 'firefox'),
    headless: false,
    defaultViewport: null,
    acceptInsecureCerts: true,
    env: display.env,
    extraPrefsFirefox: PREFERENCES,
  });
  const answered = (path, count = 1) =>
    expect
      .poll(() => server.requests.filter((request) => request.path === path && request.status === 200).length)
      .toBeGreaterThanOrEqual(count);
  const clipboard = () =>
    spawnSync('xclip', ['-o', '-selection', 'clipboard'], { env: display.env, encoding: 'utf8' }).stdout;
  const then = async (act) => {
    await sleep(DRAW_MS);
    await act();
  };
  try {
    const user = await server.addUser({ name: 'user', totp: true });
    const logins = ['Alpha', 'Bravo'].map((name) => ({
      name,
      username: `${name}@example.test`,
      password: `password of ${name}`,
      uris: [sites.origin('shop.test')],
    }));
    for (const login of logins) await server.addItem(user, login);

    await test.step('connect', async () => {
      await browser.installExtension(resolve('dist/firefox'));
      await expect
        .poll(() => spawnSync('xdotool', ['search', '--name', '^Latchkey'], { env: display.env }).status)
        .toBe(0);
      execFileSync('xclip', ['-selection', 'clipboard'], {
        env: display.env,
        input: user.armoredPrivateKey,
        stdio: ['pipe', 'ignore', 'ignore'],
      });
      await then(() => display.press('Tab', 'Tab', 'space'));
      await then(() => display.type(`\t\t\t${server.url}\t${user.id}\t`));
      display.press('ctrl+v', 'Tab', 'Tab', 'Return');
      await answered('/auth/verify.json');
      await then(() => display.type(`${user.passphrase}\n`));
      await answered('/auth/jwt/login.json');
      await then(async () => display.type(`${await freshCode(user.totpSecret)}\n`));
      await answered('/resources.json');
      await then(() => display.press('alt+l'));
      await answered('/auth/jwt/logout.json');
    });

    const page = await browser.newPage();
    await page.goto(sites.add('shop.test', LOGIN));
    const expectFilled = ({ username, password }) =>
      expect.poll(() => page.evaluate(() => [window.user.value, window.pass.value])).toEqual([username, password]);

    await test.step('unlock with MFA, search and fill', async () => {
      await then(() => display.press('alt+shift+k'));
      await then(() => display.type(`${user.passphrase}\n`));
      await answered('/auth/jwt/login.json', 2);
      await then(async () => display.type(`${await freshCode(user.totpSecret)}\n`));
      await answered('/mfa/verify/totp.json', 2);
      await then(() => display.type('barvo\n'));
      await expectFilled(logins[1]);
    });

    await test.step('copy, after the token has expired', async () => {
      server.expireAccessTokens();
      const notice = page.waitForSelector('html > span');
      await then(() => display.press('alt+shift+y'));
      await expect.poll(clipboard).toBe(logins[1].password);
      await answered('/auth/jwt/refresh.json');
      // The notice is a frame in the page. Firefox's driver takes a frame's load that a reload cuts short for the
      // reload's own failure, so the page is left only once the notice has come and gone.
      await notice;
      await page.waitForFunction(() => !document.querySelector('html > span'));
    });

    await test.step('the menu', async () => {
      await page.reload();
      await page.click('#user');
      await page.waitForSelector('html > span');
      await then(() => display.press('Down'));
      await then(() => display.press('Down', 'Return'));
      await expectFilled(logins[0]);
    });

    await test.step('a covered menu does not act', async () => {
      // Not a reload, after which Firefox puts the username back.
      await page.goto(sites.add('shop.test', LOGIN));
      await page.click('#user');
      await page.waitForSelector('html > span');
      await page.evaluate(() => {
        const cover = '<div id=cover popover=manual style="width:100vw;height:100vh;pointer-events:none"></div>';
        document.body.insertAdjacentHTML('beforeend', cover);
        window.cover.showPopover();
      });
      await then(() => display.press('Down'));
      await then(() => display.press('Return'));
      await then(() => expectFilled({ username: '', password: '' }));
    });

    await test.step('locking clears the clipboard', async () => {
      display.press('alt+shift+k');
      await then(() => display.press('alt+l'));
      await expect.poll(clipboard).toBe('');
    });
  } finally {
    await browser.close();
    windowManager.kill();
    display.close();
    await Promise.all([server.close(), sites.close()]);
  }
});
