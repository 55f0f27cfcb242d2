import { ExtensionBrowser } from './browser';
import { SHOP_LOGIN } from './sample-vault';
import { type Company, hasDisplay, onStage } from './stage';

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
export const runDemo = (extension: string, company: Company): Promise<number> =>
  onStage(
    extension,
    async ({ browser, siteUrl }) => {
      if (!hasDisplay()) return (await showHeadless(browser, siteUrl('shop.test', '/login'))) ? 0 : 1;
      console.log('Close the browser to stop.');
      await browser.context.waitForEvent('close', { timeout: 0 });
      return 0;
    },
    company,
  );
