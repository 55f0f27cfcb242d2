// What an offer would save, on pages that make that hard to know.
import { clicksUntilClosed } from './support/clicks';
import {
  answer,
  clickDeliberately,
  expectNotice,
  LOGIN,
  overlay,
  overlaysIn,
  PASSWORD,
  reported,
  savedItem,
  SIGN_IN,
  signIn,
  USERNAME,
} from './support/pages';
import { button, clickAndClose, expect, field, test } from './support/test';

const TYPED = 'the right one';
const BULLETS = `${LOGIN}<script>pass.oninput = () => {
  const caret = pass.selectionEnd;
  pass.value = '•'.repeat(pass.value.length);
  pass.setSelectionRange(caret, caret);
}</script>`;

async function type(scope, values) {
  for (const [id, value] of Object.entries(values)) await scope.locator(`#${id}`).pressSequentially(value);
}

/** Waits for the one offer, and reads it as the popup would. */
async function offered(device) {
  await expect.poll(() => device.call('pendingOffers')).toHaveLength(1);
  const [id] = await device.call('pendingOffers');
  const [view, password] = [
    await device.call('offerView', { id }),
    await device.call('revealOffer', { id, byPointer: false }),
  ];
  await device.call('answerOffer', { id, answer: 'dismiss', byPointer: false });
  return { ...view, username: view.usernames[0], password };
}

/** Waits until the login that was just sent has been judged, and none is left, shown or held. */
async function expectNoOffer(device, send) {
  const changed = device.control.evaluate(
    () =>
      new Promise((done) =>
        chrome.storage.session.onChanged.addListener(({ offers }) => offers?.newValue.length === 0 && done()),
      ),
  );
  await send();
  await changed;
}

const SENT = [
  ['a toolkit’s window', reported('widget-toolkit-window')],
  ['dots on submit', reported('dots-on-submit')],
  ['a hash, sent by a second submit', reported('hashed-then-submitted')],
  ['a div and a fetch', reported('div-button-and-fetch')],
  ['Enter and a fetch', reported('enter-key-and-fetch'), 'Enter'],
  ['its own bullets', BULLETS, 'Enter'],
  [
    'a hash on leaving the field',
    `${LOGIN.replace('<button', '<button id=go')}<script>pass.onchange = () => (pass.value = 'ab12'.repeat(8))</script>`,
  ],
  ['a picture that navigates', `<div>${USERNAME}${PASSWORD}<span id=go onclick="location = '/welcome'">→</span></div>`],
];

test('what was typed is offered, whatever the page does with it and however it is sent', async ({
  device,
  team,
  visit,
}) => {
  for (const [position, [name, html, key]] of SENT.entries()) {
    await test.step(name, async () => {
      const page = await visit(html, { host: team.host(`site${position}`) });
      // No person types before the content module has loaded, which asking for the page's forms waits for.
      await device.call('frameSites', { tabId: (await device.tabOf(page)).id });
      await type(page, { user: 'robin', pass: 'the rght onee' });
      for (const press of ['Backspace', ...Array(7).fill('ArrowLeft'), 'i']) await page.keyboard.press(press);
      await (key ? page.keyboard.press(key) : page.click('#go'));
      expect(await offered(device)).toMatchObject({ username: 'robin', password: TYPED });
    });
  }
});

