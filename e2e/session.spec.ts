import { waitFor } from '../demo/browser';
import { attach, attachToWorker } from './support/devtools';
import { expectFilled, LOGIN } from './support/pages';
import { freshCode } from './support/team';
import { button, expect, field, PRACTICE, test } from './support/test';

const sent = (server, path) => server.requests.filter((request) => request.path === path);
const logins = (server) => sent(server, '/auth/jwt/login.json').length;

test('stays unlocked when the worker is stopped, and locks when the browser exits', async ({
  device,
  login,
  user,
  visit,
}) => {
  await device.browser.worker.evaluate(() => (globalThis.firstLife = true));
  // On macOS the browser lives on without a window, so closing one must not lock.
  await device.control.evaluate(async () => chrome.windows.remove((await chrome.windows.create()).id));
  await device.stopWorker();
  const page = await visit(LOGIN);
  await device.fill(page, login.id);
  await expectFilled(page, login);
  expect(await device.browser.worker.evaluate(() => globalThis.firstLife)).toBeUndefined();

  await device.restart();
  await expect(device.ask('reveal', { id: login.id })).rejects.toThrow('locked');
  const popup = await device.popup();
  await popup.keyboard.type(`${user.passphrase}\n`);
  await popup.getByRole('combobox').fill(login.name);
  await expect(popup.locator('[aria-selected=true]')).toContainText(login.username);
});

