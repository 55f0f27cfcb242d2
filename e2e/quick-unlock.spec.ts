import { dumpStorage, restoreStorage } from './support/stored';
import { button, clickAndClose, expect, field, test } from './support/test';
import { review } from './views/review';

const BY_TOUCH = 'Unlock with a fingerprint, face or security key';
const BY_PIN = 'Unlock with a PIN';
const USE_TOUCH = 'Use fingerprint, face or security key';
const PIN = 'pin-4-marker';

/** It serves this page alone, and keeps its credentials across reloads. */
async function plugIn(device, page, options) {
  const session = await device.context.newCDPSession(page);
  await session.send('WebAuthn.enable');
  const { authenticatorId } = await session.send('WebAuthn.addVirtualAuthenticator', {
    options: {
      protocol: 'ctap2',
      ctap2Version: 'ctap2_1',
      transport: 'internal',
      hasUserVerification: true,
      isUserVerified: true,
      ...options,
    },
  });
  return (method, params) => session.send(`WebAuthn.${method}`, { authenticatorId, ...params });
}

async function lock(device, page) {
  await Promise.all([page.waitForEvent('load'), device.call('lock')]);
  await expect(page.getByText('Latchkey is locked')).toBeVisible();
}

async function enter(scope, values) {
  for (const [label, value] of Object.entries(values)) await field(scope, label).fill(value);
  await field(scope, Object.keys(values).at(-1)).press('Enter');
}

async function turnOn(page, way, values) {
  await field(page, way).click();
  await enter(page.getByRole('dialog'), values);
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await expect(field(page, way)).toBeChecked();
}

const isUnlocked = (page) => expect(page.getByRole('heading', { name: 'Settings' })).toBeVisible();
const enrolments = async (device) =>
  Object.keys((await dumpStorage(device)).records).filter((name) => name.endsWith('/quick-unlock'));

test('an authenticator with PRF unlocks, for 14 days', async ({ device, user }) => {
  const { passphrase } = user;
  const page = await device.workspace('settings');
  const dialog = page.getByRole('dialog');
  let authenticator = await plugIn(device, page, { hasPrf: false });

  await test.step('it is off at first, and needs the passphrase and PRF', async () => {
    await expect(field(page, BY_TOUCH)).not.toBeChecked();
    await field(page, BY_TOUCH).click();
    await enter(dialog, { Passphrase: 'a guess' });
    await expect(dialog.getByRole('alert')).toHaveText('Wrong passphrase.');
    expect((await authenticator('getCredentials')).credentials).toEqual([]);
    await enter(dialog, { Passphrase: passphrase });
    await expect(dialog.getByRole('alert')).toContainText('lacks the WebAuthn PRF extension');
    await review(page, 'quick-unlock-authenticator');
    await button(dialog, 'Cancel').click();
    await authenticator('removeVirtualAuthenticator');
    authenticator = await plugIn(device, page, { hasPrf: true });
    await turnOn(page, BY_TOUCH, { Passphrase: passphrase });
    const { credentials } = await authenticator('getCredentials');
    expect(credentials.map(({ rpId }) => rpId)).toEqual([`chrome-extension://${device.browser.id}`]);
  });

  await test.step('it unlocks only once it has verified the user', async () => {
    await lock(device, page);
    await device.control.evaluate(() => chrome.storage.session.clear());
    await device.stopWorker();
    await authenticator('setResponseOverrideBits', { isBadUV: true });
    await button(page, USE_TOUCH).click();
    await expect(page.getByRole('alert')).toContainText(/did not (check|recognise)/);
    await review(page, 'quick-unlock-declined');
    await authenticator('setResponseOverrideBits', { isBadUV: false });
    await button(page, USE_TOUCH).click();
    await isUnlocked(page);
    await device.sync();
  });

  await test.step('exporting still needs the passphrase, and the private key stays under it', async () => {
    const everything = { items: [], folders: [], everything: true, format: 'kdbx', passphrase: '' };
    await expect(device.ask('startExport', everything)).rejects.toThrow('wrongPassphrase');
    const armored = await device.ask('ownKey', { part: 'private' });
    expect(await device.call('readKey', { base64: btoa(armored) })).toMatchObject({ isProtected: true });
  });

  await test.step('after 14 days the passphrase is asked for, and renews it', async () => {
    const [[name], { records }] = [await enrolments(device), await dumpStorage(device)];
    records[name].passphraseAt -= 14 * 24 * 60 * 60 * 1000;
    await restoreStorage(device, { accounts: [], records: { [name]: records[name] } });
    await lock(device, page);
    await expect(page.getByText('asks for your passphrase every 14 days. After it')).toBeVisible();
    await expect(button(page, USE_TOUCH)).toHaveCount(0);
    await enter(page, { Passphrase: passphrase });
    await isUnlocked(page);
    await lock(device, page);
  });

  await test.step('the toolbar popup hands over to a window, which asks at once', async () => {
    await clickAndClose(button(await device.popup(), USE_TOUCH));
    const prompt = await device.prompt();
    const address = prompt.url();
    await prompt.close();
    await expect.poll(() => device.browser.popupTarget()).toBeUndefined();
    // The virtual authenticator is this page's, and would go if the popup's connection were closed.
    await page.bringToFront();
    await page.goto(address, { waitUntil: 'commit' });
    await expect.poll(async () => (await device.status()).vault).not.toBeNull();
    await expect.poll(() => device.browser.popupTarget()).toBeDefined();
  });

  await test.step('a new passphrase ends it', async () => {
    await device.ask('changePassphrase', { passphrase, newPassphrase: 'plinth orchid gravel sonnet' });
    expect(await enrolments(device)).toEqual([]);
  });
});

