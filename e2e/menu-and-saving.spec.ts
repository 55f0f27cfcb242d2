import {
  answer,
  clickDeliberately,
  expectEmpty,
  expectFilled,
  LOGIN,
  overlay,
  overlaysIn,
  PASSWORD,
  pause,
  savedItem,
  SIGN_IN,
  signIn,
  USERNAME,
} from './support/pages';
import { button, clickAndClose, expect, field, PRACTICE, pressAndClose, test } from './support/test';

const newPassword = (id, label, rules = '') =>
  `<label>${label} <input id=${id} type=password autocomplete=new-password ${rules}></label>`;
const SIGN_UP = (rules) =>
  `<form method=post action=/welcome>${USERNAME}${newPassword('pass', 'Password', rules)}${newPassword('again', 'Repeat')}<button>Create account</button></form>`;

const closed = (page) => expect.poll(() => overlaysIn(page, 'offer')).toEqual([]);

test('the menu works by arrows, Enter and Escape, and can be turned off', async ({ device, addLogin, team, visit }) => {
  await addLogin();
  const second = await addLogin();
  const page = await visit(LOGIN);
  const enterMenu = async () => {
    const list = (await overlay(page, 'menu')).getByRole('listbox');
    await page.keyboard.press('ArrowDown');
    await expect(list).toBeFocused();
  };
  await page.keyboard.press('Tab');
  await enterMenu();
  await page.keyboard.press('Escape');
  await expect.poll(() => overlaysIn(page, 'menu')).toEqual([]);
  await expect(page.locator('#user')).toBeFocused();
  await page.keyboard.press('ArrowDown');
  await enterMenu();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expectFilled(page, second);
  await expect.poll(() => overlaysIn(page, 'menu')).toEqual([]);

  const nothingToOffer = await visit(LOGIN, { host: team.host('unknown') });
  await nothingToOffer.click('#user');
  await page.click('#user');
  await clickDeliberately(page, button(await overlay(page, 'menu'), 'Turn off for this site'));
  await expect.poll(async () => (await device.call('settings')).menuOffOn).toEqual([team.host()]);
  await page.click('#pass');
  await pause(page);
  expect([...overlaysIn(page, 'menu'), ...overlaysIn(nothingToOffer, 'menu')]).toEqual([]);
});

test('a locked menu has no input, and opens a window of the browser', async ({ device, login, user, visit }) => {
  await device.call('lock');
  const page = await visit(LOGIN);
  await page.click('#user');
  const menu = await overlay(page, 'menu');
  await expect(menu.getByRole('option')).toHaveText(['Unlock Latchkey']);
  await expect(menu.locator('input')).toHaveCount(0);
  await clickDeliberately(page, menu.getByRole('option'));
  const prompt = await device.prompt();
  await field(prompt, 'Passphrase').fill(user.passphrase);
  await pressAndClose(prompt, 'Enter');
  await expect.poll(() => prompt.isClosed()).toBe(true);
  await expectEmpty(page);
  await expect((await overlay(page, 'menu')).getByRole('option')).toContainText(login.name);
});