test.describe('against a server that we control', PRACTICE, () => {
  test('an expired token is refreshed once, with the rotating token, and logout names that token', async ({
    device,
    login,
    server,
  }) => {
    for (let round = 1; round <= 2; round++) {
      server.expireAccessTokens();
      const reads = await Promise.all([1, 2, 3].map(() => device.ask('reveal', { id: login.id })));
      expect(reads.map(({ password }) => password)).toEqual(Array(3).fill(login.password));
      expect(sent(server, '/auth/jwt/refresh.json').map(({ status }) => status)).toEqual(Array(round).fill(200));
      await device.stopWorker();
    }
    await device.call('lock');
    const logout = await waitFor('the logout', () =>
      sent(server, '/auth/jwt/logout.json').find(({ status }) => status),
    );
    expect(logout).toMatchObject({ status: 200, body: expect.stringContaining('refresh_token') });
  });

  for (const minutes of [10, -10]) {
    test(`works with a server clock ${minutes} minutes off, codes included`, async ({ launch, server }) => {
      server.settings.clockOffsetSeconds = minutes * 60;
      const user = await server.addUser({ name: 'user' });
      const id = await server.addItem(user, { name: 'Timed', password: 'secret', totpSecret: 'JBSWY3DPEHPK3PXP' });
      const device = await launch();
      await device.connect(server.url, user);
      const code = await freshCode('JBSWY3DPEHPK3PXP', minutes * 60_000 + 2000);
      const secret = await device.ask('reveal', { id });
      expect(secret.signer).toBe('Sample User');
      expect(secret.code.codes.slice(0, 2)).toContain(code);
      const { draft } = await device.ask('startDraft', { from: { item: id, duplicate: true } });
      expect(await device.ask('saveDraft', { draft })).toMatchObject({ outcome: 'saved' });
    });
  }

  test('a Passbolt tab in the same browser stays logged in, and gets no cookie from us', async ({
    launch,
    server,
    user,
  }) => {
    const device = await launch();
    const value = server.openWebSession(user);
    await device.context.addCookies([{ name: 'passbolt_session', value, url: server.url, httpOnly: true }]);
    await device.connect(server.url, user);
    server.expireAccessTokens();
    await device.sync();
    expect(server.hasWebSession(value)).toBe(true);
    expect((await device.context.cookies()).map((cookie) => cookie.value)).toEqual([value]);
  });

  test('MFA lasts across refreshes, and across locks and restarts only when remembered', async ({ launch, server }) => {
    const user = await server.addUser({ name: 'user', totp: true });
    await server.addItem(user, { name: 'Behind MFA', password: 'secret' });
    const device = await launch();
    await device.connect(server.url, user, { sync: false });
    const popup = await device.popup();
    await popup.getByLabel('Code from').fill('000000');
    await button(popup, 'Verify').click();
    await expect(popup.getByRole('alert')).toContainText('That code is wrong');
    await popup.getByLabel('Code from').fill(await freshCode(user.totpSecret));
    await button(popup, 'Verify').click();
    await expect(popup.getByRole('grid')).toContainText('Behind MFA');
    await device.browser.closePopup();
    for (const stop of [false, true]) {
      await device.sync();
      if (stop) await device.stopWorker();
      server.expireAccessTokens();
      await device.sync();
    }
    expect(logins(server)).toBe(1);

    // The cookie goes with our own requests alone.
    const tab = await device.open(`${server.url}/settings.json?${sent(server, '/users/me.json').at(-1).query}`);
    expect(server.requests.findLast(({ path }) => path === '/settings.json').headers.cookie).toBeUndefined();
    await tab.close();

    await device.call('lock');
    await device.call('unlock', { passphrase: user.passphrase });
    await expect(device.sync()).rejects.toThrow('mfaRequired');
    await device.ask('verifyTotp', { code: await freshCode(user.totpSecret), remember: true });
    await device.restart();
    await device.call('unlock', { passphrase: user.passphrase });
    await device.sync();
  });

  test('another MFA provider, a suspension and a changed server key each say so', async ({ device, server, user }) => {
    const relogin = async () => {
      await device.call('lock');
      await device.call('unlock', { passphrase: user.passphrase });
    };
    server.settings.mfaProviders = ['webauthn'];
    await relogin();
    await expect(await device.popup().then((popup) => popup.locator('.banner'))).toContainText('uses only');
    await device.browser.closePopup();
    server.settings.mfaProviders = ['totp'];

    await server.lies.changeServerKey();
    await relogin();
    const before = logins(server);
    const page = await device.workspace();
    await expect(page.locator('.banner')).toContainText('not the one that this device knows');
    expect(logins(server)).toBe(before);
    await button(page, 'Compare').click();
    await page.getByLabel('Compare with').fill('AAAA BBBB');
    await expect(page.getByRole('dialog')).toContainText('The fingerprints differ');
    await expect(button(page, 'Trust the new key')).toBeDisabled();
    await page.getByLabel('Compare with').fill(await page.locator('.fingerprint').last().innerText());
    await button(page, 'Trust the new key').click();
    await expect(page.locator('.banner')).toHaveCount(0);

    server.suspend(user);
    server.expireAccessTokens();
    await button(page, 'Refresh').click();
    await expect(page.locator('.banner')).toContainText('suspended');
  });

  test('a login reply that is unsigned, foreign, replayed or a stored secret is refused alike', async ({
    launch,
    server,
    user,
  }) => {
    const id = await server.addItem(user, { name: 'Bait', password: 'marker-never-returned' });
    const device = await launch();
    for (const mode of [
      'unsigned',
      'wrong-signer',
      'wrong-token',
      'wrong-domain',
      { armored: server.store.secrets.of(id)[0].data },
      { armored: 'junk' },
    ]) {
      await server.lies.loginReply(mode);
      const before = logins(server);
      await expect(device.connect(server.url, user)).rejects.toMatchObject({ code: 'badLoginReply', details: [] });
      expect(server.requests.at(-1).path).toBe('/auth/jwt/login.json');
      expect(logins(server)).toBe(before + 1);
    }
    expect(JSON.stringify(server.requests)).not.toMatch(/marker-never|authorization/i);
  });

  test('a redirect is not followed, so another host gets no token', async ({ device, server, sites }) => {
    server.intercept(({ path }) =>
      path === '/resources.json' ? { kind: 'redirect', to: sites.origin('other.test') } : undefined,
    );
    await expect(device.sync()).rejects.toThrow('redirected');
    expect(sites.requests).toEqual([]);
  });

  test('backs off after a failure, obeys Retry-After, and downloads nothing just because the popup opens', async ({
    device,
    login,
    server,
  }) => {
    const lists = () => sent(server, '/resources.json').length;
    let before = lists();
    await expect((await device.popup()).getByRole('grid')).toContainText(login.name);
    await device.call('touch');
    await device.browser.closePopup();
    expect(lists()).toBe(before);

    const stop = server.intercept(({ path }) =>
      path === '/resources.json' ? { kind: 'status', status: 500 } : undefined,
    );
    await expect(device.sync()).rejects.toThrow('serverError');
    before = lists();
    await device.call('touch');
    await device.ask('reveal', { id: login.id });
    expect(lists()).toBe(before);
    stop();

    server.intercept(() => ({ kind: 'status', status: 429, retryAfter: 120 }));
    await expect(device.ask('reveal', { id: login.id })).rejects.toThrow('rateLimited');
    before = server.requests.length;
    await expect(device.ask('reveal', { id: login.id })).rejects.toThrow('rateLimited');
    expect(server.requests).toHaveLength(before);
  });

  test('a change made elsewhere shows when the vault is used a few minutes later', async ({ device, server, user }) => {
    await server.addItem(user, { name: 'Made elsewhere', password: 'secret' });
    await device.browser.worker.evaluate(() => {
      const now = Date.now;
      Date.now = () => now() + 4.5 * 60_000;
    });
    await expect((await device.popup()).getByRole('grid')).toContainText('Made elsewhere');
  });
});

