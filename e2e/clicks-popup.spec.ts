// The popup, with a mouse and a vault of repeated names.
import { expectFilled, LOGIN } from './support/pages';
import { button, clickAndClose, expect, field, test } from './support/test';

const rowWith = (popup, text) => popup.getByRole('row').filter({ hasText: text });

test('rows of one name show their host and folder, and a password is copied with one click', async ({
  addLogin,
  api,
  device,
  team,
  visit,
}) => {
  const add = async (stage) =>
    addLogin({
      name: 'Postgres admin',
      username: 'admin',
      host: team.host(stage),
      folderId: await api.createFolder(team.named(`For ${stage}`)),
    });
  const [, live] = [await add('staging'), await add('live')];
  const page = await visit(LOGIN);
  const popup = await device.popup(page);
  await expect(popup.locator('.nothing-here')).toContainText(team.host());
  await popup.keyboard.type(`postgres ${team.tag}`);
  await expect(rowWith(popup, 'For staging')).toContainText(team.host('staging'));
  await expect(rowWith(popup, 'For live').locator('mark').first()).toHaveText('Postgres');
  await rowWith(popup, 'For live').hover();
  await button(rowWith(popup, 'For live'), 'Copy the password').click();
  await popup.getByText('Password copied').waitFor();
  await device.browser.closePopup();
  expect(await device.browser.readClipboard(page)).toBe(live.password);
});

test('opening a site and signing in takes three clicks, the toolbar’s and the site’s button included', async ({
  addLogin,
  device,
  sites,
  team,
}) => {
  const login = await addLogin({ uris: [sites.add(team.host(), LOGIN)] });
  const popup = await device.popup();
  await rowWith(popup, login.name).hover();
  const [page] = await Promise.all([
    device.context.waitForEvent('page'),
    clickAndClose(button(rowWith(popup, login.name), 'Open')),
  ]);
  await expectFilled(page, login);
  await button(page, 'Sign in').click();
  await expect(page).toHaveURL(/welcome/);
});

test('the search and the open item stay for a minute, and go with a fill or the lock', async ({
  device,
  login,
  user,
  visit,
}) => {
  const page = await visit(LOGIN);
  const search = (popup) => popup.getByRole('combobox', { name: 'Search' });
  const kept = async () => (await device.memory())['unlocked/popup'];
  const leaveOpen = async () => {
    const popup = await device.popup(page);
    await expect(search(popup)).toHaveValue('');
    await popup.keyboard.type(login.name);
    await button(rowWith(popup, login.name), 'Details').click();
    await expect.poll(kept).toMatchObject({ item: login.id });
    await device.browser.closePopup();
  };
  await leaveOpen();
  const again = await device.browser.openPopup(page);
  await expect(again.getByRole('heading', { level: 2 })).toHaveText(login.name);
  await button(again, 'Back').click();
  await expect(search(again)).toHaveValue(login.name);
  await clickAndClose(button(again, 'Fill'));
  await expectFilled(page, login);
  await expect.poll(kept).toBeUndefined();
  await device.browser.closePopup();

  await leaveOpen();
  const old = { ...(await kept()), at: Date.now() - 61_000 };
  await device.control.evaluate((value) => chrome.storage.session.set({ 'unlocked/popup': value }), old);
  await leaveOpen();
  await device.call('lock');
  expect(await kept()).toBeUndefined();
  await device.call('unlock', { passphrase: user.passphrase });
});

test('an empty search offers to create it, and Settings is one click away', async ({ device, login, visit }) => {
  const page = await visit(LOGIN);
  const popup = await device.popup(page);
  await expect(button(rowWith(popup, login.name), 'Fill')).toBeVisible();
  await popup.keyboard.type('Zzyzx quarry');
  await popup.getByRole('button', { name: /^Create/ }).click();
  await expect(field(popup, 'Name')).toHaveValue('Zzyzx quarry');
  await button(popup, 'Cancel').click();
  const [settings] = await Promise.all([device.context.waitForEvent('page'), clickAndClose(button(popup, 'Settings'))]);
  await expect(settings.getByRole('heading', { level: 1 })).toHaveText('Settings');
});