test('a frameset, a window that closes and a sign-up bring their logins', async ({ device, sites, team, visit }) => {
  sites.add(team.host(), reported('frameset-save.inner'), { path: '/inner' });
  const frameset = () => new Response(reported('frameset-save'), { headers: { 'content-type': 'text/html' } });
  const inner = (await visit(frameset)).frame('main');
  await type(inner, { user: 'robin', pass: TYPED });
  await inner.click('#go');
  expect(await offered(device)).toMatchObject({ username: 'robin', password: TYPED });

  sites.add(team.host(), reported('login-window-closes.window'), { path: '/window' });
  const opener = await visit(reported('login-window-closes'));
  const [window] = await Promise.all([opener.waitForEvent('popup'), opener.click('#start')]);
  await type(window, { user: 'kim', pass: TYPED });
  await clickAndClose(window.locator('#go'));
  expect(await offered(device)).toMatchObject({ username: 'kim', password: TYPED });

  const signUp = await visit(reported('sign-up-email-twice'));
  await type(signUp, {
    mail: 'a@example.test',
    mail2: 'a@example.test',
    first: 'Sam',
    city: 'Sampleton',
    pass: TYPED,
    again: TYPED,
  });
  await signUp.click('#go');
  expect((await offered(device)).usernames).toEqual(['a@example.test', 'Sam', 'Sampleton']);
});

const SECOND_STEPS = [
  reported('masked-code-after-new-login.second'),
  reported('pin-step-after-new-login.second'),
  reported('nth-characters-fill'),
  `<form method=post action=/welcome><h1>Sign in</h1><label>Response <input name=response type=password></label>${SIGN_IN}</form>`,
];

test('a later step never replaces the password', async ({ device, sites, team, visit }) => {
  for (const [position, second] of SECOND_STEPS.entries()) {
    const host = team.host(`site${position}`);
    const page = await visit(LOGIN.replace('/welcome', sites.add(host, second)), { host });
    await signIn(page, 'robin', TYPED);
    await overlay(page, 'offer');
    for (const box of await page.locator('form input').all()) await box.pressSequentially('4821');
    await Promise.all([page.waitForURL(/welcome/), page.keyboard.press('Enter')]);
    await overlay(page, 'offer');
    expect(await offered(device)).toMatchObject({ username: 'robin', password: TYPED });
  }
});

test('a failed login brings no offer, and a later try does', async ({ device, login, sites, team, visit }) => {
  const again = LOGIN.replace('/welcome', '/again');
  sites.add(team.host(), again, { path: '/again' });
  const back = await visit(again);
  await expectNoOffer(device, () => signIn(back, login.username, 'a typo'));
  expect(overlaysIn(back, 'offer')).toEqual([]);

  const toast = `<main><div><div>${LOGIN.replace('<form', '<form onsubmit="event.preventDefault(); says.textContent = `Login failed`"')}</div></div></main><p id=says role=status></p>`;
  const toasting = await visit(toast);
  await type(toasting, { user: login.username, pass: 'a typo' });
  await expectNoOffer(device, () => toasting.keyboard.press('Enter'));

  const page = await visit(reported('wrong-then-right'));
  await type(page, { user: login.username, pass: 'a typo' });
  await expectNoOffer(device, () => page.keyboard.press('Enter'));
  await type(page, { pass: TYPED });
  await page.keyboard.press('Enter');
  expect(await offered(device)).toMatchObject({ isUpdate: true, password: TYPED });
});

test('a known password with a code on it, unknown bullets and a cancelled form bring no offer', async ({
  device,
  login,
  visit,
}) => {
  const page = await visit(reported('password-plus-code'));
  await device.fill(page, login.id);
  await page.keyboard.press('End');
  await page.keyboard.type('492039');
  await expectNoOffer(device, () => page.keyboard.press('Enter'));

  const late = await visit(BULLETS.replace('id="pass"', 'id="pass" value="••••"'));
  await device.call('frameSites', { tabId: (await device.tabOf(late)).id });
  await type(late, { user: 'robin', pass: 'rest' });
  await Promise.all([late.waitForURL(/welcome/), late.keyboard.press('Enter')]);

  const dialog = await visit(
    `<div id=box>${USERNAME}${PASSWORD}${SIGN_IN}<span id=no onclick="box.remove()">Cancel</span></div>`,
  );
  await type(dialog, { user: 'robin', pass: TYPED });
  await dialog.click('#no');
  const later = await visit(LOGIN);
  await signIn(later, 'kim', TYPED);
  expect((await offered(device)).username).toBe('kim');
});

