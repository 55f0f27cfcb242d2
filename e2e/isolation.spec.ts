import { readdirSync, readFileSync, statSync } from 'node:fs';
import { REQUESTS } from '../src/messages/table';
import { EXTENSION } from './support/device';
import { attachToWorker } from './support/devtools';
import { expectFilled, LOGIN, overlay, pause, pickFromMenu } from './support/pages';
import { expect, test } from './support/test';

const manifest = () => JSON.parse(readFileSync(`${EXTENSION}/manifest.json`, 'utf8'));
const sending = (type, payload) => `chrome.runtime.sendMessage(${JSON.stringify({ type, payload, answers: [] })})`;
const REFUSED = { problem: { code: 'refusedMessage', details: [] } };
const form = { kind: 'login', roles: ['username', 'current-password'], actions: [], focused: true };

test('the manifest asks for no more than it needs', () => {
  const { permissions, host_permissions, web_accessible_resources, content_security_policy, externally_connectable } =
    manifest();
  expect({
    permissions: permissions.join(' '),
    host_permissions,
    web_accessible_resources,
    content_security_policy,
    externally_connectable,
  }).toEqual({
    permissions:
      'activeTab alarms clipboardRead clipboardWrite contextMenus declarativeNetRequestWithHostAccess idle scripting storage unlimitedStorage webRequest webRequestAuthProvider favicon offscreen',
    host_permissions: ['http://*/*', 'https://*/*'],
    web_accessible_resources: [
      {
        matches: ['http://*/*', 'https://*/*'],
        resources: ['src/ui/menu/menu.html', 'src/content/main.js'],
        use_dynamic_url: true,
      },
    ],
    content_security_policy: {
      extension_pages:
        "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; img-src 'self' data:; connect-src 'self' http: https:; base-uri 'none'; form-action 'none'",
    },
  });
});

test('the scripts keep within their sizes', () => {
  /** An entry and every chunk that it imports at once. */
  const filesOf = (prefix) => {
    const files = new Set(
      readdirSync(`${EXTENSION}/assets`).filter((name) => name.startsWith(prefix) && name.endsWith('.js')),
    );
    for (const file of files) {
      for (const [, imported] of readFileSync(`${EXTENSION}/assets/${file}`, 'utf8').matchAll(
        /(?:from|import)"\.\/([^"]+)"/g,
      ))
        files.add(imported);
    }
    return [...files];
  };
  const sizeOf = (prefix) =>
    filesOf(prefix).reduce((sum, file) => sum + statSync(`${EXTENSION}/assets/${file}`).size, 0);
  expect(filesOf('popup')).toHaveLength(1);
  expect(filesOf('worker').length).toBeGreaterThan(1);
  const [{ js }] = manifest().content_scripts;
  expect(js).toHaveLength(1);
  expect(statSync(`${EXTENSION}/${js[0]}`).size).toBeLessThanOrEqual(2000);
  expect(statSync(`${EXTENSION}/src/content/passkeys/wrapper.js`).size).toBeLessThanOrEqual(4000);
  expect(statSync(`${EXTENSION}/src/content/passkeys/relay.js`).size).toBeLessThanOrEqual(600);
  expect(sizeOf('popup')).toBeLessThanOrEqual(70_000);
  expect(readFileSync(`${EXTENSION}/src/ui/popup/popup.html`, 'utf8').match(/<(script|link)/g)).toHaveLength(2);
  expect(sizeOf('worker')).toBeLessThanOrEqual(1_000_000);
});

test('a content script is refused everything that is not its own, and can read no storage', async ({
  device,
  login,
  sites,
  team,
  visit,
}) => {
  const page = await visit(LOGIN, { host: 'hostile.test' });
  const run = (code) => device.inContentScript(page, code);
  const ref = { account: device.account, id: login.id };
  for (const [type, { from }] of Object.entries(REQUESTS)) {
    if (from.includes('content')) continue;
    expect(await run(`Promise.all([${sending(type, {})}, ${sending(type, ref)}])`), type).toEqual([REFUSED, REFUSED]);
  }
  expect((await device.status()).vault).not.toBeNull();

  const ready = { document: 'any', form, role: 'username', empty: true };
  expect(await run(sending('fieldReady', ready))).toEqual({ value: null });
  expect(await run(sending('fieldReady', { ...ready, origin: sites.origin(team.host()) }))).toEqual(REFUSED);
  expect(await run(sending('claimFill', { document: 'any', actions: [] }))).toEqual({ value: null });

  await device.ask('copy', { id: login.id, what: 'password' });
  expect(await run('chrome.runtime.sendMessage({ clipboard: null })')).toEqual(REFUSED);
  await run("chrome.runtime.sendMessage({ clipboard: 'planted' })");
  expect(await device.browser.readClipboard(page)).toBe(login.password);
  expect(await run('chrome.storage.local.get(null)')).toEqual({});
  expect(await run('indexedDB.databases()')).toEqual([]);
  await expect(run('chrome.storage.session.get(null)')).rejects.toThrow();
});