test('a PIN unlocks from memory alone, until three wrong tries', async ({ device, team, user }) => {
  const { passphrase } = user;
  const page = await device.workspace('settings');
  const dialog = page.getByRole('dialog');
  const colleague = await team.user(1);

  await test.step('it is off at first, and is typed twice', async () => {
    await expect(field(page, BY_PIN)).not.toBeChecked();
    await field(page, BY_PIN).click();
    await enter(dialog, { Passphrase: passphrase, PIN, 'Repeat the PIN': 'another' });
    await expect(dialog.getByRole('alert')).toHaveText('The two PINs differ.');
    await review(page, 'quick-unlock-pin');
    await button(dialog, 'Cancel').click();
    await turnOn(page, BY_PIN, { Passphrase: passphrase, PIN, 'Repeat the PIN': PIN });
  });

  await test.step('nothing of it is on the disk', async () => {
    const { salt, wrapped } = (await device.memory()).pin;
    for (const text of [PIN, salt, wrapped[device.account].data.slice(0, 64)])
      expect(device.filesHolding(text)).toEqual([]);
  });

  await test.step('one PIN opens two accounts, and a removed one leaves it', async () => {
    const second = await device.connect(team.url, colleague, { sync: false });
    await device.call('turnOnPin', { account: second, passphrase: colleague.passphrase, pin: PIN });
    await lock(device, page);
    const popup = await device.popup();
    await expect(field(popup, 'PIN')).toBeFocused();
    await enter(popup, { PIN });
    await expect(popup.getByRole('searchbox').or(popup.getByRole('combobox'))).toBeVisible();
    await device.browser.closePopup();
    expect((await device.call('status')).accounts.map(({ vault }) => vault !== null)).toEqual([true, true]);
    await device.call('removeAccount', { account: second });
    expect(Object.keys((await device.memory()).pin.wrapped)).toEqual([device.account]);
  });

  await test.step('three wrong tries end it, though the worker stops between them', async () => {
    await page.bringToFront();
    await lock(device, page);
    for (const left of [2, 1]) {
      await enter(page, { PIN: '0000' });
      await expect(page.getByRole('alert')).toHaveText(`Wrong PIN. Tries left: ${left}.`);
      await device.stopWorker();
    }
    await review(page, 'quick-unlock-locked');
    await button(page, 'Use the passphrase').click();
    await expect(field(page, 'Passphrase')).toBeFocused();
    await button(page, 'Use the PIN').click();
    await enter(page, { PIN: '0000' });
    await expect(page.getByRole('alert')).toContainText('The PIN has ended');
    await expect(device.call('unlockWithPin', { pin: PIN })).rejects.toThrow('unlockPinEnded');
    await enter(page, { Passphrase: passphrase });
    await expect(field(page, BY_PIN)).not.toBeChecked();
  });

  await test.step('a lock that comes while it is checked wins, and Settings turns it off', async () => {
    await device.ask('turnOnPin', { passphrase, pin: PIN });
    await lock(device, page);
    const unlocking = device.call('unlockWithPin', { pin: PIN });
    await expect
      .poll(async () => (await device.memory()).pin.triesLeft < 3 || (await device.status()).vault)
      .toBeTruthy();
    await Promise.all([unlocking, lock(device, page)]);
    expect((await device.status()).vault).toBeNull();
    await enter(page, { PIN });
    await field(page, BY_PIN).click();
    await expect.poll(async () => (await device.memory()).pin).toBeUndefined();
  });
});
