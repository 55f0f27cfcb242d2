import { generateKey } from 'openpgp';
import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { createAccount, keyBehind, protectWithNew } from '../account/account-keys';
import { FORMAT_VERSION } from '../store/shelf';
import { memoryShelf } from '../testing/memory-shelf';
import { AuthenticatorUnlock } from './authenticator';
import { PinUnlock } from './pin';

const PASSPHRASE = 'a long passphrase';
const DAY = 24 * 60 * 60 * 1000;
let ada, bob;

async function person(name) {
  const { privateKey } = await generateKey({ userIDs: [{ name }], format: 'object' });
  return createAccount({}, name, privateKey, PASSPHRASE, new Date());
}

const withNewPassphrase = async (account) => ({
  ...account,
  armoredPrivateKey: await protectWithNew(await keyBehind(account, PASSPHRASE), 'another passphrase'),
});
const keysOf = ({ account, keys }) => [account, { ...keys, unlockedAt: expect.any(Number), withoutPassphrase: true }];
const codeOf = (attempt) => attempt.catch(({ code, details }) => [code, ...details].join(' '));

beforeAll(async () => void ([ada, bob] = await Promise.all([person('ada'), person('bob')])));
afterEach(() => void vi.restoreAllMocks());

describe('a PIN', () => {
  async function withPin() {
    const device = { accounts: [ada.account, bob.account], held: undefined };
    const memory = { get: async () => device.held, set: async (value) => void (device.held = value) };
    const worker = () => new PinUnlock(memory, async () => device.accounts);
    const pin = worker();
    expect(await pin.accountIds()).toEqual([]);
    await pin.turnOn(ada.account, PASSPHRASE, '2580');
    return { device, worker, pin };
  }

  test('gives the keys back, and a right one restores the tries', async () => {
    const { pin, device } = await withPin();
    expect(await codeOf(pin.open('0000'))).toBe('wrongUnlockPin 2');
    expect(await codeOf(pin.open(''))).toBe('wrongUnlockPin 1');
    expect(await pin.open('2580')).toEqual([keysOf(ada)]);
    expect(await codeOf(pin.open('0000'))).toBe('wrongUnlockPin 2');
    expect(JSON.stringify(device.held)).not.toMatch(new RegExp(`${PASSPHRASE}|PRIVATE KEY|${ada.keys.cacheKey}`));
  });

  test('needs the passphrase and four characters', async () => {
    const { pin } = await withPin();
    expect(await codeOf(pin.turnOn(bob.account, 'a guess', '2580'))).toBe('wrongPassphrase');
    expect(await codeOf(pin.turnOn(bob.account, PASSPHRASE, '258'))).toBe('unlockPinTooShort 4');
    expect(await pin.accountIds()).toEqual([ada.account.id]);
  });

  test('ends at the third wrong try, also of many at once', async () => {
    const { pin, device } = await withPin();
    expect(await Promise.all(['0000', '1111', '2222', '2580'].map((guess) => codeOf(pin.open(guess))))).toEqual([
      'wrongUnlockPin 2',
      'wrongUnlockPin 1',
      'unlockPinEnded',
      'unlockPinEnded',
    ]);
    expect(device.held).toBeUndefined();
  });

  test('counts a try during which the worker stops', async () => {
    const { worker, device } = await withPin();
    for (const guess of ['0000', '1111', '2222']) {
      await new Promise((stop) => {
        vi.spyOn(crypto.subtle, 'deriveKey').mockImplementationOnce(() => new Promise(() => stop()));
        void worker().open(guess);
      });
    }
    expect(device.held).toBeUndefined();
    expect(await codeOf(worker().open('2580'))).toBe('unlockPinEnded');
  });

  test('is shared by a second account, which gains no guesses by that', async () => {
    const { pin, device } = await withPin();
    expect(await codeOf(pin.turnOn(bob.account, PASSPHRASE, '0000'))).toBe('wrongUnlockPin 2');
    await pin.turnOn(bob.account, PASSPHRASE, '2580');
    expect(await pin.open('2580')).toEqual([keysOf(ada), keysOf(bob)]);
    await pin.turnOff(ada.account.id);
    expect(await pin.open('2580')).toEqual([keysOf(bob)]);
    await pin.turnOff(bob.account.id);
    expect(device.held).toBeUndefined();
  });

  test('opens no account that was removed or has a new passphrase, though nothing was deleted', async () => {
    const { pin, device } = await withPin();
    for (const accounts of [[await withNewPassphrase(ada.account)], [bob.account]]) {
      device.accounts = accounts;
      expect(await pin.accountIds()).toEqual([]);
      expect(await codeOf(pin.open('2580'))).toBe('unlockPinEnded');
    }
  });
});