test('a page can neither speak to the extension, nor frame it, nor learn of another item', async ({
  device,
  addLogin,
  visit,
}) => {
  const [login, other] = [await addLogin({ note: 'a private note' }), await addLogin()];
  const page = await visit(`${LOGIN}<img name=chrome><img id=documentToken><img id=latchkey><img id=runMain>`);
  const worker = await attachToWorker(device.browser);
  await worker.evaluate(`heard = []; chrome.runtime.onMessage.addListener((message) => void heard.push(message))`);
  expect(
    await worker.evaluate(
      'chrome.runtime.onMessageExternal.hasListeners() || chrome.runtime.onConnectExternal.hasListeners()',
    ),
  ).toBe(false);
  await page.evaluate(() => {
    for (const data of [
      { type: 'lock', payload: {}, answers: [] },
      { notice: 'collect' },
      { notice: 'survey', id: crypto.randomUUID() },
    ]) {
      postMessage(data, '*');
      for (const name of ['message', 'latchkey']) dispatchEvent(new CustomEvent(name, { detail: data }));
    }
  });
  await pause(page);
  expect(await worker.evaluate('heard')).toEqual([]);

  await device.inContentScript(
    page,
    `traffic = [];
    const hear = globalThis[Symbol.for('latchkey')];
    globalThis[Symbol.for('latchkey')] = (notice) => (traffic.push(notice), hear(notice));
    const post = chrome.runtime.sendMessage;
    chrome.runtime.sendMessage = (message) => post(message).then((reply) => (traffic.push(reply), reply)); 0`,
  );
  await pickFromMenu(page);
  await expectFilled(page, login);
  const traffic = JSON.stringify(await device.inContentScript(page, 'traffic'));
  expect(traffic).toContain('collect');
  expect(traffic).toContain(login.username);
  for (const text of [other.username, other.name, other.id, login.name, login.id, login.note])
    expect(traffic).not.toContain(text);

  await page.click('#user');
  const menu = await overlay(page, 'menu');
  const stolen = menu.url();
  const unlisted = await addLogin({ host: 'unlisted.test' });
  const pick = { id: stolen.split('/').at(-1), choice: { account: device.account, id: unlisted.id }, byPointer: false };
  expect(await menu.evaluate(sending('menuPick', pick))).toMatchObject({ problem: { code: 'noMatch' } });
  const framer = await visit(LOGIN);
  await framer.click('#user');
  const own = await overlay(framer, 'menu');
  const menuUrl = await device.inContentScript(framer, `chrome.runtime.getURL('src/ui/menu/menu.html')`);
  const sources = [
    `${menuUrl}#menu/${crypto.randomUUID()}`,
    menuUrl + new URL(stolen).hash,
    ...['popup', 'workspace', 'prompt', 'menu'].map((view) => device.browser.url(view)),
  ];
  await framer.evaluate(
    (urls) =>
      Promise.all(
        urls.map(
          (src) =>
            new Promise((onload) =>
              document.body.append(Object.assign(document.createElement('iframe'), { src, onload })),
            ),
        ),
      ),
    sources,
  );
  await pause(framer);
  const ours = framer.frames().filter((frame) => frame !== own && frame.url().startsWith('chrome-extension'));
  expect(ours).toHaveLength(2);
  for (const frame of ours) await expect(frame.locator('body > *')).toHaveCount(0);
});

test('our pages run no inline script, and talk to the server alone', async ({
  device,
  addLogin,
  sites,
  team,
  visit,
}) => {
  const hosts = new Set();
  device.context.on('request', (request) => request.url().startsWith('http') && hosts.add(new URL(request.url()).host));
  const login = await addLogin({ note: 'a note' });
  const page = await device.workspace();
  await page.getByRole('searchbox').fill(login.name);
  await page.getByRole('option', { name: login.name }).click();
  await page.getByRole('button', { name: 'Edit' }).click();
  await page.getByRole('button', { name: 'Show Password' }).click();
  await page.getByRole('button', { name: 'Health' }).click();
  await page.getByRole('button', { name: 'Check my vault' }).click();
  await page.locator('.chart').waitFor();
  const site = await visit(LOGIN);
  await pickFromMenu(site);
  await expectFilled(site, login);
  await (await device.popup(site)).keyboard.type('login');

  await page.evaluate(() =>
    document.body.append(Object.assign(document.createElement('script'), { textContent: 'window.ran = true' })),
  );
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
  expect([...hosts]).toEqual([new URL(team.url).host, new URL(site.url()).host]);
  // The browser asks for a page's icon by itself.
  expect(sites.requests.map(({ url }) => url).filter((url) => !url.endsWith('/favicon.ico'))).toEqual([site.url()]);
});
