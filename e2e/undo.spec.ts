import { clickDeliberately, expectFilled, expectNotice, LOGIN, overlay, signIn } from './support/pages';
import { button, expect, field, PRACTICE, pressAndClose, test } from './support/test';
import { choose, confirm, saveItem } from './support/workspace';

const passwordOf = async (api, id) => (await api.readItem(id)).secret.password;
const notice = (page) => page.locator('.toast');

test('the notice after an update, a move and a delete names the item, and undoes it', async ({
  device,
  api,
  login,
  team,
}) => {
  await api.createFolder(team.named('Folder'));
  await device.sync();
  const page = await device.workspace();
  const undo = async (said) => {
    await expect(notice(page)).toContainText(`${said} “${login.name}”`);
    await button(notice(page), 'Undo').click();
  };
  await choose(page, login.name);
  await button(page, 'Edit').click();
  await field(page, 'Password').fill('a mistake');
  await saveItem(page);
  await undo('Updated');
  await expect(notice(page)).toHaveText('Undone');
  expect(await passwordOf(api, login.id)).toBe(login.password);

  await page.getByText('History').click();
  const latest = page.getByRole('group', { name: /kept on this device/ }).first();
  await latest.getByRole('button', { name: /^Show/ }).click();
  await expect(latest.locator('.secret')).toHaveText('a mistake');
  await button(latest, 'Restore').click();
  await expect.poll(() => passwordOf(api, login.id)).toBe('a mistake');

  await device.ask('move', {
    items: [login.id],
    folders: [],
    to: (await api.listFolders()).find(({ name }) => name.includes(team.tag)).id,
  });
  await undo('Moved');
  await expect(notice(page)).toContainText('Restored');
  expect((await api.readItem(login.id)).folderId).toBeNull();

  await button(page, 'Delete').click();
  await expect(page.getByRole('dialog')).toContainText('Only this device will keep a copy');
  await confirm(page, 'Delete');
  await undo('Deleted');
  await expect(notice(page)).toContainText('Restored');
  expect(await passwordOf(api, (await device.search(login.name))[0].id)).toBe('a mistake');
});

test('Recently deleted restores an item with its people, and can be emptied and turned off', async ({
  device,
  addLogin,
  team,
}) => {
  const colleague = await team.user(1);
  const logins = [
    await addLogin({ shareWith: [{ userId: colleague.id, type: 7 }] }),
    await addLogin(),
    await addLogin(),
  ];
  const remove = async ({ id }) =>
    device.agree('remove', { items: [id], folders: [], withContent: false }).then(device.job);
  for (const login of logins.slice(0, 2)) await remove(login);
  const page = await device.workspace('deleted');
  const rows = page.getByRole('main').getByRole('listitem');
  await expect(page.getByText('Your other devices and your colleagues do not have it')).toBeVisible();
  await button(rows.filter({ hasText: logins[0].name }), 'Restore').click();
  await expect(page.getByRole('list', { name: 'Will gain access' })).toContainText(colleague.username);
  await confirm(page);
  await expect(notice(page)).toContainText('Restored');
  expect(await passwordOf(await team.client(colleague), (await device.search(logins[0].name))[0].id)).toBe(
    logins[0].password,
  );

  await button(page, 'Empty').click();
  await confirm(page, 'Empty');
  await expect(rows).toHaveCount(0);
  await device.agree('remove', { items: [logins[2].id], folders: [], withContent: false });
  await expect(rows).toHaveCount(1);
  await button(page, 'Settings').click();
  await page.getByLabel('Keep what I delete').click();
  await confirm(page, 'Turn off');
  await expect.poll(() => device.ask('recentlyDeleted', { limit: 9 })).toEqual({ rows: [], total: 0, days: 0 });
});

test('an update from a page is undone from its notice', async ({ api, login, visit }) => {
  const page = await visit(LOGIN);
  await signIn(page, login.username, 'mistyped');
  await clickDeliberately(page, button(await overlay(page, 'offer'), 'Update'));
  await expectNotice(page, `Updated “${login.name}”`);
  await clickDeliberately(page, button(await overlay(page, 'notice'), 'Undo'));
  await expectNotice(page, 'Undone');
  expect(await passwordOf(api, login.id)).toBe(login.password);
});

