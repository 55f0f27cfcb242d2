import encodeQR from 'qr';
import { freshCode } from './support/team';
import { button, expect, field, PRACTICE, test } from './support/test';
import { choose, chooseMore, confirm, done, saveItem } from './support/workspace';

const SEED = 'JBSWY3DPEHPK3PXP';

test('every kind that the server allows is created as the official client reads it', async ({ device, api, team }) => {
  const page = await device.workspace();
  const { creatable } = (await device.status()).vault;
  const qr = {
    name: 'code.gif',
    mimeType: 'image/gif',
    buffer: Buffer.from(encodeQR(`otpauth://totp/Sample?secret=${SEED}&digits=8`, 'gif', { scale: 4 })),
  };
  const addField = async () => {
    await button(page, 'Add a custom field').click();
    await field(page, 'Label of field 1').fill('Floor');
    await field(page, 'Type of field 1').selectOption('Number');
    await field(page, 'Value of field 1').fill('12');
  };
  const kinds = {
    login: [
      'Login',
      { password: ' spaced ', totp: { secret_key: SEED, digits: 6 } },
      async () => {
        await field(page, 'Password').fill(' spaced ');
        await button(page, 'Add a one-time code').click();
        await field(page, 'One-time code key').fill('jbsw y3dp ehpk 3pxp');
        await button(page, 'Add an expiry date').click();
        await field(page, 'Expiry date').fill('2031-05-06');
      },
    ],
    totp: [
      'One-time code',
      { totp: { secret_key: SEED, digits: 8 } },
      async () => {
        await page.locator('input[type=file]').setInputFiles(qr);
        await page.getByText('8 digits every 30 s').waitFor();
      },
    ],
    note: ['Note', { description: 'two\nlines' }, () => field(page, 'Note').fill('two\nlines')],
    fields: ['Custom fields', { custom_fields: [{ type: 'number', secret_value: 12 }] }, addField],
    pin: [
      'PIN',
      { pin_code: '0042' },
      async () => {
        await field(page, 'PIN').fill('4a');
        await button(page, 'Save').click();
        await expect(field(page, 'PIN')).toBeFocused();
        await expect(field(page, 'PIN')).toHaveAccessibleDescription('A PIN has 4 to 12 digits.');
        await field(page, 'PIN').fill('0042');
      },
    ],
  };
  for (const kind of creatable) {
    const [label, secret, fillIn] = kinds[kind];
    await page.keyboard.press('Alt+n');
    await button(page.getByRole('group', { name: 'Kind of item' }), label).click();
    await expect(button(page, label)).toHaveAttribute('aria-pressed', 'true');
    await field(page, 'Name').fill(team.named(kind));
    await fillIn();
    await saveItem(page);
    const { id } = (await api.listItems()).find(({ name }) => name === team.named(kind));
    const saved = await api.readItem(id);
    expect(saved.secret).toMatchObject(secret);
    expect(Boolean(saved.expired)).toBe(kind === 'login');
  }
});

test('items are duplicated, commented on, sorted, and acted on together', async ({ device, api, login, team }) => {
  const page = await device.workspace();
  await choose(page, login.name);
  await page.getByText('Comments', { exact: true }).click();
  await field(page, 'New comment').fill('<b>plain</b>');
  await page.keyboard.press('Enter');
  await expect(page.locator('#pane .prose')).toHaveText('<b>plain</b>');
  await chooseMore(page, 'Duplicate');
  await field(page, 'Name').fill(team.named('Another'));
  await saveItem(page);

  await page.getByRole('searchbox').fill(team.tag);
  await button(page, 'Name').click();
  await expect(page.getByRole('option')).toContainText(['Another', 'Login']);
  await button(page, 'Name').click();
  await expect(page.getByRole('option')).toContainText(['Login', 'Another']);
  await page.getByRole('searchbox').press('ArrowDown');
  await page.keyboard.press('Shift+ArrowDown');
  await button(page, 'Add to favourites').click();
  await expect(page.getByRole('listbox').getByRole('img', { name: 'Favourite' })).toHaveCount(2);
  await done(device);
  await button(page, 'Mark as expired').click();
  await expect(page.getByRole('listbox').getByText('Expired')).toHaveCount(2);
  await done(device);
  await page.keyboard.press('Delete');
  await expect(page.getByRole('dialog')).toContainText('2 items will be deleted');
  await confirm(page, 'Delete');
  await expect(page.getByText('Nothing matches')).toBeVisible();
  expect((await api.listItems()).filter(({ name }) => name.includes(team.tag))).toEqual([]);
});