test('Update is the default only for the same username in the same app', async ({
  addLogin,
  device,
  sites,
  team,
  visit,
}) => {
  const admin = await addLogin({ username: 'admin', uris: [`${sites.origin(team.host())}/alpha/`] });
  const send = async (html, path, values) => {
    const page = await visit(html, { path });
    await type(page, values);
    await page.keyboard.press('Enter');
    const { isUpdate, updates } = await offered(device);
    return [isUpdate, updates.map(({ id }) => id)];
  };
  const token = `<form method=post action=/welcome><h1>Integrations</h1><label>Access token <input id=pass name=token type=password></label><button>Save</button></form>`;
  expect(await send(LOGIN, '/alpha/login', { user: 'admin', pass: TYPED })).toEqual([true, [admin.id]]);
  expect(await send(LOGIN, '/zeta/login', { user: 'admin', pass: TYPED })).toEqual([false, [admin.id]]);
  expect(await send(reported('edit-other-user-save'), '/alpha/edit', { pass: TYPED, again: TYPED })).toEqual([
    false,
    [admin.id],
  ]);
  expect(await send(reported('create-other-user'), '/alpha/add', { user: 'robin', pass: TYPED })).toEqual([false, []]);
  expect(await send(reported('reset-without-username'), '/alpha/reset', { pass: TYPED })).toEqual([false, [admin.id]]);
  expect(await send(token, '/alpha/hooks', { pass: 'sample-token-0123456789' })).toEqual([false, [admin.id]]);
  const changed = { old: admin.password, pass: TYPED, again: TYPED };
  expect(await send(reported('generate-beside-old-password'), '/zeta/me', changed)).toEqual([true, [admin.id]]);
});

test('saving with a name and a folder takes three clicks, and the folder is remembered', async ({
  api,
  device,
  team,
  visit,
}) => {
  const folderId = await api.createFolder(team.named('Suppliers'));
  await device.sync();
  const page = await visit(`<script>document.title = 'Sign in | Paper Mill'</script>${LOGIN}`, {
    path: '/orders/login',
  });
  await signIn(page, 'buyer', TYPED);
  const offer = await overlay(page, 'offer');
  await expect(field(offer, 'Name')).toHaveValue('Paper Mill');
  const clicks = await clicksUntilClosed(offer, async () => {
    await clickDeliberately(page, offer.getByRole('combobox', { name: 'Folder' }));
    await offer.getByRole('option', { name: team.named('Suppliers') }).click();
    await page.keyboard.type(team.named('Paper orders'));
    await button(offer, 'Save').click();
    await expectNotice(page, 'Saved');
  });
  expect(clicks).toBe(3);
  const { metadata, secret, folderId: savedIn } = await savedItem(api, team.named('Paper orders'));
  expect([(metadata.uris?.[0] ?? metadata.uri).endsWith('/orders/'), secret.password]).toEqual([true, TYPED]);
  expect(savedIn).toBe(folderId);

  const next = await visit(LOGIN, { host: team.host('next') });
  await signIn(next, 'buyer', TYPED);
  const second = await overlay(next, 'offer');
  await expect(second.getByRole('combobox', { name: 'Folder' })).toHaveValue(team.named('Suppliers'));
  await expect(second.locator('main')).not.toContainText(TYPED);
  await answer(next, 'Show the password');
  await expect(second.locator('main')).toContainText(TYPED);
});

test('an update says what changes, and for how many people', async ({ api, device, login, team, visit }) => {
  await api.editItem(login.id, { shareWith: [{ userId: (await team.user(1)).id, type: 1 }] });
  await device.sync();
  const page = await visit(LOGIN);
  await signIn(page, login.username, TYPED);
  await expect((await overlay(page, 'offer')).locator('.note')).toContainText(
    /The password of .*Login 1.* changes.*1.? other person/,
  );
});