test(
  'the editor is frozen while it saves, keeps a code’s settings, and says what a draft changes',
  PRACTICE,
  async ({ device, server, user }) => {
    const totp = { secret_key: 'JBSWY3DPEHPK3PXP', algorithm: 'SHA256', digits: 8, period: 60 };
    const id = await server.addItem(user, { name: 'Coded', totpSecret: totp.secret_key, extraSecret: { totp } });
    await device.sync();
    const page = await device.workspace();
    await choose(page, 'Coded');
    await button(page, 'Edit').click();
    for (const typed of ['', 'JBSWY3DPEHPK3PXA']) await field(page, 'One-time code key').fill(typed);
    await field(page, 'Password').fill('left in a draft');
    await page.keyboard.press('Escape');

    await button(page, 'Settings').click();
    await button(page, 'Remove').click();
    await expect(page.getByRole('dialog')).toContainText('Unsaved draft: Coded');
    await confirm(page, 'Cancel');
    await button(page, 'All items').click();
    await choose(page, 'Coded');
    await button(page, 'Edit').click();
    await expect(page.getByText('This is a draft that you left unsaved')).toContainText('Password, One-time code key');

    let release;
    const until = new Promise((resolve) => (release = resolve));
    server.intercept(({ method }) => (method === 'PUT' ? { kind: 'hold-reply', until } : undefined));
    await button(page, 'Add a note').click();
    const note = page.locator('.editor textarea').first();
    await note.fill('in time');
    await page.keyboard.press('Control+s');
    await page.locator('form[inert]').waitFor();
    await page.keyboard.type('late');
    await expect(note).toHaveValue('in time');
    release();
    await page.locator('#pane article').waitFor();
    expect((await server.readItem(user, id)).secret.totp).toEqual({ ...totp, secret_key: 'JBSWY3DPEHPK3PXA' });
  },
);

test('with a full disk the editor claims no draft, and still saves', async ({ device, api, login }) => {
  const page = await device.workspace();
  await choose(page, login.name);
  await button(page, 'Edit').click();
  await device.fillDisk(true);
  await field(page, 'Password').fill('saved all the same');
  await page.getByText('This device could not store a draft').waitFor();
  await page.getByText('This device’s storage is full').waitFor();
  await saveItem(page);
  expect(await passwordOf(api, login.id)).toBe('saved all the same');
});

test('a shortcut that unlocks finds a login that was added meanwhile', async ({
  device,
  api,
  sites,
  team,
  user,
  visit,
}) => {
  await device.call('lock');
  const login = {
    name: team.named('Late'),
    username: 'late',
    password: 'added while locked',
    uris: [sites.origin(team.host())],
  };
  await api.createItem(login);
  const page = await visit(LOGIN);
  await device.command('fill-login', page);
  const prompt = await device.prompt();
  await field(prompt, 'Passphrase').fill(user.passphrase);
  await pressAndClose(prompt, 'Enter');
  await expectFilled(page, login);
});

test('a server whose clock is off is named, since codes follow it', PRACTICE, async ({ device, server }) => {
  server.settings.clockOffsetSeconds = 90;
  await device.sync();
  await (await device.workspace()).getByText(/The server’s clock is (89|9[01]) seconds away/).waitFor();
});

test('a private window leaves nothing behind', async ({ api, launch, sites, team, user }) => {
  const login = { name: team.named('Login'), username: 'known', password: 'known', uris: [sites.origin(team.host())] };
  const id = await api.createItem(login);
  const device = await launch();
  await device.connect(team.url, user);
  await device.allowInPrivateWindows();
  await device.call('unlock', { passphrase: user.passphrase });
  await device.sync();
  const before = (await device.ask('details', { id })).accepted;

  const url = sites.add(`sub.${team.host()}`, LOGIN);
  const [page] = await Promise.all([
    device.context.waitForEvent('page'),
    device.control.evaluate((url) => chrome.windows.create({ url, incognito: true }), url),
  ]);
  await page.waitForURL(url);
  await device.fill(page, id);
  await expectFilled(page, login);
  await page.goto(
    sites.add(
      'private-forum.test',
      '<form method=post action=/welcome><input id=user name=username><input id=pass type=password autocomplete=new-password><button>Sign up</button></form>',
    ),
  );
  await page.fill('#user', 'my-alias');
  await page.click('#pass');
  await clickDeliberately(page, (await overlay(page, 'menu')).getByRole('option').first());
  await expect(page.locator('#pass')).not.toHaveValue('');
  await button(page, 'Sign up').click();
  await overlay(page, 'offer');
  await page.close();

  await expect.poll(async () => JSON.stringify(await device.memory())).not.toMatch(/private-forum|my-alias|sub\./);
  expect([
    await device.call('pendingOffers'),
    await device.ask('recentlyGenerated'),
    (await device.ask('details', { id })).accepted,
  ]).toEqual([[], [], before]);
  const listing = { scope: { is: 'recent' }, query: '', sort: 'name', descending: false };
  expect(await device.ask('listIds', { listing, offset: 0, limit: 9 })).toEqual([]);
});
