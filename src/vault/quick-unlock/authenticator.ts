import * as v from 'valibot';
import { queue } from '../../primitives/async';
import { LatchkeyError } from '../../problems/errors';
import { PASSPHRASE_EVERY_DAYS } from '../../rules/credential-limits';
import { fromHex } from '../../text/hex';
import type { Account } from '../account/account';
import { unlockAccount } from '../account/account-keys';
import { FORMAT_VERSION, type Shelf } from '../store/shelf';
import { randomHex, wrappingKey } from '../store/wrapping';
import { isCurrent, type Opened, unwrapKeys, WrappedKeys, wrapKeys } from './wrapped-keys';

const NAME = 'quick-unlock';
const DAY_MS = 24 * 60 * 60 * 1000;
/** A clock that is set back a little, as time servers do, must not ask for the passphrase. */
const CLOCK_SLACK_MS = 60 * 60 * 1000;

const Enrolment = v.object({
  version: v.pipe(v.number(), v.maxValue(FORMAT_VERSION)),
  credentialId: v.string(),
  salt: v.string(),
  passphraseAt: v.number(),
  wrapped: WrappedKeys,
});
type Enrolment = v.InferOutput<typeof Enrolment>;

/** What a WebAuthn credential's PRF gave, in hex. */
export interface PrfAnswer {
  credentialId: string;
  output: string;
}

export interface AuthenticatorState {
  credentialId: string;
  /** It opens nothing until the passphrase has been given again. */
  passphraseDue: boolean;
}

const keyFrom = ({ output }: PrfAnswer, salt: string): Promise<CryptoKey> =>
  wrappingKey(fromHex(output), {
    name: 'HKDF',
    hash: 'SHA-256',
    salt: fromHex(salt),
    info: new TextEncoder().encode('Latchkey unlocked keys'),
  });

function isDue({ passphraseAt }: Enrolment): boolean {
  const age = Date.now() - passphraseAt;
  return age < -CLOCK_SLACK_MS || age >= PASSPHRASE_EVERY_DAYS * DAY_MS;
}

/** Keeps each account's keys on its shelf, wrapped under what only an authenticator can give. */
export class AuthenticatorUnlock {
  private readonly inOrder = queue();

  constructor(private readonly shelfOf: (accountId: string) => Shelf) {}

  async stateOf(account: Account): Promise<AuthenticatorState | null> {
    const enrolment = await this.read(account);
    return enrolment && { credentialId: enrolment.credentialId, passphraseDue: isDue(enrolment) };
  }

  turnOn(account: Account, passphrase: string, answer: PrfAnswer): Promise<void> {
    return this.inOrder(async () => {
      const opened: Opened = [{ ...account }, await unlockAccount(account, passphrase)];
      const salt = randomHex(32);
      const enrolment: Enrolment = {
        version: FORMAT_VERSION,
        credentialId: answer.credentialId,
        salt,
        passphraseAt: Date.now(),
        wrapped: await wrapKeys(opened, await keyFrom(answer, salt)),
      };
      await this.shelfOf(account.id).put(NAME, enrolment);
    });
  }

  turnOff(accountId: string): Promise<void> {
    return this.inOrder(() => this.shelfOf(accountId).clear(NAME));
  }

  /** Starts the days anew, if it was the passphrase that gave these keys. */
  renew([account, { withoutPassphrase, unlockedAt }]: Opened): Promise<void> {
    return this.inOrder(async () => {
      const enrolment = !withoutPassphrase && (await this.read(account));
      if (!enrolment) return;
      const renewed: Enrolment = { ...enrolment, passphraseAt: unlockedAt };
      await this.shelfOf(account.id).put(NAME, renewed);
    });
  }

  /** Opens each of the accounts that the answer fits, and fails if there is none. */
  async open(accounts: Account[], answer: PrfAnswer): Promise<Opened[]> {
    const opened: Opened[] = [];
    let someAreDue = false;
    for (const account of accounts) {
      const enrolment = await this.read(account);
      if (!enrolment) continue;
      const due = isDue(enrolment);
      someAreDue ||= due;
      const keys = !due && (await unwrapKeys(account, enrolment.wrapped, await keyFrom(answer, enrolment.salt)));
      if (keys) opened.push(keys);
    }
    if (opened.length) return opened;
    throw someAreDue
      ? new LatchkeyError('passphraseDue', `${PASSPHRASE_EVERY_DAYS}`)
      : new LatchkeyError('authenticatorDoesNotFit');
  }

  /** One that cannot be read counts as none, since the passphrase still opens the account. */
  private async read(account: Account): Promise<Enrolment | null> {
    const stored = v.safeParse(Enrolment, await this.shelfOf(account.id).get(NAME));
    return stored.success && (await isCurrent(stored.output.wrapped, account)) ? stored.output : null;
  }
}