test.describe('locking', () => {
  const idleFor = async (device, minutes) => {
    await device.control.evaluate(
      (at) => chrome.storage.session.set({ 'unlocked/lastUse': at }),
      Date.now() - minutes * 60_000,
    );
    await device.stopWorker();
  };

  test('the idle deadline outlives the worker, and a tighter setting applies at once', async ({
    device,
    login,
    user,
  }) => {
    await idleFor(device, 31);
    await expect(device.ask('reveal', { id: login.id })).rejects.toThrow('locked');

    await device.call('unlock', { passphrase: user.passphrase });
    await device.call('changeSettings', { lockAfterMinutes: 0 });
    await idleFor(device, 600);
    await device.ask('reveal', { id: login.id });
    await device.call('changeSettings', { lockAfterMinutes: 5 });
    expect(JSON.stringify(await device.memory())).not.toContain('PRIVATE KEY');
  });

  test('it locks by itself when idle, which a page cannot put off, and with the screen', async ({
    device,
    login,
    user,
    visit,
  }) => {
    const page = await visit(
      `${LOGIN}<script>setInterval(() => (document.activeElement === user ? pass : user).focus(), 100)</script>`,
    );
    await device.call('changeSettings', { lockAfterMinutes: 0.05 });
    await expect.poll(async () => JSON.stringify(await device.memory())).not.toContain('PRIVATE KEY');
    await page.close();

    await device.call('changeSettings', { lockAfterMinutes: 30 });
    await device.call('unlock', { passphrase: user.passphrase });
    await device.browser.worker.evaluate(() => chrome.idle.onStateChanged.dispatch('idle'));
    await device.ask('reveal', { id: login.id });
    await device.browser.worker.evaluate(() => chrome.idle.onStateChanged.dispatch('locked'));
    await expect.poll(async () => (await device.status()).vault).toBeNull();
  });

  test('locking forgets passphrases and secrets, even with the workspace open', async ({ device, addLogin, user }) => {
    const login = await addLogin({ password: 'markersecretvalue', note: 'markernotevalue' });
    const toolbarTitle = () => device.control.evaluate(() => chrome.action.getTitle({}));
    await device.call('lock');
    const page = await device.workspace();
    await field(page, 'Passphrase').pressSequentially('markermistyped\n');
    await page.getByText('Wrong passphrase').waitFor();
    await expect(field(page, 'Passphrase')).toHaveJSProperty('selectionStart', 0);
    await expect(field(page, 'Passphrase')).toHaveJSProperty('selectionEnd', 'markermistyped'.length);
    await expect.poll(toolbarTitle).toBe('Latchkey is locked');
    await field(page, 'Passphrase').pressSequentially(`${user.passphrase}\n`);
    await page.getByRole('searchbox').fill(login.name);
    await page.getByRole('option', { name: login.name }).click();
    await button(page, 'Show Password').click();
    await expect(page.locator('.secret')).toHaveText(login.password);
    await expect.poll(toolbarTitle).toBe('Latchkey');
    await button(page, 'Lock').click();
    await field(page, 'Passphrase').waitFor();

    const { targetInfo } = await (await device.context.newCDPSession(page)).send('Target.getTargetInfo');
    const heaps = [await attachToWorker(device.browser), await attach(device.browser.cdp, targetInfo.targetId)];
    const markers = ['markersecretvalue', 'markernotevalue', 'markermistyped', user.passphrase, login.name];
    const found = (text) => markers.filter((marker) => text.includes(marker));
    // The logout that follows a lock holds the closed vault until the server has answered.
    for (const heap of heaps) await expect.poll(async () => found(await heap.heapText())).toEqual([]);
    expect(found(JSON.stringify(await device.memory()))).toEqual([]);
    expect(markers.slice(0, 4).flatMap((marker) => device.filesHolding(marker))).toEqual([]);
  });
});
