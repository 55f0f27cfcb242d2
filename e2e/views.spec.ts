import AxeBuilder from '@axe-core/playwright';
import { readFileSync } from 'node:fs';
import { seedSampleVault } from '../demo/sample-vault';
import { LOGIN, overlay } from './support/pages';
import { button, expect, field, PRACTICE, test } from './support/test';
import { choose } from './support/workspace';

const AXE_SOURCE = readFileSync('node_modules/axe-core/axe.min.js', 'utf8');
/** The width of a 1280 px window at 200% zoom. */
const ZOOMED = { width: 640, height: 400 };
const AWKWARD = {
  name: `حساب البنك ${'Unbroken'.repeat(20)}`,
  username: 'משתמש@example.test',
  password: 'secret',
  uris: [`https://long.test/${'path/'.repeat(40)}`],
};

/** axe, in light and dark, and nothing wider than the window. A screenshot of each is left in test-results. */
async function review(page, name, { zoom = true } = {}) {
  const shoot = (variant) => page.screenshot({ path: test.info().outputPath(`${name}-${variant}.png`) });
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    // Only contrast differs between the two.
    const axe = new AxeBuilder({ page })
      .setLegacyMode()
      .options(colorScheme === 'dark' ? { runOnly: ['color-contrast'] } : {});
    const { violations } = await axe.analyze();
    expect
      .soft(violations.map(({ id, nodes }) => `${name}, ${colorScheme}: ${id} at ${nodes.map(({ target }) => target)}`))
      .toEqual([]);
    await shoot(colorScheme);
  }
  const size = page.viewportSize();
  if (zoom) await page.setViewportSize(ZOOMED);
  const overflowing = await page.evaluate(() =>
    [...document.querySelectorAll('html, .page, .pane, .scroll, dialog')]
      .filter((box) => box.scrollWidth > box.clientWidth + 1)
      .map((box) => box.className),
  );
  expect.soft(overflowing, name).toEqual([]);
  if (zoom) await shoot('zoomed').then(() => page.setViewportSize(size));
}

async function sampleDevice({ launch, server, sites }) {
  const { user } = await seedSampleVault(server, (host, path) => sites.origin(host) + path);
  await server.addItem(user, { ...AWKWARD, favourite: true });
  const device = await launch();
  return { device, user };
}

test('set-up and the workspace pass axe and fit at 200%', PRACTICE, async ({ launch, server, sites }) => {
  test.setTimeout(240_000);
  const { device, user } = await sampleDevice({ launch, server, sites });
  await review(device.setup, 'setup');
  await button(device.setup, 'User id and key').click();
  await review(device.setup, 'setup-key');
  await button(device.setup, 'Invitation').click();
  await field(device.setup, 'Link from the mail').fill(server.invite('newcomer').link);
  await button(device.setup, 'Continue').click();
  await field(device.setup, 'New passphrase').fill('plinth orchid');
  await review(device.setup, 'setup-invitation');

  await device.connect(server.url, user);
  const page = await device.workspace();
  await choose(page, 'Sample Bank');
  await page.getByRole('searchbox').fill('');
  await button(page, 'Show Password').click();
  await page.getByText('Who has access').click();
  await page.getByText(/^Signed by/).waitFor();
  await review(page, 'items');
  await button(page, 'Share').click();
  await field(page, 'Add a person or a group').fill('operations');
  await page.keyboard.press('Enter');
  await review(page, 'share');
  await button(page, 'Review and share').click();
  await expect(button(page, 'Confirm')).toBeEnabled();
  await review(page, 'share-review');
  await page.keyboard.press('Escape');
  await page.keyboard.press('Escape');
  await choose(page, AWKWARD.name);
  await review(page, 'awkward');
  await button(page, 'Edit').click();
  await button(page, 'Add a custom field').click();
  await review(page, 'editor');
  await button(page, 'Cancel').click();

  const ready = {
    People: 'text=Groups',
    Keys: 'text=Metadata key 1',
    Settings: 'kbd',
    Export: 'meter',
    Import: 'table',
    Health: '.chart',
  };
  for (const [section, selector] of Object.entries(ready)) {
    await button(page.getByRole('navigation'), section).click();
    const buffer = Buffer.from('Site,Who,Secret\nSample Shop,someone,pw');
    if (section === 'Import')
      await page.locator('input[type=file]').setInputFiles({ name: 'logins.csv', mimeType: 'text/csv', buffer });
    if (section === 'Health') await button(page, 'Check my vault').click();
    await page.locator(selector).first().waitFor();
    await review(page, section.toLowerCase());
  }
  await button(page, 'Lock').click();
  await field(page, 'Passphrase').waitFor();
  await review(page, 'locked');
});

test('the popup, the menu, the offer and the prompt pass axe', PRACTICE, async ({ launch, server, sites }) => {
  const { device, user } = await sampleDevice({ launch, server, sites });
  await device.connect(server.url, user);
  const page = await device.open(sites.add('shop.test', LOGIN));
  const popup = await device.popup(page);
  await review(popup, 'popup', { zoom: false });
  const views = {
    'popup-item': ['sample bank', 'ArrowRight', 'text=Signed by'],
    'popup-generator': ['', 'Alt+g', 'output'],
    'popup-empty': ['qqqq', 'End', 'text=Nothing matches'],
    'popup-editor': ['', 'Alt+n', 'form'],
  };
  for (const [name, [query, key, selector]] of Object.entries(views)) {
    await popup.getByRole('combobox', { name: 'Search' }).fill(query);
    await popup.keyboard.press(key);
    await popup.locator(selector).first().waitFor();
    await review(popup, name, { zoom: false });
    if (name === 'popup-item' || name === 'popup-generator') await button(popup, 'Back').click();
  }
  await device.browser.closePopup();

  const reviewOverlay = async (view) => {
    const frame = await overlay(page, view);
    await frame.evaluate(AXE_SOURCE);
    for (const colorScheme of ['dark', 'light']) {
      await page.emulateMedia({ colorScheme });
      await expect
        .poll(() => frame.evaluate(() => matchMedia('(prefers-color-scheme: dark)').matches))
        .toBe(colorScheme === 'dark');
      expect
        .soft(await frame.evaluate(async () => (await window.axe.run()).violations.map(({ id }) => id)), view)
        .toEqual([]);
      await page.screenshot({ path: test.info().outputPath(`${view}-${colorScheme}.png`) });
    }
  };
  await page.click('#user');
  await reviewOverlay('menu');
  await page.fill('#user', 'newcomer');
  await page.fill('#pass', 'new');
  await Promise.all([page.waitForEvent('load'), page.keyboard.press('Enter')]);
  await reviewOverlay('offer');

  await device.call('lock');
  await device.command('copy-password', page);
  const prompt = await device.prompt();
  await field(prompt, 'Passphrase').waitFor();
  await review(prompt, 'prompt', { zoom: false });
});
