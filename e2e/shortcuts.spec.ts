import encodeQR from 'qr';
import { waitFor } from '../demo/browser';
import { findOnPath } from '../demo/chromium';
import { startDisplay } from './support/display';
import { expectEmpty, expectFilled, expectNotice, LOGIN } from './support/pages';
import { freshCode } from './support/team';
import { button, expect, field, pressAndClose, test as base } from './support/test';

/** Past the two seconds in which a repeated shortcut moves on. */
const REST_MS = 2100;
const QUESTION_MS = 1500;

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  display: async ({}, use, info) => {
    info.skip(!findOnPath('Xvfb') || !findOnPath('xdotool'), 'Needs Xvfb and xdotool.');
    const display = await startDisplay();
    await use(display);
    display.close();
  },
});

test('real key presses open the popup, unlock, search, fill and copy, also with the worker stopped', async ({
  display,
  launch,
  api,
  sites,
  team,
  user,
}) => {
  const login = {
    name: team.named('Keyed'),
    username: 'keys@example.test',
    password: 'by-real-keys',
    uris: [sites.origin(team.host())],
  };
  await api.createItem(login);
  const device = await launch({ display: display.name });
  await device.connect(team.url, user);
  const settings = await device.workspace('settings');
  await expect(settings.getByRole('region', { name: 'Shortcuts' }).locator('kbd')).toHaveText([
    'Alt+Shift+K',
    'Alt+Shift+Y',
    'Alt+Shift+U',
    'Alt+Shift+L',
  ]);
  await settings.close();
  const page = await device.open(sites.add(team.host(), LOGIN));
  await device.call('lock');

  display.xdotool('mousemove', '600', '600', 'click', '1');
  display.press('alt+shift+k');
  const popup = await device.browser.popup();
  await expect(field(popup, 'Passphrase')).toBeFocused();
  display.type(`${user.passphrase}\n`);
  await expect(popup.getByRole('combobox')).toBeFocused();
  display.type(`${team.tag} kyeed\n`);
  await expectFilled(page, login);
  await device.browser.closePopup();

  await page.reload();
  await device.stopWorker();
  team.server?.expireAccessTokens();
  display.press('alt+shift+l');
  await expectFilled(page, login);
  for (const [keys, part] of [
    ['alt+shift+u', 'username'],
    ['alt+shift+y', 'password'],
  ]) {
    await device.stopWorker();
    display.press(keys);
    await expectNotice(page, `Copied the ${part}`);
    expect(await device.browser.readClipboard(page)).toBe(login[part]);
  }
  await device.browser.close();
});

test('shortcuts share one selection, which only a quick repeat moves on', async ({ device, addLogin, visit }) => {
  const logins = [await addLogin(), await addLogin({ totpSecret: 'JBSWY3DPEHPK3PXP' }), await addLogin()];
  const page = await visit(LOGIN);
  const press = async (name, times = 1) => {
    await page.bringToFront();
    await device.browser.worker.evaluate(
      ([command, tab, count]) => {
        while (count--) chrome.commands.onCommand.dispatch(command, tab);
      },
      [name, await device.tabOf(page), times],
    );
  };
  await press('copy-username', 2);
  await expectNotice(page, `username of ${logins[1].name} (${logins[1].username}) (2 of 3)`);
  await press('copy-password');
  await expectNotice(page, 'Copied the password');
  expect(await device.browser.readClipboard(page)).toBe(logins[1].password);
  const code = await freshCode('JBSWY3DPEHPK3PXP');
  await press('copy-code');
  await expect.poll(() => device.browser.readClipboard(page)).toBe(code);
  await press('fill-login');
  await expectFilled(page, logins[1]);

  await page.waitForTimeout(REST_MS);
  await page.reload();
  await press('fill-login');
  await expectFilled(page, logins[1]);
  await page.waitForTimeout(REST_MS);
  await press('fill-login', 3);
  await expectNotice(page, '(3 of 3)');
  await expectFilled(page, logins[2]);
});

test('while locked a shortcut asks for the passphrase and then finishes, unless the tab has moved on', async ({
  device,
  login,
  sites,
  team,
  user,
  visit,
}) => {
  const page = await visit(LOGIN);
  const unlockAfter = async (meanwhile) => {
    await device.command('lock', page);
    await waitFor('the lock', async () => !(await device.status()).vault);
    await device.command('fill-login', page);
    const prompt = await device.prompt();
    await meanwhile();
    await field(prompt, 'Passphrase').fill(user.passphrase);
    await pressAndClose(prompt, 'Enter');
    return prompt;
  };
  const prompt = await unlockAfter(() => expectEmpty(page));
  await expectFilled(page, login);
  await expect.poll(() => prompt.isClosed()).toBe(true);

  const second = await unlockAfter(() => page.goto(sites.add(`sub.${team.host()}`, LOGIN)));
  await expect(second.getByRole('alert')).toContainText('The page changed');
  await expectEmpty(page);
});

