import { expectEmpty, expectFilled, expectNotice, LOGIN, overlaysIn } from './support/pages';
import { freshCode } from './support/team';
import { button, clickAndClose, expect, field, PRACTICE, pressAndClose, test } from './support/test';

const SEED = 'JBSWY3DPEHPK3PXP';
const chosen = (popup) => popup.locator('[aria-selected=true]');

test('this site comes first, and the keyboard searches, copies and fills', async ({
  device,
  addLogin,
  team,
  visit,
}) => {
  const elsewhere = await addLogin({ name: 'Café Zürich', host: team.host('cafe') });
  const here = await addLogin({ name: 'Workshop' });
  const page = await visit(LOGIN);
  let popup = await device.popup(page);
  await expect(popup.getByRole('columnheader').first()).toHaveText('This site');
  await expect(chosen(popup)).toContainText(here.name);
  await expect(popup.locator('footer')).toContainText(`Fill on ${team.host()}`);

  await popup.keyboard.type(`${team.tag} ZURIHC cafe`);
  await popup.keyboard.press('Control+c');
  await popup.getByText('Password copied').waitFor();
  await device.browser.closePopup();
  expect(await device.browser.readClipboard(page)).toBe(elsewhere.password);

  popup = await device.popup(page);
  await expect(chosen(popup)).toContainText(elsewhere.name);
  await popup.keyboard.press('Backspace');
  await expect(popup.getByRole('grid')).toContainText('Recently used');
  await pressAndClose(popup, 'Enter');
  await expectFilled(page, here);
});

test('Enter opens the site of an item that is not for this page, and "fill here anyway" asks each time', async ({
  device,
  addLogin,
  team,
  visit,
}) => {
  const login = await addLogin({ host: team.host('elsewhere') });
  const page = await visit(LOGIN);
  let popup = await device.popup(page);
  await popup.keyboard.type(login.name);
  await popup.keyboard.press('Shift+Enter');
  await expect(popup.getByRole('dialog')).toContainText('was not saved for');
  await expectEmpty(page);
  await clickAndClose(button(popup, 'Fill'));
  await expectFilled(page, login);
  await expect(device.fill(page, login.id, { anyway: true })).rejects.toThrow('confirmationNeeded');
  await expect(device.fill(page, login.id)).rejects.toThrow('notForThisSite');

  popup = await device.popup(page);
  await popup.keyboard.type(login.name);
  const [opened] = await Promise.all([device.context.waitForEvent('page'), pressAndClose(popup, 'Enter')]);
  await expect(opened).toHaveURL(`${login.uris[0]}/`);
});

test('the item view reveals, shows the live code and the note, and keeps vault text inert', async ({
  device,
  addLogin,
  team,
}) => {
  const markup = '<img src=x onerror=alert(1)>';
  const login = await addLogin({
    name: markup,
    uris: ['javascript:alert(1)'],
    note: `line one\n${markup}`,
    totpSecret: SEED,
  });
  const popup = await device.popup();
  await popup.keyboard.type(`${team.tag} onerror`);
  await popup.keyboard.press('ArrowRight');
  await expect(popup.getByRole('heading', { level: 2 })).toHaveText(login.name);
  await expect(popup.getByRole('group', { name: 'Note' })).toContainText(markup);
  await expect(popup.getByRole('group', { name: 'One-time code' })).toContainText(await freshCode(SEED));
  await expect(popup.getByRole('group', { name: 'Address' })).toContainText('javascript:alert(1)');
  await expect(popup.locator('img, a')).toHaveCount(0);
  await expect(popup.locator('main')).not.toContainText(login.password);
  await popup.keyboard.press('Alt+r');
  await expect(popup.getByRole('group', { name: 'Password' })).toContainText(login.password);
  await expect(popup.getByText(/^Signed by/)).toBeVisible();
  await popup.keyboard.press('Alt+s');
  await expect(button(popup, 'Favourite')).toHaveAttribute('aria-pressed', 'true');
  await popup.keyboard.press('Escape');
  await expect(popup.getByRole('combobox')).toBeFocused();
});

test('a quick add survives a closed popup, a stopped worker and a lock', async ({ device, api, team, user, visit }) => {
  const page = await visit(LOGIN);
  let popup = await device.popup(page);
  await popup.keyboard.press('Alt+n');
  await expect(field(popup, 'Name')).toHaveValue(team.host());
  await field(popup, 'Username').fill('drafted@example.test');
  await button(popup, 'Generator options').click();
  const password = await popup.locator('output').innerText();
  await button(popup, 'Use this password').click();
  await expect(field(popup, 'Password')).toHaveValue(password);
  await expect
    .poll(
      async () =>
        (await device.ask('startDraft', { from: { draft: (await device.ask('drafts'))[0].id } })).draft.content
          .password,
    )
    .toBe(password);
  await device.browser.closePopup();
  await device.stopWorker();
  await device.call('lock');
  expect(device.filesHolding(password)).toEqual([]);
  await device.call('unlock', { passphrase: user.passphrase });

  popup = await device.popup(page);
  await button(popup, 'Resume').click();
  await button(popup, 'Save').click();
  await expect(chosen(popup)).toContainText('drafted@example.test');
  const { id } = (await api.listItems()).find(({ name }) => name === team.host());
  expect((await api.readItem(id)).secret.password).toBe(password);
  expect(await device.ask('drafts')).toEqual([]);
  expect(await device.ask('recentlyGenerated')).toMatchObject([{ value: password, site: team.host() }]);
});

