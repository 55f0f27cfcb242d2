import { attachToWorker } from './support/devtools';
import { LOGIN, overlay } from './support/pages';
import { expect, PRACTICE, test } from './support/test';

const FIRST_VIEWS = 'unlocked/firstViews';
const firstViews = async (device) => (await device.memory())[FIRST_VIEWS];
const namesIn = (popup) => popup.locator('.row .name');

/** The worker answers nothing until `use` has ended. */
async function withWorkerHalted(device, use) {
  await device.call('settings');
  const worker = await attachToWorker(device.browser);
  await worker.send('Debugger.enable');
  await worker.send('Runtime.evaluate', { expression: 'setTimeout(() => { debugger; })' });
  await expect.poll(() => worker.events.some(({ method }) => method === 'Debugger.paused')).toBe(true);
  try {
    return await use();
  } finally {
    await worker.send('Debugger.disable');
    await worker.detach();
  }
}

test(
  'a large vault shows at once, and the popup searches it by itself',
  PRACTICE,
  async ({ device, login, server, user, visit }) => {
    const dated = (number) => ({
      name: `Sample ${number}`,
      uris: [`https://site${number}.test`],
      modified: new Date(Date.now() - 60_000 * (number + 1)),
    });
    await server.addManyItems(
      user,
      Array.from({ length: 1100 }, (_, number) => dated(number)),
    );
    await device.sync();
    const page = await visit(LOGIN);
    const preparedFor = async () => Object.keys((await firstViews(device))?.results ?? {});

    await test.step('the first paint needs no worker', async () => {
      await expect.poll(preparedFor).toEqual([page.url()]);
      await withWorkerHalted(device, async () => {
        const popup = await device.browser.openPopup(page);
        await expect(namesIn(popup).first()).toHaveText(login.name);
        await device.browser.closePopup();
      });
    });

    await test.step('nor does a key, and a change from elsewhere reaches the copy', async () => {
      const popup = await device.popup(page);
      const box = popup.getByRole('combobox');
      // Until the copy has come the worker answers, which a halted one cannot.
      const answersAlone = (query) =>
        expect.poll(async () => {
          await box.fill('');
          await expect(popup.getByText('This site')).toBeVisible();
          return withWorkerHalted(device, () => box.fill(query).then(() => namesIn(popup).first().textContent()));
        });
      await answersAlone('sampel 1077').toBe('Sample 1077');
      await server.editItem(user, (await device.search('sample 1077'))[0].id, { name: 'Renamed' });
      await device.sync();
      await answersAlone('site1077').toBe('Renamed');
      await box.fill('sample');
      await popup.locator('.heading:empty').waitFor();
      await popup.getByRole('grid').evaluate((list) => list.scrollTo(0, list.scrollHeight));
      await expect(popup.getByText(/1,0\d\d.* more/)).toBeInViewport();
      await box.fill('');
      await expect.poll(async () => (await device.memory())['unlocked/popup']).toBeUndefined();
      await device.browser.closePopup();
    });

    await test.step('a prepared view goes with the lock', async () => {
      await expect.poll(preparedFor).toEqual([page.url()]);
      await device.call('lock');
      expect(await firstViews(device)).toBeUndefined();
    });

    await test.step("after unlocking, a site's items come from the preview, and the rest follow", async () => {
      await device.call('unlock', { passphrase: user.passphrase });
      await device.stopWorker();
      const { rows, total } = await device.call('search', { query: '', sites: ['https://www.site1099.test/'] });
      expect([rows[0].name, rows.length, total]).toEqual(['Sample 1099', 30, 1101]);
      await page.click('#user');
      await expect((await overlay(page, 'menu')).getByRole('option')).toContainText(login.name);
      expect((await device.search('site1098'))[0].name).toBe('Sample 1098');
    });
  },
);

test('the sync after unlocking takes in what was made, edited and deleted elsewhere', async ({
  addLogin,
  api,
  device,
  team,
  user,
}) => {
  const [edited, deleted] = [await addLogin(), await addLogin()];
  await device.call('lock');
  await api.deleteItem(deleted.id);
  await api.editItem(edited.id, { name: team.named('Edited') });
  const id = await api.createItem({ name: team.named('Made'), password: 'new' });
  await device.call('unlock', { passphrase: user.passphrase });
  await device.call('touch');
  const listed = async () =>
    (await device.search(team.tag))
      .filter((row) => [id, edited.id, deleted.id].includes(row.id))
      .map(({ name }) => name)
      .sort();
  await expect.poll(listed).toEqual([team.named('Edited'), team.named('Made')]);
});
