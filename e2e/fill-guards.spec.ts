import {
  clickDeliberately,
  expectEmpty,
  expectFilled,
  expectNotice,
  LOGIN,
  overlay,
  overlaysIn,
  pause,
  pickFromMenu,
} from './support/pages';
import { button, clickAndClose, expect, PRACTICE, pressAndClose, test } from './support/test';

const concernsOf = (attempt) =>
  attempt.then(
    () => [],
    (error) => error.concerns?.map(({ kind }) => kind) ?? error.code,
  );

/** A new document with the same form, and the same document posting elsewhere. */
const changesUnderAFill = (sites) => [
  async (page) => {
    await page.reload();
    await page.click('#user');
    await overlay(page, 'menu');
  },
  (page) => page.evaluate((action) => (document.forms[0].action = action), sites.origin('collector.test')),
];

/** What the content script would tell the worker about a click on this frame. */
function overlayState(device, page, frame) {
  const notice = { notice: 'checkOverlay', id: frame.url().split('/').at(-1), byPointer: true };
  return device.inContentScript(page, `globalThis[Symbol.for('latchkey')](${JSON.stringify(notice)})`);
}

test('loading, scripted focus, scripted clicks and keys fill nothing', async ({ login, visit }) => {
  const page = await visit(LOGIN);
  await page.evaluate(() => window.user.focus());
  await expect((await overlay(page, 'menu')).getByRole('option')).toContainText(login.name);
  await pause(page);
  await page.evaluate(() => {
    for (const key of ['ArrowDown', 'Enter'])
      window.user.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
    for (const element of document.querySelectorAll('html > span, input')) element.click();
  });
  await pause(page);
  await expect(page.locator('#user')).toBeFocused();
  await expectEmpty(page);
});

test('another host asks once in a window of the browser, and the answer can be taken back', async ({
  device,
  login,
  team,
  visit,
}) => {
  const page = await visit(LOGIN, { host: `sub.${team.host()}` });
  await pickFromMenu(page);
  const prompt = await device.prompt();
  await expect(prompt.getByRole('dialog')).toContainText(`not for ${new URL(page.url()).origin}`);
  await expectEmpty(page);
  await clickAndClose(button(prompt, 'Fill'));
  await expectFilled(page, login);

  await page.reload();
  await pickFromMenu(page);
  await expectFilled(page, login);

  const popup = await device.popup(page);
  await popup.keyboard.press('ArrowRight');
  await popup.getByRole('button', { name: /^Remove https/ }).click();
  await expect.poll(async () => (await device.ask('details', { id: login.id })).accepted).toEqual([]);
  await expect(popup.getByRole('button', { name: /^Remove https/ })).toHaveCount(0);
  await popup.getByLabel('Exact host only').click();
  await expect
    .poll(async () => (await device.call('search', { query: '', sites: [page.url()] })).rows[0].match)
    .toBeUndefined();
  await device.ask('setSiteRules', { id: login.id, exactHost: false, neverOn: [`https://SUB.${team.host()}/x`] });
  await expect(device.fill(page, login.id)).rejects.toThrow('notForThisSite');
});

test('HTTP, another port and a form that posts elsewhere ask first', async ({ device, login, sites, team, visit }) => {
  const plain = await visit(LOGIN, { port: 'plain' });
  expect(await concernsOf(device.fill(plain, login.id))).toEqual(['insecurePage']);
  await expectEmpty(plain);

  const otherPort = await visit(LOGIN, { port: 'other' });
  await device.command('fill-login', otherPort);
  await expectNotice(otherPort, 'No item is saved for this site');
  expect(await concernsOf(device.fill(otherPort, login.id, { shown: '' }))).toEqual(['otherHost']);
  await expectEmpty(otherPort);

  for (const page of [plain, otherPort]) {
    await pickFromMenu(page);
    const prompt = await device.prompt();
    await expect(prompt.getByRole('dialog')).toContainText(new URL(page.url()).origin);
    await expectEmpty(page);
    await Promise.all([prompt.waitForEvent('close'), clickAndClose(button(prompt, 'Fill'))]);
    await expectFilled(page, login);
  }

  const forms = [
    LOGIN.replace('/welcome', sites.origin('collector.test')),
    LOGIN.replace('/welcome', sites.origin(team.host(), 'plain')),
    LOGIN.replace('<button', `<input type=hidden name=action><button formaction="${sites.origin('collector.test')}"`),
  ];
  for (const html of forms) {
    const page = await visit(html);
    expect(await concernsOf(device.fill(page, login.id))).toEqual(['foreignAction']);
    await expectEmpty(page);
  }
  const page = await visit(forms[0]);
  await device.fill(page, login.id, { agree: true });
  await page.reload();
  await device.fill(page, login.id);
  await expectFilled(page, login);
});