test('a sign-up gets a generated password that obeys the field, and is saved', async ({ device, api, team, visit }) => {
  const page = await visit(SIGN_UP('maxlength=12 passwordrules="required: digit; required: [!#]; allowed: lower"'));
  await page.fill('#user', 'joiner@example.test');
  await page.click('#pass');
  await clickDeliberately(
    page,
    (await overlay(page, 'menu')).getByRole('option', { name: 'Use a generated password' }),
  );
  await expect(page.locator('#again')).toHaveValue(/^(?=.*\d)(?=.*[!#])[a-z\d!#]{12}$/);
  const password = await page.inputValue('#pass');
  expect(await device.ask('recentlyGenerated')).toMatchObject([{ value: password }]);
  await Promise.all([page.waitForEvent('load'), button(page, 'Create account').click()]);
  await answer(page, 'Save');
  await closed(page);
  const { metadata, secret } = await savedItem(api, team.host());
  expect([metadata.username, secret.password]).toEqual(['joiner@example.test', password]);
});

test('an offer comes only when something is new, and survives redirects to another site', async ({
  device,
  api,
  login,
  sites,
  team,
  visit,
}) => {
  const landing = sites.add('landing.test', '<h1>Welcome</h1>');
  const redirect = sites.add(team.host(), () => Response.redirect(landing, 303));
  const page = await visit(LOGIN.replace('/welcome', redirect));
  await signIn(page, login.username.toUpperCase(), login.password);
  await pause(page);
  expect(await device.call('pendingOffers')).toEqual([]);
  expect(overlaysIn(page, 'offer')).toEqual([]);

  const change = await visit(
    `<form method=post action="${redirect}"><label>Current password <input id=old type=password></label>${newPassword('pass', 'New password')}${newPassword('again', 'Repeat')}<button>Change password</button></form>`,
  );
  await change.fill('#old', login.password);
  await change.fill('#again', 'a newer password');
  await signIn(change, '', 'a newer password');
  await expect(change).toHaveURL(landing);
  await expect((await overlay(change, 'offer')).getByRole('heading', { level: 2 })).toHaveText(
    `Update the password for ${team.host()} in Latchkey?`,
  );
  await answer(change, 'Update');
  await closed(change);
  expect((await api.readItem(login.id)).secret.password).toBe('a newer password');

  await page.goBack();
  await signIn(page, 'someone-else', 'another password');
  await answer(page, 'Never for this site');
  await closed(page);
  expect((await device.call('settings')).neverSaveOn).toEqual([team.host()]);
  await page.goBack();
  await signIn(page, 'someone-else', 'another password');
  await pause(page);
  expect(await device.call('pendingOffers')).toEqual([]);
});

test('an offer is answered by keys, in the page and in the popup', async ({ device, api, team, user, visit }) => {
  const offerOn = async (name) => {
    const page = await visit(LOGIN, { host: team.host(name) });
    await signIn(page, 'someone', 'a password');
    return [page, await overlay(page, 'offer')];
  };
  const [dismissed, unwanted] = await offerOn('dismissed');
  await field(unwanted, 'Username').focus();
  await dismissed.keyboard.press('Escape');
  await closed(dismissed);
  expect(await device.call('pendingOffers')).toEqual([]);

  await device.call('lock');
  const [entered, offer] = await offerOn('entered');
  await button(offer, 'Unlock').waitFor();
  await device.call('unlock', { passphrase: user.passphrase });
  await field(offer, 'Username').fill('renamed');
  await entered.keyboard.press('Enter');
  await savedItem(api, team.host('entered'));

  const popup = await device.popup((await offerOn('popup'))[0]);
  await field(popup, 'Username').focus();
  await popup.keyboard.press('Control+s');
  await savedItem(api, team.host('popup'));
  await expect(popup.getByRole('combobox', { name: 'Search' })).toBeFocused();
});

test('a form that a script sends by itself brings no offer', async ({ device, sites, team }) => {
  const script = `<script>onload = () => setTimeout(() => {
    pass.focus();
    [user.value, pass.value] = ['guess', 'a guessed password'];
    pass.form.requestSubmit();
  })</script>`;
  const page = await device.context.newPage();
  // The driver's own scripts count as the user's action, and it runs one to follow a navigation.
  const session = await device.context.newCDPSession(page);
  await session.send('Page.navigate', { url: sites.add(team.host(), LOGIN + script) });
  await expect.poll(() => sites.requests.some(({ method }) => method === 'POST')).toBe(true);
  await pause(page);
  expect(await device.call('pendingOffers')).toEqual([]);
});

test('a two-step login is saved with the name from its first step, through a locked vault', async ({
  device,
  api,
  sites,
  team,
  user,
  visit,
}) => {
  await device.call('lock');
  const second = sites.add(
    team.host(),
    `<form method=post action=/welcome><input type=hidden name=step value=1><input name=attempt value=1 style="display:none">${PASSWORD}${SIGN_IN}</form>`,
  );
  const page = await visit(
    `<form method=post action="${second}"><h1>Sign in</h1>${USERNAME}<button>Next</button></form>`,
  );
  await page.fill('#user', 'saver');
  await Promise.all([page.waitForEvent('load'), button(page, 'Next').click()]);
  await signIn(page, '', 'typed-while-locked');
  await overlay(page, 'offer');
  expect(JSON.stringify(await device.memory())).not.toContain('typed-while-locked');
  await device.stopWorker();
  await answer(page, 'Unlock');
  const prompt = await device.prompt();
  await field(prompt, 'Passphrase').fill(user.passphrase);
  await prompt.keyboard.press('Enter');
  await expect(field(prompt, 'Username')).toHaveValue('saver');
  await clickAndClose(button(prompt, 'Save'));
  expect((await savedItem(api, team.host())).secret.password).toBe('typed-while-locked');
});

test('a form without a form element is noticed, but neither revealing nor a script is a submission', async ({
  device,
  visit,
}) => {
  const page = await visit(
    `<dialog id=d>${USERNAME}${PASSWORD}<button id=eye onclick="pass.type = 'text'">👁</button><div id=go role=button>Log in</div></dialog><script>d.showModal()</script>`,
  );
  await page.fill('#user', 'person');
  await page.fill('#pass', 'a password');
  await page.click('#eye');
  await page.evaluate(() => window.go.click());
  await pause(page);
  expect(await device.call('pendingOffers')).toEqual([]);
  await page.click('#go');
  await expect(field(await overlay(page, 'offer'), 'Username')).toHaveValue('person');
  await page.evaluate(() => window.d.remove());
  await expect(field(await overlay(page, 'offer'), 'Username')).toBeVisible();
});

test(
  'on a v4 server a save that fails is kept, and a known password costs no second read',
  PRACTICE,
  async ({ device, api, server, team, visit }) => {
    Object.assign(server.settings.metadataTypes, {
      default_resource_types: 'v4',
      allow_creation_of_v5_resources: false,
    });
    await device.sync();
    const page = await visit(LOGIN);
    await signIn(page, 'person', 'marker-first-password');
    const stop = server.intercept(({ method }) => (method === 'POST' ? { kind: 'status', status: 500 } : undefined));
    await answer(page, 'Save');
    await expect((await overlay(page, 'offer')).getByRole('alert')).toContainText('The server had an error');
    expect(await device.ask('drafts')).toHaveLength(1);
    stop();
    await answer(page, 'Save');
    await closed(page);
    expect(await savedItem(api, team.host())).toMatchObject({
      slug: 'password-and-description',
      secret: { password: 'marker-first-password' },
    });
    expect(JSON.stringify(server.requests)).not.toContain('marker-first');

    const reads = server.store.secretReads.length;
    await page.goBack();
    await signIn(page, 'person', 'marker-first-password');
    await pause(page);
    expect(await device.call('pendingOffers')).toEqual([]);
    expect(server.store.secretReads).toHaveLength(reads);
  },
);
