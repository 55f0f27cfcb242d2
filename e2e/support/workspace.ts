import { button, expect } from './test';

export async function choose(page, name) {
  await page.getByRole('searchbox').fill(name);
  await page.locator('.item-name').getByText(name, { exact: true }).click();
  await expect(page.locator('#pane h2')).toHaveText(name);
}

/** One of the open item's rarer actions. */
export async function chooseMore(page, name) {
  await button(page, 'More').click();
  await page.getByRole('menuitem', { name }).click();
}

export async function chooseForFolder(page, name) {
  await button(page, 'More for this folder').click();
  await page.getByRole('menuitem', { name }).click();
}

export async function saveItem(page) {
  await button(page, 'Save').click();
  await page.locator('#pane article').waitFor();
}

/** Agrees to the question on top. */
export const confirm = (page, label = 'Confirm') => button(page.getByRole('dialog').last(), label).click();

/** The open workspace clears a job away once it has ended well. */
export const done = (device) => expect.poll(() => device.ask('job')).toBeNull();