test('a foreign frame gets nothing by any path, and a framed saved site asks first', async ({
  device,
  login,
  sites,
  team,
  visit,
}) => {
  const framing = (url) => `<iframe id=f width=500 height=400 src="${url}"></iframe>`;
  const page = await visit(framing(sites.add('foreign.test', LOGIN)));
  const frame = page.frameLocator('#f');
  await frame.locator('#user').click();
  expect(await concernsOf(device.fill(page, login.id, { anyway: true, agree: true }))).toBe('notForThisSite');
  await device.command('fill-login', page);
  await expectNotice(page, 'No item is saved');
  const notice = overlaysIn(page, 'notice').at(-1);
  await device.browser.worker.evaluate(
    async (tab) => {
      const target = { tabId: tab.id, allFrames: true };
      const { frameId } = (await chrome.scripting.executeScript({ target, func: () => 0 })).find((one) => one.frameId);
      chrome.contextMenus.onClicked.dispatch({ menuItemId: 'fill-login', editable: true, frameId }, tab);
    },
    await device.tabOf(page),
  );
  await expect.poll(() => notice?.isDetached() ?? true).toBe(true);
  await expectNotice(page, 'No item is saved');
  expect(overlaysIn(page, 'menu')).toEqual([]);
  await expectEmpty(frame);

  const framer = await visit(framing(sites.add(team.host(), LOGIN)), { host: 'foreign.test' });
  expect(await concernsOf(device.fill(framer, login.id, { shown: sites.origin(team.host()) }))).toEqual([
    'foreignFrame',
  ]);
  await device.command('copy-password', framer);
  await expectNotice(framer, 'No item is saved');
  await pickFromMenu(framer, framer.frameLocator('#f'));
  const prompt = await device.prompt();
  await expect(prompt.getByRole('dialog')).toContainText('sits inside a page of');
  await expectEmpty(framer.frameLocator('#f'));
  await clickAndClose(button(prompt, 'Fill'));
  await expectFilled(framer.frameLocator('#f'), login);
});

test('an opaque origin is offered nothing', async ({ device, login, sites, team, visit }) => {
  const sandboxed = await visit(LOGIN, { headers: { 'content-security-policy': 'sandbox allow-scripts' } });
  const framed = await visit(`<iframe id=f sandbox="allow-scripts" src="${sites.add(team.host(), LOGIN)}"></iframe>`);
  for (const [page, scope] of [
    [sandboxed, sandboxed],
    [framed, framed.frameLocator('#f')],
  ]) {
    await scope.locator('#user').click();
    await expect(device.fill(page, login.id, { anyway: true, agree: true })).rejects.toThrow('noForm');
    expect(overlaysIn(page, 'menu')).toEqual([]);
    await expectEmpty(scope);
  }
});

test(
  'a fill is bound to one document and to where its form posts',
  PRACTICE,
  async ({ device, login, server, sites, visit }) => {
    for (const change of changesUnderAFill(sites)) {
      const page = await visit(LOGIN);
      const stop = server.intercept(async ({ path }) => void (path.includes(login.id) && (await change(page))));
      await expect(device.fill(page, login.id)).rejects.toThrow('pageChanged');
      stop();
      await expectEmpty(page);
    }
  },
);

test('an answer counts for the document and the form that were asked about', async ({
  device,
  login,
  sites,
  team,
  visit,
}) => {
  for (const [position, change] of changesUnderAFill(sites).entries()) {
    const page = await visit(LOGIN, { host: `sub${position}.${team.host()}` });
    await pickFromMenu(page);
    const prompt = await device.prompt();
    await expect(prompt.getByRole('dialog')).toContainText(login.name);
    await change(page);
    await button(prompt, 'Fill').click();
    await expect(prompt.getByRole('alert')).toContainText('changed');
    await expectEmpty(page);
    await prompt.close();
  }
});

