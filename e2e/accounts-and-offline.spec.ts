import * as openpgp from 'openpgp';
import { waitFor } from '../demo/browser';
import { startPracticeServer } from '../demo/server';
import { encryptBulkRows, makeMetadataKey } from '../demo/server/bulk-rows';
import { clickDeliberately, expectFilled, LOGIN, overlay } from './support/pages';
import { dumpStorage } from './support/stored';
import { freshCode } from './support/team';
import { button, expect, field, PRACTICE, test } from './support/test';
import { choose, chooseForFolder, confirm } from './support/workspace';

const cut = (server) => server.intercept(() => ({ kind: 'drop-request' }));
const subjectOf = ({ headers }) =>
  JSON.parse(Buffer.from(headers.authorization.split('.')[1], 'base64url').toString()).sub;

test(
  'several accounts share one search and one menu, and nothing else',
  PRACTICE,
  async ({ certificate, launch, server, sites }) => {
    const second = await startPracticeServer({ certificate, host: 'other.test' });
    const people = [
      [server, await server.addUser({ name: 'one', totp: true })],
      [server, await server.addUser({ name: 'two', totp: true })],
      [second, await second.addUser({ name: 'three' })],
    ];
    const device = await launch();
    const accounts = [];
    for (const [home, user] of people) {
      const id = await home.addItem(user, {
        name: 'Shop',
        username: user.username,
        password: `of ${user.username}`,
        uris: [sites.origin('shop.test')],
      });
      const account = await device.connect(home.url, user, { sync: false });
      if (user.totpSecret)
        await device.call('verifyTotp', {
          account,
          code: await freshCode(user.totpSecret),
          remember: user.username.startsWith('one'),
        });
      await device.call('refresh', { account });
      accounts.push({ account, id, password: `of ${user.username}` });
    }
    await device.stopWorker();
    server.expireAccessTokens();
    const reads = await Promise.all(accounts.map(({ account, id }) => device.call('reveal', { account, id })));
    expect(reads).toMatchObject(accounts.map(({ password }) => ({ password })));
    await expect(device.call('reveal', { account: accounts[0].account, id: accounts[1].id })).rejects.toThrow(
      'notFound',
    );
    const pairs = server.requests
      .filter(({ headers }) => headers.cookie && headers.authorization)
      .map((request) => `${subjectOf(request)} ${request.headers.cookie}`);
    expect(new Set(pairs).size).toBe(2);
    expect(second.requests.filter(({ headers }) => headers.cookie)).toEqual([]);

    const page = await device.open(sites.add('shop.test', LOGIN));
    await page.fill('#user', 'newcomer');
    await page.fill('#pass', 'new');
    await Promise.all([page.waitForEvent('load'), page.keyboard.press('Enter')]);
    const offer = await overlay(page, 'offer');
    await field(offer, 'Save as').selectOption('New item · three@example.test · other.test');
    await clickDeliberately(page, button(offer, 'Save'));
    await expect.poll(() => second.store.resources.size).toBe(2);

    // A server that never answers holds up no other.
    server.intercept(() => new Promise(() => undefined));
    await device.call('lock');
    await device.call('unlock', { passphrase: people[0][1].passphrase });
    await page.goBack();
    await expect((await device.popup(page)).locator('.row')).toHaveCount(4);
    await device.browser.closePopup();
    await page.click('#user');
    const options = (await overlay(page, 'menu')).getByRole('option');
    await expect(options.filter({ hasText: 'two@example.test · vault.test' })).toHaveCount(1);
    await clickDeliberately(page, options.filter({ hasText: /^Shop.*other\.test/ }));
    await expectFilled(page, { username: 'three@example.test', password: accounts[2].password });
    await second.close();
  },
);

