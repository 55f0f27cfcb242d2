import { expect, test } from '@playwright/test';
import { makeCertificate } from '../../demo/certificate';
import { startPracticeServer } from '../../demo/server';
import { LOGIN, reported, startSites } from '../support/pages';
import { freshCode } from '../support/team';
import { startFirefox } from './firefox';
import { usePasskeys } from './passkeys';

const textOf = (frame) => frame.evaluate(() => document.body.innerText);

test('connecting, the popup, the menu, saving, basic auth, passkeys and the idle lock work in Firefox', async () => {
  const certificate = await makeCertificate();
  const [server, sites, firefox] = await Promise.all([
    startPracticeServer({ certificate }),
    startSites(certificate),
    startFirefox(),
  ]);
  const { browser, call, clipboard, display, overlay, popupFocuses } = firefox;
  const answered = (path, count = 1) =>
    expect
      .poll(() => server.requests.filter((request) => request.path === path && request.status === 200).length)
      .toBeGreaterThanOrEqual(count);

  try {
    const user = await server.addUser({ name: 'user', totp: true });
    const logins = ['Alpha', 'Bravo'].map((name) => ({
      name,
      username: `${name}@example.test`,
      password: `password of ${name}`,
      uris: [sites.origin('shop.test')],
    }));
    for (const login of logins) await server.addItem(user, login);
    const staff = {
      name: 'Staff',
      username: 'staff',
      password: 'for basic auth',
      uris: [sites.origin('intranet.test')],
    };
    await server.addItem(user, staff);

    const account = await test.step('connect', async () => {
      const found = await call('findServer', { address: server.url, allowHttp: true });
      const id = await call('connect', {
        server: found,
        userId: user.id,
        armoredKey: user.armoredPrivateKey,
        passphrase: user.passphrase,
      });
      await call('verifyTotp', { account: id, code: await freshCode(user.totpSecret), remember: false });
      await call('refresh', { account: id });
      await call('lock');
      await answered('/auth/jwt/logout.json');
      return id;
    });

    const page = await browser.newPage();
    /** Not by a reload, after which Firefox puts the username back. */
    const visit = (html, host = 'shop.test') => page.goto(sites.add(host, html));
    const expectFilled = ({ username, password }) =>
      expect.poll(() => page.evaluate(() => [window.user.value, window.pass.value])).toEqual([username, password]);
    // The driver takes a frame's load that a navigation cuts short for the navigation's own failure.
    const overlaysGone = () => page.waitForFunction(() => !document.querySelector('html > span'));
    async function enterMenu(before) {
      await visit(LOGIN);
      await page.click('#user');
      const menu = await overlay(page, 'menu');
      await page.evaluate(before ?? '');
      display.press('Down');
      await expect.poll(() => menu.evaluate(() => document.hasFocus() && document.activeElement.role)).toBe('listbox');
      return menu;
    }

    await test.step('unlock with MFA, search and fill', async () => {
      await visit(LOGIN);
      display.press('alt+shift+k');
      await popupFocuses('Passphrase');
      display.type(`${user.passphrase}\n`);
      await popupFocuses(/code/i);
      display.type(`${await freshCode(user.totpSecret)}\n`);
      await popupFocuses('Search');
      display.type('barvo\n');
      await expectFilled(logins[1]);
    });

    await test.step('copy, after the token has expired', async () => {
      server.expireAccessTokens();
      await page.waitForFunction(() => document.hasFocus());
      display.press('alt+shift+y');
      await overlay(page, 'notice');
      await expect.poll(clipboard).toBe(logins[1].password);
      await answered('/auth/jwt/refresh.json');
      await overlaysGone();
    });

    await test.step('the menu', async () => {
      await enterMenu();
      display.press('Down', 'Return');
      await expectFilled(logins[0]);
    });

    await test.step('a covered or faded menu does not act, and says so', async () => {
      const cover = `document.body.insertAdjacentHTML('beforeend', '<div id=cover popover=manual style="width:100vw;height:100vh;pointer-events:none"></div>'); cover.showPopover()`;
      for (const trick of [cover, 'document.documentElement.style.opacity = 0.1']) {
        const menu = await enterMenu(trick);
        display.press('Return');
        await expect.poll(() => menu.evaluate(() => Boolean(document.querySelector('[role=alert]')))).toBe(true);
        await expectFilled({ username: '', password: '' });
      }
    });

    await test.step('what was typed is saved, although the page hashes it', async () => {
      await visit(reported('hashed-then-submitted'), 'new.test');
      await page.click('#user');
      await page.waitForFunction(() => document.hasFocus());
      display.type('robin\ttyped-in-firefox\n');
      const offer = await overlay(page, 'offer');
      await offer.evaluate(() => document.querySelector('input').focus());
      await expect.poll(() => offer.evaluate(() => document.hasFocus())).toBe(true);
      display.press('Return');
      await expect.poll(async () => textOf(await overlay(page, 'notice'))).toContain('Saved');
      const [{ id }] = (await call('search', { query: 'robin', sites: [] })).rows;
      expect((await call('reveal', { account, id })).password).toBe('typed-in-firefox');
      await overlaysGone();
    });

    await test.step('basic auth', async () => {
      await call('changeSettings', { basicAuth: true });
      const challenge = { status: 401, headers: { 'www-authenticate': 'Basic realm="staff"' } };
      await visit(
        ({ headers }) =>
          headers.has('authorization')
            ? new Response(atob(headers.get('authorization').slice(6)))
            : new Response('', challenge),
        'intranet.test',
      );
      expect(await textOf(page)).toContain(`${staff.username}:${staff.password}`);
    });

    await test.step('passkeys', () => usePasskeys(firefox, page, sites));

    await test.step('an idle computer locks it, which clears the clipboard', async () => {
      await call('changeSettings', { clearClipboardSeconds: 0, lockWhenIdleMinutes: 0.25 });
      const [{ id }] = (await call('search', { query: 'alpha', sites: [] })).rows;
      await call('copy', { account, id, what: 'password' });
      await expect.poll(clipboard).toBe(logins[0].password);
      await expect.poll(async () => (await call('status')).accounts[0].vault).toBeNull();
      await expect.poll(clipboard).toBe('');
    });
  } finally {
    await Promise.all([firefox.close(), server.close(), sites.close()]);
  }
});
