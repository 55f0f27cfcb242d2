import type { Slot } from '../../passbolt/session';
import { queue } from '../../primitives/async';
import { without } from '../../primitives/collections';
import { LatchkeyError } from '../../problems/errors';
import { MIN_PIN_LENGTH } from '../../rules/credential-limits';
import { fromHex } from '../../text/hex';
import type { Account } from '../account/account';
import { unlockAccount } from '../account/account-keys';
import { randomHex, wrappingKey } from '../store/wrapping';
import { isCurrent, type Opened, unwrapKeys, type WrappedKeys, wrapKeys } from './wrapped-keys';

const TRIES = 3;
const ITERATIONS = 600_000;

export interface PinRecord {
  salt: string;
  triesLeft: number;
  /** By account id. */
  wrapped: Record<string, WrappedKeys>;
}

const keyFrom = (pin: string, salt: string): Promise<CryptoKey> =>
  wrappingKey(new TextEncoder().encode(pin.normalize()), {
    name: 'PBKDF2',
    hash: 'SHA-256',
    salt: fromHex(salt),
    iterations: ITERATIONS,
  });

/** One PIN serves every account that has it on, so that there is one count of wrong tries. */
export class PinUnlock {
  private readonly inOrder = queue();

  /** @param memory must never reach the disk, where a PIN could be guessed without limit. */
  constructor(
    private readonly memory: Slot<PinRecord>,
    private readonly allAccounts: () => Promise<Account[]>,
  ) {}

  /** The ids of the accounts that the PIN opens. */
  async accountIds(): Promise<string[]> {
    return Object.keys((await this.read())?.wrapped ?? {});
  }

  /** If a PIN is set already, `pin` must be that one, and counts as a try. */
  async turnOn(account: Account, passphrase: string, pin: string): Promise<void> {
    if (pin.length < MIN_PIN_LENGTH) throw new LatchkeyError('unlockPinTooShort', `${MIN_PIN_LENGTH}`);
    const opened: Opened = [{ ...account }, await unlockAccount(account, passphrase)];
    await this.inOrder(async () => {
      const before = await this.read();
      const { salt, wrapped } = before ?? { salt: randomHex(16), wrapped: {} };
      const key = before ? (await this.attempt(before, pin)).key : await keyFrom(pin, salt);
      await this.write({ salt, triesLeft: TRIES, wrapped: { ...wrapped, [account.id]: await wrapKeys(opened, key) } });
    });
  }

  turnOff(accountId: string): Promise<void> {
    return this.inOrder(async () => {
      const record = await this.read();
      await this.write(record && { ...record, wrapped: without(record.wrapped, accountId) });
    });
  }

  open(pin: string): Promise<Opened[]> {
    return this.inOrder(async () => {
      const record = await this.read();
      if (!record) throw new LatchkeyError('unlockPinEnded');
      return (await this.attempt(record, pin)).opened;
    });
  }

  /** The try is spent before it is judged, so stopping the worker in between gains none. */
  private async attempt(record: PinRecord, pin: string): Promise<{ key: CryptoKey; opened: Opened[] }> {
    const triesLeft = record.triesLeft - 1;
    await this.write(triesLeft ? { ...record, triesLeft } : undefined);
    const key = await keyFrom(pin, record.salt);
    const opened: Opened[] = [];
    for (const account of await this.allAccounts()) {
      const wrapped = record.wrapped[account.id];
      const keys = wrapped && (await unwrapKeys(account, wrapped, key));
      if (keys) opened.push(keys);
    }
    if (!opened.length)
      throw triesLeft ? new LatchkeyError('wrongUnlockPin', `${triesLeft}`) : new LatchkeyError('unlockPinEnded');
    await this.write({ ...record, triesLeft: TRIES });
    return { key, opened };
  }

  /** Without the accounts that were removed or have another passphrase by now. */
  private async read(): Promise<PinRecord | undefined> {
    const record = await this.memory.get();
    if (!record) return undefined;
    const wrapped: PinRecord['wrapped'] = {};
    for (const account of await this.allAccounts()) {
      const keys = record.wrapped[account.id];
      if (keys && (await isCurrent(keys, account))) wrapped[account.id] = keys;
    }
    return Object.keys(wrapped).length ? { ...record, wrapped } : undefined;
  }

  private write(record: PinRecord | undefined): Promise<void> {
    return this.memory.set(record && Object.keys(record.wrapped).length ? record : undefined);
  }
}