test('a search drops the selection, and can be widened to all items', async ({ device, login }) => {
  const page = await device.workspace();
  await choose(page, login.name);
  await page.getByRole('searchbox').fill('something else');
  await expect(page.locator('#pane article')).toHaveCount(0);
  await button(page, 'Favourites').click();
  await page.getByRole('searchbox').fill(login.name);
  await button(page, 'Search all items').click();
  await expect(page.getByRole('option')).toContainText([login.name]);
});

test('folders are made, renamed, moved by drag and by key, and deleted', async ({ device, api, login, team }) => {
  const page = await device.workspace();
  const folder = (name) => page.getByRole('treeitem', { name: team.named(name) });
  for (const name of ['Outer', 'Inner']) {
    await button(page, 'New folder').click();
    await field(page, 'Name').fill(team.named(name));
    await page.keyboard.press('Enter');
    await expect(folder(name)).toHaveAttribute('aria-selected', 'true');
    await expect(page.getByRole('dialog')).toHaveCount(0);
  }
  await folder('Inner').press('Alt+m');
  await page.getByRole('combobox', { name: 'To folder' }).fill(team.named('Outer'));
  await page.keyboard.press('Enter');
  await expect(folder('Inner')).toHaveAttribute('aria-level', '2');
  await done(device);
  await folder('Inner').press('F2');
  await field(page, 'Name').fill(team.named('Renamed'));
  await page.keyboard.press('Enter');

  await button(page, 'All items').click();
  await choose(page, login.name);
  await page.getByRole('option', { name: login.name }).dragTo(folder('Renamed'));
  await expect.poll(async () => (await device.search(`renamed ${team.tag}`)).map(({ id }) => id)).toEqual([login.id]);
  await done(device);

  await folder('Renamed').press('Delete');
  await button(page, 'Continue').click();
  await confirm(page, 'Delete');
  await expect(folder('Renamed')).toHaveCount(0);
  expect((await api.readItem(login.id)).folderId).toBeNull();
});

test(
  'an edit keeps unknown members and the type, ends an expiry, and leaves an earlier password',
  PRACTICE,
  async ({ device, server, user }) => {
    server.settings.maxRevisions = 3;
    const extras = {
      extraMetadata: { icon: { type: 'keepass-icon-set', value: 3 }, future: [1] },
      extraSecret: { future: { deep: true } },
    };
    const id = await server.addItem(user, {
      name: 'Modern',
      password: 'first',
      expired: '2026-01-01T00:00:00+00:00',
      ...extras,
    });
    const old = await server.addItem(user, {
      name: 'Legacy',
      type: 'password-description-totp',
      password: 'old',
      totpSecret: SEED,
    });
    await device.sync();
    const page = await device.workspace();
    await choose(page, 'Modern');
    await page.keyboard.press('Control+e');
    await field(page, 'Password').fill('second');
    await button(page, 'Add an address').click();
    await field(page, 'Address 2').fill('example.test');
    await saveItem(page);
    expect(await server.readItem(user, id)).toMatchObject({
      metadata: { ...extras.extraMetadata, uris: ['example.test'] },
      secret: { ...extras.extraSecret, password: 'second' },
    });
    expect(server.store.resources.get(id).expired).toBeNull();
    await page.getByText('History').click();
    await page
      .getByRole('button', { name: /^Show Replaced/ })
      .first()
      .click();
    await expect(page.locator('.secret')).toHaveText('first');

    await choose(page, 'Legacy');
    await button(page, 'Edit').click();
    await field(page, 'Address').fill('https://example.test/😀');
    await button(page, 'Save').click();
    await expect(field(page, 'Address')).toHaveAttribute('aria-invalid', 'true');
    await field(page, 'Address').fill('https://example.test/');
    await saveItem(page);
    expect((await server.readItem(user, old)).slug).toBe('password-description-totp');
    await chooseMore(page, 'Encrypt name and address');
    await expect
      .poll(() => server.readItem(user, old))
      .toMatchObject({ slug: 'v5-default-with-totp', metadata: { name: 'Legacy', uris: ['https://example.test/'] } });
  },
);