test.describe('without the server', PRACTICE, () => {
  const keep = (device, items) => device.ask('keepOffline', { items, folders: [], keep: true });
  const isKept = async (device, id) => (await device.ask('details', { id })).offline !== null;
  const travel = (device, ms) =>
    device.browser.worker.evaluate((by) => ((now) => (Date.now = () => now() + by))(Date.now), ms);

  test('unlock and search work, chosen secrets too, and an edit is kept as a draft', async ({
    device,
    api,
    addLogin,
    server,
    user,
    visit,
  }) => {
    const folderId = await api.createFolder('Travel');
    const [kept, other] = [await addLogin({ folderId }), await addLogin()];
    let workspace = await device.workspace();
    await workspace.getByRole('treeitem').click();
    await chooseForFolder(workspace, 'Keep the folder offline');
    await expect(workspace.getByRole('dialog')).toContainText('logs each download as a read');
    await confirm(workspace, 'Download');
    await workspace.getByRole('group', { name: 'This folder' }).getByText('Available offline').waitFor();
    await server.editItem(user, kept.id, { password: 'changed since' });
    await device.sync();
    await device.sync();
    expect(server.store.secretReads).toHaveLength(2);

    const reconnect = cut(server);
    await device.restart();
    await device.call('unlock', { passphrase: user.passphrase });
    expect(device.filesHolding('changed since')).toEqual([]);
    const page = await visit(LOGIN);
    await device.fill(page, kept.id);
    await expectFilled(page, { ...kept, password: 'changed since' });
    await expect(device.fill(page, other.id)).rejects.toThrow('unreachable');

    workspace = await device.workspace();
    await expect(workspace.locator('.banner')).toContainText(/Offline\. Items are as they were \d+ seconds? ago/);
    await choose(workspace, kept.name);
    await button(workspace, 'Edit').click();
    await field(workspace, 'Password').fill('edited offline');
    await button(workspace, 'Save').click();
    await expect(workspace.getByRole('alert')).toContainText('cannot be reached');
    await workspace.reload();
    reconnect();
    await button(workspace, 'Resume').click();
    await button(workspace, 'Save').click();
    await expect.poll(async () => (await server.readItem(user, kept.id)).secret.password).toBe('edited offline');
    await workspace.locator('#pane article').waitFor();
    cut(server);
    expect((await device.ask('reveal', { id: kept.id })).password).toBe('edited offline');
  });

  test('copies obey the policy, and go with time, access and the account', async ({
    device,
    addLogin,
    api,
    server,
    user,
  }) => {
    const ids = [(await addLogin()).id, (await addLogin()).id];
    const setPolicy = (policy) => ((server.settings.offlinePolicy = policy), device.sync());
    await device.call('changeSettings', { lockAfterMinutes: 0 });
    await keep(device, ids);
    await setPolicy(null);
    expect(await isKept(device, ids[0])).toBe(false);
    await expect(keep(device, ids)).rejects.toThrow('deniedByRole');
    await setPolicy({ max_items: 1, data_retention_period: 2, max_session_duration: 3600 });
    expect([await isKept(device, ids[0]), await isKept(device, ids[1])]).toEqual([true, false]);
    await expect(keep(device, ids)).rejects.toThrow('offlineLimit');

    const reconnect = cut(server);
    await device.ask('reveal', { id: ids[0] });
    await travel(device, 2 * 3_600_000);
    await expect(device.ask('reveal', { id: ids[0] })).rejects.toThrow('offlineSessionOver');
    await travel(device, 2 * 86_400_000);
    expect(await isKept(device, ids[0])).toBe(false);
    await device.stopWorker();
    reconnect();

    await setPolicy(undefined);
    const copies = async () =>
      Object.keys((await dumpStorage(device)).records).flatMap((key) => /copies\/(.{36})$/.exec(key)?.[1] ?? []);
    await api.deleteItem(ids[0]);
    await device.sync();
    expect(await copies()).toEqual([ids[1]]);
    server.suspend(user);
    server.expireAccessTokens();
    await expect(device.sync()).rejects.toThrow('suspended');
    expect(await copies()).toEqual([]);
  });
});

test(
  'a first sync is searchable as it goes, resumes, and leaves a bundle that the next device uses',
  PRACTICE,
  async ({ certificate, launch }) => {
    const metadataKey = await makeMetadataKey();
    const server = await startPracticeServer({ certificate, metadataKey });
    const user = await server.addUser({ name: 'user' });
    const rows = await encryptBulkRows(user, metadataKey, 400);
    server.addBulkItems(user, rows);
    const release = server.intercept(({ path }) =>
      path === '/resources.json' && !server.requests.at(-1).query.includes('limit=100&')
        ? new Promise(() => undefined)
        : undefined,
    );
    const device = await launch();
    await device.connect(server.url, user, { sync: false });
    const popup = await device.popup();
    await expect(popup.locator('.banner')).toContainText('100 of 400');
    await expect(popup.locator('[aria-selected=true]')).toContainText(rows[0].name);
    await device.browser.closePopup();
    await device.stopWorker();
    release();
    await expect.poll(async () => (await device.status()).vault).toMatchObject({ items: 400, progress: null });

    const bundle = await waitFor('the bundle', () => server.store.sessionKeys.of(user.id)[0]);
    const key = await openpgp.decryptKey({
      privateKey: await openpgp.readPrivateKey({ armoredKey: user.armoredPrivateKey }),
      passphrase: user.passphrase,
    });
    const { data } = await openpgp.decrypt({
      message: await openpgp.readMessage({ armoredMessage: bundle.data }),
      decryptionKeys: key,
      verificationKeys: key,
      expectSigned: true,
      date: null,
    });
    expect(JSON.parse(data)).toEqual({
      object_type: 'PASSBOLT_SESSION_KEYS',
      session_keys: rows.map(({ id, sessionKey, modified }) => ({
        foreign_model: 'Resource',
        foreign_id: id,
        session_key: sessionKey,
        modified,
      })),
    });

    // Without its copy of the metadata key, only the bundle can open the rows.
    server.intercept(({ path }) => (path === '/metadata/keys.json' ? { kind: 'rewrite', body: () => [] } : undefined));
    const next = await launch();
    await next.connect(server.url, user);
    const page = await next.workspace();
    await page.getByRole('option').first().click();
    await page.keyboard.press('End');
    await expect(page.locator('[role=option][aria-posinset="400"]')).toContainText('Support');
    expect(await page.getByRole('option').count()).toBeLessThan(50);
    await server.close();
  },
);
