import { readFileSync } from 'node:fs';
import { expectFilled, LOGIN, overlay, pause, pickFromMenu } from './support/pages';
import { dumpStorage, restoreStorage } from './support/stored';
import { expect, PRACTICE, test } from './support/test';

const recordNamed = (dump, name) => dump.records[`${dump.accounts[0].id}/${name}`];

async function opensWhole(format, launch) {
  const stored = JSON.parse(readFileSync(`e2e/fixtures/stored-v${format}.json`, 'utf8'));
  // Offline copies are meant to expire, so their deadline moves with the calendar.
  recordNamed(stored, 'offline/copies/deadline').until = Date.now() + 86_400_000;
  const device = await launch();
  await device.setup.close();
  await restoreStorage(device, stored);
  device.account = stored.accounts[0].id;
  await device.call('unlock', { passphrase: 'sample passphrase' });

  expect(await device.call('settings')).toMatchObject({
    lockAfterMinutes: 5,
    basicAuth: true,
    neverSaveOn: ['never.test'],
  });
  expect(await device.status()).toMatchObject({
    username: 'user@example.test',
    vault: { items: 2, creatable: expect.arrayContaining(['login']) },
  });
  const [{ id, ...row }] = await device.search('shared');
  expect(row).toMatchObject({
    name: 'Shared login',
    username: 'team',
    uris: ['https://shop.test'],
    folder: ['Work'],
    level: 7,
  });
  expect(await device.ask('details', { id })).toMatchObject({
    exactHost: true,
    neverOn: ['old.shop.test'],
    offline: 'chosen',
  });
  expect(await device.ask('reveal', { id })).toMatchObject({ password: 'kept offline', signer: 'Sample Colleague' });
  expect(await device.ask('inspectKey', { holder: { is: 'server' } })).toMatchObject({ checked: true });
  expect(await device.ask('metadataKeys')).toMatchObject([{ pinned: true, missing: false }]);
  expect(await device.ask('recentlyGenerated')).toMatchObject([{ value: 'generated once', site: 'shop.test' }]);
  const [draft] = await device.ask('drafts');
  expect((await device.ask('startDraft', { from: { draft: draft.id } })).draft.content).toMatchObject({
    name: 'Unfinished',
    password: 'half typed',
  });
  expect(await device.ask('job')).toMatchObject({ kind: 'expire', state: 'paused', done: 0, total: 1 });
  await expect
    .poll(async () => Object.keys((await dumpStorage(device)).records).filter((name) => name.includes('/index/')))
    .toEqual([]);
  await expect.poll(async () => (await dumpStorage(device)).accounts[0].keyUnderPrimary).toBeDefined();
  await device.call('lock');
  await device.call('unlock', { passphrase: 'sample passphrase' });
  await device.stopWorker();
  expect(await device.search('shared')).toMatchObject([{ id }]);
}

for (const format of [1, 2])
  test(`what format ${format} stored opens whole, with no server`, PRACTICE, ({ launch }) =>
    opensWhole(format, launch),
  );

test('a newer record is refused and left untouched; a damaged index is rebuilt', async ({ device, login, user }) => {
  await device.call('lock');
  const whole = await dumpStorage(device);
  const unlock = () => device.call('unlock', { passphrase: user.passphrase });
  const shard = `items/${login.id[0]}`;
  for (const pick of [(dump) => dump.accounts[0], (dump) => recordNamed(dump, shard)]) {
    const newer = structuredClone(whole);
    pick(newer).version = 3;
    await restoreStorage(device, newer);
    await expect(unlock()).rejects.toThrow('newerData');
    expect(await dumpStorage(device)).toEqual(newer);
  }

  recordNamed(whole, shard).data.base64 = btoa('damaged');
  await restoreStorage(device, whole);
  await unlock();
  expect(await device.search(login.name)).toEqual([]);
  await device.call('touch');
  await expect.poll(() => device.search(login.name)).toMatchObject([{ id: login.id }]);
});

test('a tab whose extension has gone fails quietly', async ({ device, login, visit }) => {
  const page = await visit(LOGIN);
  const errors = [];
  const session = await device.context.newCDPSession(page);
  session.on('Runtime.exceptionThrown', ({ exceptionDetails }) => errors.push(exceptionDetails.text));
  await session.send('Runtime.enable');
  await page.click('#user');
  await expect((await overlay(page, 'menu')).getByRole('option')).toContainText(login.name);
  await Promise.all([
    device.control.waitForEvent('close'),
    device.browser.worker.evaluate(() => void setTimeout(() => chrome.runtime.reload())),
  ]);
  await page.keyboard.type('person');
  await page.fill('#pass', 'password');
  await pause(page);
  await expect(page.locator('html > span')).toHaveCount(0);
  await Promise.all([page.waitForURL('**/welcome'), page.keyboard.press('Enter')]);
  expect(errors).toEqual([]);
});

test('a tab that was open before an update keeps working', async ({ api, launch, sites, team, user }) => {
  const login = { name: team.named('Login'), username: 'person', password: 'pw', uris: [sites.origin(team.host())] };
  await api.createItem(login);
  const device = await launch();
  await device.connect(team.url, user);
  // Without this, Chromium does not start an unpacked extension again.
  const manager = await device.open('chrome://extensions');
  await manager.evaluate(() => chrome.developerPrivate.updateProfileConfiguration({ inDeveloperMode: true }));
  const page = await device.open(sites.add(team.host(), LOGIN));
  await page.click('#pass');
  await Promise.all([
    device.context.waitForEvent('serviceworker'),
    device.browser.worker.evaluate(() => void setTimeout(() => chrome.runtime.reload())),
  ]);
  await device.openControl();
  await device.call('unlock', { passphrase: user.passphrase });
  await page.bringToFront();
  await pickFromMenu(page);
  await expectFilled(page, login);
});