describe('an authenticator', () => {
  const answer = { credentialId: 'c0de', output: 'ab'.repeat(32) };
  const travel = (ms) => vi.spyOn(Date, 'now').mockReturnValue(new Date().getTime() + ms);

  async function enrolled() {
    const shelves = { [ada.account.id]: memoryShelf(), [bob.account.id]: memoryShelf() };
    const authenticator = new AuthenticatorUnlock((id) => shelves[id]);
    expect(await authenticator.stateOf(ada.account)).toBeNull();
    await authenticator.turnOn(ada.account, PASSPHRASE, answer);
    const open = (given = answer) => authenticator.open([ada.account, bob.account], given);
    return { authenticator, open, shelf: shelves[ada.account.id], shelves };
  }

  test('opens every account that has it on, and no other output does', async () => {
    const { authenticator, open, shelf } = await enrolled();
    expect(await codeOf(authenticator.turnOn(bob.account, 'a guess', answer))).toBe('wrongPassphrase');
    expect(await open()).toEqual([keysOf(ada)]);
    await authenticator.turnOn(bob.account, PASSPHRASE, answer);
    expect(await open()).toEqual([keysOf(ada), keysOf(bob)]);
    expect(await codeOf(open({ ...answer, output: 'ac'.repeat(32) }))).toBe('authenticatorDoesNotFit');
    expect(JSON.stringify(await shelf.get('quick-unlock'))).not.toMatch(
      new RegExp(`${PASSPHRASE}|PRIVATE KEY|${ada.keys.cacheKey}|${answer.output}`),
    );
    await authenticator.turnOff(ada.account.id);
    expect(await shelf.names('')).toEqual([]);
    expect(await open()).toEqual([keysOf(bob)]);
  });

  test('needs the passphrase after 14 days, and its own use does not put that off', async () => {
    const { authenticator, open } = await enrolled();
    travel(13.9 * DAY);
    await authenticator.renew((await open())[0]);
    travel(14 * DAY);
    expect(await authenticator.stateOf(ada.account)).toEqual({ credentialId: 'c0de', passphraseDue: true });
    expect(await codeOf(open())).toBe('passphraseDue 14');
    await authenticator.renew([ada.account, { ...ada.keys, unlockedAt: Date.now() }]);
    expect(await open()).toEqual([keysOf(ada)]);
  });

  test('needs the passphrase when the clock is set back to before it was last given', async () => {
    const { open } = await enrolled();
    travel(-DAY);
    expect(await codeOf(open())).toBe('passphraseDue 14');
  });

  test('opens no account that has a new passphrase, though nothing was deleted', async () => {
    const { authenticator } = await enrolled();
    const changed = await withNewPassphrase(ada.account);
    expect(await authenticator.stateOf(changed)).toBeNull();
    expect(await codeOf(authenticator.open([changed], answer))).toBe('authenticatorDoesNotFit');
  });

  test('does not open one account with the record of another', async () => {
    const { authenticator, shelf, shelves } = await enrolled();
    await shelves[bob.account.id].put('quick-unlock', await shelf.get('quick-unlock'));
    const twin = { ...ada.account, id: bob.account.id };
    expect(await codeOf(authenticator.open([twin], answer))).toBe('authenticatorDoesNotFit');
  });

  test.each([{ wrapped: null }, { version: FORMAT_VERSION + 1 }])(
    'counts as off with %j, which is left as it is',
    async (change) => {
      const { authenticator, shelf } = await enrolled();
      const record = { ...(await shelf.get('quick-unlock')), ...change };
      await shelf.put('quick-unlock', record);
      await authenticator.renew([ada.account, ada.keys]);
      expect(await authenticator.stateOf(ada.account)).toBeNull();
      expect(await shelf.get('quick-unlock')).toBe(record);
    },
  );
});