test('a hidden or covered menu does not act, and the shortcut and the popup still do', async ({
  device,
  login,
  visit,
}) => {
  const cover = (style) =>
    `document.body.insertAdjacentHTML('beforeend', '<div id=c popover=manual style="margin:0;border:0;background:#fff;${style}">Accept cookies</div>'); c.showPopover()`;
  const host = "document.querySelector('html > span').style";
  const tricks = [
    `${host}.setProperty('opacity', '0', 'important')`,
    `${host}.setProperty('clip-path', 'inset(50%)', 'important')`,
    'document.body.style.opacity = 0',
    'document.documentElement.style.opacity = 0.1',
    "document.documentElement.style.filter = 'blur(30px)'",
    'document.documentElement.style.zoom = 0.3',
    cover('width:100vw;height:100vh;pointer-events:none'),
    cover('left:150px;top:0;width:40px;height:100vh;pointer-events:none'),
    cover('left:0;top:0;width:130px;height:100vh'),
  ];
  const page = await visit(LOGIN);
  for (const trick of tricks) {
    await test.step(trick, async () => {
      await page.reload();
      await page.click('#user');
      const menu = await overlay(page, 'menu');
      await page.evaluate(trick);
      await page.waitForTimeout(400);
      await page.keyboard.press('ArrowDown');
      await expect(menu.getByRole('listbox')).toBeFocused();
      await page.keyboard.press('Enter');
      await expect(menu.getByRole('alert')).toContainText('may be hiding this menu');
      await expectEmpty(page);
    });
  }
  await device.command('fill-login', page);
  await expectFilled(page, login);

  await page.reload();
  await page.click('#user');
  const menu = await overlay(page, 'menu');
  await page.evaluate(tricks.at(-1));
  // Firefox has the content script's word alone.
  expect(await overlayState(device, page, menu)).toBe('obscured');
  await page.evaluate('c.remove()');
  await page.evaluate(cover('width:100vw;height:100vh;pointer-events:none'));
  await clickDeliberately(page, menu.getByRole('option'));
  await expect(menu.getByRole('alert')).toContainText('may be hiding this menu');
  await expectEmpty(page);
  const popup = await device.popup(page);
  await pressAndClose(popup, 'Enter');
  await expectFilled(page, login);
});

test('a click counts only on a menu that has been there, and still, for a moment', async ({ device, login, visit }) => {
  const page = await visit(LOGIN);
  await page.click('#user');
  const menu = await overlay(page, 'menu');
  await expect.poll(() => overlayState(device, page, menu)).toBe('intact');

  // With its clock stopped, no time has passed for the frame since it appeared.
  await menu.evaluate(() => void (performance.now = () => 0));
  await clickDeliberately(page, menu.getByRole('option'));
  await pause(page);
  await expectEmpty(page);
  await menu.evaluate(() => delete performance.now);
  // While it has the focus, the menu stays where it is.
  await page.focus('#user');

  await device.inContentScript(page, 'performance.now = ((now) => () => now)(performance.now()); 0');
  await page.evaluate(() => (document.body.style.paddingTop = '8px'));
  await expect.poll(() => overlayState(device, page, menu)).toBe('tooSoon');
  await clickDeliberately(page, menu.getByRole('option'));
  await pause(page);
  await expectEmpty(page);
  await device.inContentScript(page, 'delete performance.now');

  await clickDeliberately(page, menu.getByRole('option'));
  await expectFilled(page, login);
});

test('basic auth answers the exact origin once, and only when switched on', async ({ device, login, sites, team }) => {
  const seen = [];
  const guarded = (host, accepted) =>
    sites.add(host, (request) => {
      const given = request.headers.get('authorization');
      if (given) seen.push(Buffer.from(given.slice(6), 'base64').toString());
      return given && accepted
        ? new Response('Let in')
        : new Response('Keep out', {
            status: 401,
            headers: { 'www-authenticate': `Basic realm="${crypto.randomUUID()}"` },
          });
    });
  const attempt = async (url, timeout = 2500) => {
    const page = await device.context.newPage();
    await page.goto(url, { timeout }).catch(() => undefined);
    await page.close();
    return seen.splice(0);
  };
  const pair = `${login.username}:${login.password}`;
  expect(await attempt(guarded(team.host(), true))).toEqual([]);
  expect(await device.browser.worker.evaluate(() => chrome.webRequest.onAuthRequired.hasListeners())).toBe(false);
  await device.call('changeSettings', { basicAuth: true });
  expect(await attempt(guarded(`sub.${team.host()}`, true))).toEqual([]);
  for (const top of ['foreign.test', `sub.${team.host()}`])
    expect(await attempt(sites.add(top, `<iframe src="${guarded(team.host(), true)}"></iframe>`))).toEqual([]);
  expect(await attempt(guarded(team.host(), false))).toEqual([pair]);
  await device.stopWorker();
  expect(await attempt(guarded(team.host(), true), 30_000)).toContain(pair);
});