test(
  'all eleven types read, under any key, and a bad row hides no other',
  PRACTICE,
  async ({ device, server, user }) => {
    const expected = new Map();
    const types = {
      'password-string': { password: 'bare' },
      'password-and-description': { password: 'pw', note: 'a note' },
      'password-description-totp': { password: 'pw', note: 'a note', totpSecret: SEED },
      totp: { totpSecret: SEED },
      'v5-default': { password: 'pw', fields: [{ label: 'Room', value: '12' }], metadataKey: 'shared' },
      'v5-default-with-totp': { password: 'pw', totpSecret: SEED },
      'v5-totp-standalone': { totpSecret: SEED, metadataKey: 'shared' },
      'v5-password-string': { password: 'bare' },
      'v5-custom-fields': { fields: [{ label: 'Room', value: '12' }] },
      'v5-note': { note: 'a note', metadataKey: 'shared' },
      'v5-pin-code': { pin: '0042' },
    };
    for (const [type, item] of Object.entries(types))
      expected.set(await server.addItem(user, { name: type, type, ...item }), item);
    await server.rotateMetadataKey();
    await server.lies.garbleMetadata(await server.addItem(user, { name: 'Broken', password: 'pw' }));
    await device.sync();
    expect(server.store.secretReads).toEqual([]);

    for (const [id, { password = '', note = '', pin = '', fields = [], totpSecret }] of expected) {
      const secret = await device.ask('reveal', { id });
      expect(secret).toMatchObject({ password, note, pin, fields, signer: 'Sample User' });
      expect(Boolean(secret.code)).toBe(Boolean(totpSecret));
    }
    const popup = await device.popup();
    await expect(popup.locator('.row')).toHaveCount(12);
    await expect(popup.getByRole('row', { name: 'Unreadable item' })).toContainText(
      /cannot be decrypted|not in a form/,
    );
  },
);

test(
  'role rules hold in the popup, the menu, the shortcuts and the worker',
  PRACTICE,
  async ({ launch, server, sites, team }) => {
    const user = await team.user(1);
    const id = await server.addItem(user, {
      name: 'Ruled',
      username: 'someone',
      password: 'secret',
      uris: [sites.origin('shop.test')],
    });
    server.settings.deniedActions = [
      'Secrets.copy',
      'Secrets.preview',
      'InFormMenu.use',
      'Resources.export',
      'Resources.import',
      'Folders.use',
      'Resources.seeComments',
      'Users.viewWorkspace',
    ];
    const device = await launch();
    await device.connect(server.url, user);
    const page = await device.open(sites.add('shop.test', LOGIN));
    await page.click('#user');
    await device.command('copy-password', page);
    await expectNotice(page, 'not allowed this for your role');
    expect(overlaysIn(page, 'menu')).toEqual([]);
    expect((await device.ask('reveal', { id })).password).toBeNull();
    const refused = {
      copy: { id, what: 'password' },
      comments: { id },
      itemVersions: { id },
      addFolder: { name: 'x', parentId: null },
      previewImport: { entries: [], first: true },
      startExport: { items: [], folders: [], everything: true, format: 'kdbx', passphrase: user.passphrase },
      addGroup: { name: 'x' },
      roles: {},
    };
    for (const [type, payload] of Object.entries(refused))
      await expect(device.ask(type, payload), type).rejects.toThrow('deniedByRole');

    const popup = await device.popup(page);
    await expect(button(popup, 'Copy the username')).toBeVisible();
    await expect(button(popup, 'Copy the password')).toHaveCount(0);
    await pressAndClose(popup, 'Enter');
    await expectFilled(page, { username: 'someone', password: 'secret' });
    await expect((await device.workspace()).getByRole('navigation')).not.toContainText(/Import|Export|Folders|People/);
  },
);

test('on a small screen the popup fits what the browser gives it', async ({ device }) => {
  const page = await device.open(device.browser.url('popup'));
  await expect(page.getByRole('combobox')).toBeVisible();
  const size = () => page.locator('main').boundingBox();
  expect(await size()).toMatchObject(page.viewportSize());
  await page.setViewportSize({ width: 320, height: 300 });
  await expect.poll(size).toMatchObject({ width: 320, height: 300 });
});
