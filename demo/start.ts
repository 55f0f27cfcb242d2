import { connectWithKit, ExtensionBrowser } from './browser';
import { makeCertificate } from './certificate';
import { SHOP_LOGIN, seedSampleVault } from './sample-vault';
import { startPracticeServer } from './server';
import { startSampleSites } from './sites/sample-sites';

const PASSPHRASE = 'sample passphrase';

const hasDisplay = (): boolean =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** A search, a fill and a copy through the real popup. @returns whether all three were right. */
async function showHeadless(browser: ExtensionBrowser, shopUrl: string): Promise<boolean> {
  let allRight = true;
  const report = (what: string, seen: string, expected: string) => {
    console.log(`${what}: ${seen} (${seen === expected ? 'right' : `wrong, expected ${expected}`})`);
    allRight &&= seen === expected;
  };
  const shop = await browser.context.newPage();
  await shop.goto(shopUrl);
  const search = async () => {
    const popup = await browser.openPopup(shop);
    await popup.getByRole('combobox').fill('shoper sample');
    await popup.getByRole('columnheader').first().waitFor({ state: 'detached' });
    return popup;
  };

  let popup = await search();
  report(
    'Search for "shoper sample"',
    await popup.locator('[aria-selected=true] bdi').first().innerText(),
    SHOP_LOGIN.name,
  );
  await popup.keyboard.down('Enter');
  await shop.waitForFunction(() => document.querySelector<HTMLInputElement>('[type=password]')?.value);
  report('Filled username', await shop.getByLabel('E-mail').inputValue(), SHOP_LOGIN.username);
  report('Filled password', await shop.getByLabel('Password').inputValue(), SHOP_LOGIN.password);

  popup = await search();
  await popup.keyboard.press('Control+c');
  await popup.getByText('Password copied').waitFor();
  await browser.closePopup();
  report('Clipboard', await browser.readClipboard(shop), SHOP_LOGIN.password);
  return allRight;
}

/** Runs until the browser is closed. With no display it checks itself instead. @returns the exit code. */
export async function runDemo(extension: string): Promise<number> {
  const certificate = await makeCertificate();
  const [server, sites] = await Promise.all([
    startPracticeServer({ certificate }),
    startSampleSites(certificate, PASSPHRASE),
  ]);
  let browser: ExtensionBrowser | undefined;
  try {
    const { user } = await seedSampleVault(server, sites.url);
    browser = await ExtensionBrowser.launch({
      extension,
      spki: [certificate.spki],
      display: hasDisplay() || undefined,
    });
    const workspace = await browser.setupPage();
    await connectWithKit(workspace, await server.accountKit(user), PASSPHRASE);
    await workspace.getByRole('option').first().waitFor();
    console.log(`Latchkey is connected to the practice server at ${server.url} as ${user.username}.`);
    console.log(`The passphrase is: ${PASSPHRASE}`);
    if (!hasDisplay()) return (await showHeadless(browser, sites.url('shop.test', '/login'))) ? 0 : 1;

    const guide = browser.context.pages().find((page) => page !== workspace) ?? (await browser.context.newPage());
    await guide.goto(sites.guideUrl);
    await guide.bringToFront();
    console.log('Close the browser to stop.');
    await browser.context.waitForEvent('close', { timeout: 0 });
    return 0;
  } finally {
    await Promise.all([browser?.close(), server.close(), sites.close()]);
  }
}
