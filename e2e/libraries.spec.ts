// Component libraries as npm ships them, served from node_modules.
import { readFileSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import { build } from 'vite';
import { clickDeliberately, overlay, overlaysIn, pause } from './support/pages';
import { expect, field, test } from './support/test';

const SEED = 'JBSWY3DPEHPK3PXP';
const TYPES = { '.js': 'text/javascript', '.css': 'text/css' };
const IONIC = `<link rel=stylesheet href=/npm/@ionic/core/css/ionic.bundle.css><script type=module src=/npm/@ionic/core/dist/ionic/ionic.esm.js></script>`;
const SHOELACE = `<link rel=stylesheet href=/npm/@shoelace-style/shoelace/cdn/themes/light.css>${['input', 'button']
  .map((name) => `<script type=module src=/npm/@shoelace-style/shoelace/cdn/components/${name}/${name}.js></script>`)
  .join('')}`;

const file = (path, body) => new Response(body, { headers: { 'content-type': TYPES[extname(path)] } });
const values = (page) =>
  page.locator('input:not([type=hidden])').evaluateAll((inputs) => inputs.map(({ value }) => value));
const pickFirst = async (page) => clickDeliberately(page, (await overlay(page, 'menu')).getByRole('option').first());

test.beforeEach(({ sites }) =>
  sites.addFolder('/npm/', (path) => file(path, readFileSync(resolve('node_modules', path)))),
);

const LOGINS = {
  'Ionic with floating labels': `${IONIC}<form id=f onsubmit="event.preventDefault(); f.remove()"><h1>Sign in</h1>
    <ion-input label=Username label-placement=floating name=username></ion-input>
    <ion-input label=Password label-placement=floating name=password type=password></ion-input>
    <ion-button id=go type=submit>Sign in</ion-button></form>`,
  Shoelace: `${SHOELACE}<form id=f onsubmit="event.preventDefault(); f.remove()"><h1>Sign in</h1>
    <sl-input label=Username name=username></sl-input>
    <sl-input label=Password name=password type=password password-toggle></sl-input>
    <sl-button id=go type=submit>Sign in</sl-button></form>`,
};

for (const [name, html] of Object.entries(LOGINS)) {
  test(`${name}: filled by shortcut and by menu, and offered for saving`, async ({ device, login, visit }) => {
    const page = await visit(html);
    const held = () =>
      page.locator('[name=username],[name=password]').evaluateAll((all) => [...new Set(all.map(({ value }) => value))]);
    const ready = () => page.locator('input[type=password]').waitFor();
    await ready();
    await device.command('fill-login', page);
    await expect.poll(held).toEqual([login.username, login.password]);

    await page.reload();
    await ready();
    await page.locator('input[name=username]').click();
    await pickFirst(page);
    await expect.poll(held).toEqual([login.username, login.password]);

    await page.locator('input[name=username]').fill('newcomer');
    await page.click('#go');
    await expect(field(await overlay(page, 'offer'), 'Username')).toHaveValue('newcomer');
  });
}

test('Ionic’s code boxes take a code at the first click, and the menu stays closed', async ({ addLogin, visit }) => {
  await addLogin({ totpSecret: SEED });
  const page = await visit(
    `${IONIC}<form><h1>Two-factor authentication</h1><ion-input-otp length=6></ion-input-otp></form>`,
  );
  await page.locator('input').first().click();
  await pickFirst(page);
  await expect.poll(async () => (await values(page)).join('')).toMatch(/^\d{6}$/);
  await pause(page);
  expect(overlaysIn(page, 'menu')).toEqual([]);
});

test('input-otp under React takes a code from the menu', async ({ addLogin, sites, team, visit }) => {
  await addLogin({ totpSecret: SEED });
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'silent',
    define: { 'process.env.NODE_ENV': '"production"' },
    build: { write: false, lib: { entry: resolve('e2e/support/input-otp-page.ts'), formats: ['es'] } },
  });
  sites.add(team.host(), () => file('page.js', output[0].code), { path: '/page.js' });
  const page = await visit(
    '<form><h1>Two-factor authentication</h1><div id=app></div></form><script type=module src=/page.js></script>',
  );
  await page.locator('input').click();
  await pickFirst(page);
  await expect(page.locator('output')).toHaveText(/^\d{6}$/);
});