test('an item that a group of one has is upgraded under the shared key', PRACTICE, async ({ device, server, user }) => {
  const shareWith = [{ groupId: server.addGroup('Alone', [{ user, manager: true }]), type: 7 }];
  const id = await server.addItem(user, {
    name: 'Legacy',
    type: 'password-and-description',
    password: 'old',
    shareWith,
  });
  await device.sync();
  await device.agree('applyToAll', { items: [id], action: 'upgrade' });
  expect(await device.job()).toMatchObject({ state: 'done', failures: [] });
  expect(server.store.resources.get(id).metadata_key_type).toBe('shared_key');
});

test('no expiry is offered by a server that has it off', PRACTICE, async ({ device, login, server }) => {
  const withoutExpiry = (body) => (delete body.passbolt.plugins.passwordExpiry, body);
  server.intercept(({ path }) => (path === '/settings.json' ? { kind: 'rewrite', body: withoutExpiry } : undefined));
  await device.sync();
  const page = await device.workspace();
  await choose(page, login.name);
  await button(page, 'Edit').click();
  await field(page, 'Name').waitFor();
  await expect(button(page, 'Add an expiry date')).toHaveCount(0);
  await device.agree('applyToAll', { items: [login.id], action: 'expire' });
  expect((await device.job()).failures).toMatchObject([{ problem: { code: 'deniedByRole' } }]);
});

test(
  'an administrator invites, changes a role and makes a group; a user renames and enrols in MFA',
  PRACTICE,
  async ({ device, server, team }) => {
    const colleague = await team.user(1);
    const page = await device.workspace('people');
    const submit = async (opener, values) => {
      await button(page, opener).click();
      for (const [label, value] of Object.entries(values)) await field(page, label).fill(value);
      await page.keyboard.press('Enter');
      await expect(page.getByRole('dialog')).toHaveCount(0);
    };
    await submit('Invite someone', {
      'E-mail address': 'invited@example.test',
      'First name': 'Sample',
      'Last name': 'Invitee',
    });
    await expect(page.getByRole('listitem').filter({ hasText: 'Sample Invitee' })).toContainText('Invited');
    await field(page, 'Role of Sample Colleague').selectOption('Administrator');
    await expect
      .poll(async () => (await device.ask('directory')).people.find(({ id }) => id === colleague.id).role)
      .toBe('admin');
    await submit('New group', { Name: 'Night shift' });
    expect([...server.store.groups.values()]).toMatchObject([{ name: 'Night shift' }]);
    await button(page, 'Settings').click();
    await submit('Change your name', { 'Last name': 'Renamed' });
    await expect(page.getByRole('region', { name: 'You' })).toContainText('Sample Renamed');

    await button(page, 'Add an app').click();
    await page.getByLabel('Code from').fill(await freshCode(await page.locator('dialog code').innerText()));
    await button(page, 'Verify').click();
    await expect(button(page, 'Remove the app')).toBeVisible();
  },
);

test('a row has the icon of a site that the browser has seen, and none is fetched', async ({
  device,
  addLogin,
  team,
}) => {
  // The browser lends a page's icon to the rest of its host only on the usual port, which the sample sites lack.
  const origin = `https://${team.host()}`;
  const site = await device.context.newPage();
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><path d="M0 0h1v1H0z" fill="red"/></svg>';
  await site.route(`${origin}/icon.svg`, (route) => route.fulfill({ contentType: 'image/svg+xml', body: svg }));
  await site.route(`${origin}/home`, (route) =>
    route.fulfill({ contentType: 'text/html', body: '<link rel="icon" href="/icon.svg">' }),
  );
  await site.goto(`${origin}/home`);
  await expect.poll(async () => (await device.tabOf(site)).favIconUrl).toBe(`${origin}/icon.svg`);

  const [seen, unseen] = [await addLogin({ uris: [`${origin}/login`] }), await addLogin({ host: team.host('unseen') })];
  const asked = [];
  device.context.on('request', (request) => asked.push(request.url()));
  const page = await device.workspace();
  await page.getByRole('searchbox').fill(team.tag);
  const iconOf = ({ name }) => page.getByRole('option', { name }).locator('.item-icon');
  await expect(iconOf(seen)).toHaveAttribute('data-kind', 'site');
  await expect(iconOf(unseen)).toHaveAttribute('data-kind', 'login');
  expect(asked.filter((url) => url.startsWith('http') && !url.startsWith(team.url))).toEqual([]);
});
