import { attachToWorker } from './support/devtools';
import { expectFilled, LOGIN, overlay, pause, pickFromMenu } from './support/pages';
import { expect, test } from './support/test';

/** The extension's scripts that have been compiled in this page. */
async function scriptsIn({ context }, page) {
  const session = await context.newCDPSession(page);
  const names = [];
  session.on(
    'Debugger.scriptParsed',
    ({ url }) => url.startsWith('chrome-extension') && names.push(url.split('/').at(-1)),
  );
  await session.send('Debugger.enable');
  await session.detach();
  return names;
}

test('the rest loads at the first focus in a text input, and a search box does not wake the worker', async ({
  device,
  visit,
}) => {
  const page = await visit('<button>Go</button><input type=checkbox><input type=search name=q>');
  const worker = await attachToWorker(device.browser);
  await worker.evaluate('heard = []; chrome.runtime.onMessage.addListener((message) => void heard.push(message))');
  await page.click('button');
  await page.click('[type=checkbox]');
  await pause(page);
  expect(await scriptsIn(device, page)).toEqual(['standing.iife.js']);
  await page.fill('[type=search]', 'shoes');
  await page.keyboard.press('Enter');
  await expect.poll(() => scriptsIn(device, page)).toContain('main.js');
  await pause(page);
  expect(await worker.evaluate('heard')).toEqual([]);
  await worker.detach();
});

test('a page can neither fetch the module nor see it load', async ({ device, login, visit }) => {
  const page = await visit(LOGIN);
  await pickFromMenu(page);
  await expectFilled(page, login);
  const probes = await page.evaluate(
    (url) => Promise.allSettled([fetch(url), import(url)]).then((all) => all.map(({ status }) => status)),
    `chrome-extension://${device.browser.id}/src/content/main.js`,
  );
  expect(probes).toEqual(['rejected', 'rejected']);
  expect(await page.evaluate(() => JSON.stringify(performance.getEntries()))).not.toContain('chrome-extension');
});

const framed = (attributes) => `<iframe width=500 height=400 ${attributes}></iframe>`;
const PLACES = {
  'under a strict policy': (visit) =>
    visit(LOGIN, { headers: { 'content-security-policy': "default-src 'none'; require-trusted-types-for 'script'" } }),
  'in a sandboxed frame': (visit, url) =>
    visit(framed(`sandbox="allow-same-origin allow-scripts allow-forms" src=${url}`)),
  'in a sandboxed frame that runs no script': (visit, url) =>
    visit(framed(`sandbox="allow-same-origin allow-forms" src=${url}`)),
  'in an about:blank frame': (visit) =>
    visit(`${framed('')}<script>frames[0].document.body.innerHTML = ${JSON.stringify(LOGIN)}</script>`),
};
for (const [place, open] of Object.entries(PLACES)) {
  test(`it loads ${place}`, async ({ device, login, sites, team, visit }) => {
    const page = await open(visit, sites.add(team.host(), LOGIN));
    await device.fill(page, login.id);
    await expectFilled(page.frames().at(-1), login);
  });
}

test('a login that is sent before the rest has loaded is offered for saving', async ({ device, visit }) => {
  const page = await visit(LOGIN);
  // The module never arrives.
  await device.inContentScript(
    page,
    `chrome.runtime.getURL = () => 'data:text/javascript,await new Promise(() => {})'; 0`,
  );
  await page.fill('#user', 'quick');
  await page.fill('#pass', 'typed at once');
  expect(await scriptsIn(device, page)).not.toContain('main.js');
  await Promise.all([page.waitForURL('**/welcome'), page.keyboard.press('Enter')]);
  await expect((await overlay(page, 'offer')).getByLabel('Username')).toHaveValue('quick');
});