test('the clipboard clears after the delay, across a worker stop and on lock, but only of what is ours', async ({
  device,
  login,
  user,
  visit,
}) => {
  const page = await visit(LOGIN);
  const clipboard = () => device.browser.readClipboard(page);
  const copy = () => device.ask('copy', { id: login.id, what: 'password' });
  await copy();
  expect(await clipboard()).toBe(login.password);
  await device.call('lock');
  expect(await clipboard()).toBe('');

  await device.call('unlock', { passphrase: user.passphrase });
  await device.call('changeSettings', { clearClipboardSeconds: 2 });
  await copy();
  await device.stopWorker();
  await expect.poll(clipboard).toBe('');

  await device.call('changeSettings', { clearClipboardSeconds: 30 });
  await copy();
  await device.context.grantPermissions(['clipboard-write'], { origin: new URL(page.url()).origin });
  await page.evaluate(() => navigator.clipboard.writeText('the user’s own'));
  await device.call('lock');
  expect(await clipboard()).toBe('the user’s own');
});

test('the toolbar icon counts the matches, and the context menu fills the frame that was clicked', async ({
  device,
  addLogin,
  visit,
}) => {
  const login = await addLogin();
  await addLogin();
  const page = await visit(LOGIN);
  const tab = await device.tabOf(page);
  const badge = () => device.control.evaluate((tabId) => chrome.action.getBadgeText({ tabId }), tab.id);
  await expect.poll(badge).toBe('2');
  await device.browser.worker.evaluate(
    (clicked) =>
      chrome.contextMenus.onClicked.dispatch({ menuItemId: 'fill-login', frameId: 0, editable: true }, clicked),
    tab,
  );
  await expectFilled(page, login);
  await device.call('lock');
  await expect.poll(badge).toBe('');
});

test('a QR code on the page becomes an item’s code, once a real key has opened the popup', async ({
  display,
  launch,
  api,
  sites,
  team,
  user,
}) => {
  const id = await api.createItem({
    name: team.named('Scanned'),
    password: 'kept',
    uris: [sites.origin(team.host())],
  });
  const device = await launch({ display: display.name });
  await device.connect(team.url, user);
  const code = encodeQR('otpauth://totp/Sample?secret=JBSWY3DPEHPK3PXP', 'svg');
  await device.open(sites.add(team.host(), `<h1>Scan this</h1><div style="width:220px">${code}</div>`));
  display.xdotool('mousemove', '600', '600', 'click', '1');
  display.press('alt+shift+k');
  const popup = await device.browser.popup();
  await button(popup, 'Details').click();
  await button(popup, 'Scan QR code on page').click();
  await expect(popup.locator('.toast')).toContainText('Updated');
  expect((await api.readItem(id)).secret).toMatchObject({
    password: 'kept',
    totp: { secret_key: 'JBSWY3DPEHPK3PXP' },
  });
  await device.browser.close();
});

test('the browser’s own manager is turned off, with a permission that is given back', async ({
  display,
  launch,
  team,
  user,
}) => {
  const device = await launch({ display: display.name });
  await device.connect(team.url, user);
  const settings = await device.workspace('settings');
  const box = settings.getByLabel('Turn off the browser’s own');
  const granted = () => settings.evaluate(() => chrome.permissions.contains({ permissions: ['privacy'] }));
  const state = () => settings.evaluate(() => chrome.privacy.services.passwordSavingEnabled.get({}));
  await box.click();
  // The question is the browser's own, and takes no key until it has stood for a moment.
  await waitFor('the permission', async () => {
    display.xdotool('mousemove', '535', '40');
    await settings.waitForTimeout(QUESTION_MS);
    display.press('Tab', 'space');
    await settings.waitForTimeout(QUESTION_MS);
    return granted();
  });
  await expect.poll(state).toEqual({ value: false, levelOfControl: 'controlled_by_this_extension' });
  await expect(box).toBeChecked();
  await box.click();
  await expect.poll(granted).toBe(false);
  await expect(box).not.toBeChecked();
  await device.browser.close();
});
