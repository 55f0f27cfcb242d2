import * as v from 'valibot';
import { Id } from '../../passbolt/envelope';
import * as sso from '../../passbolt/sso';
import { Transport, type Wire } from '../../passbolt/transport';
import { ignore, queue } from '../../primitives/async';
import { LatchkeyError } from '../../problems/errors';
import { fromHex } from '../../text/hex';
import type { Account } from '../account/account';
import { unlockAccount } from '../account/account-keys';
import { serverHas } from '../account/catalog';
import { FORMAT_VERSION, type Shelf } from '../store/shelf';
import type { Vault } from '../vault';
import { randomHex, wrappingKey } from '../store/wrapping';
import { isCurrent, type Opened, unwrapKeys, WrappedKeys, wrapKeys } from './wrapped-keys';

const KIT = 'sso/kit';
/** Followed by the id of each half that the server may hold. It is noted before the kit, and outlasts it. */
const DEPOSITED = 'sso/deposited/';

const Kit = v.object({
  version: v.pipe(v.number(), v.maxValue(FORMAT_VERSION)),
  /** Of the server's half. */
  id: Id,
  provider: sso.Provider,
  /** Where the provider's page was when the user turned this on. No other is opened. */
  origin: v.pipe(v.string(), v.url()),
  ownHalf: v.string(),
  wrapped: WrappedKeys,
});
type Kit = v.InferOutput<typeof Kit>;

/** Shows `page` until it goes to `callback`. */
export type ShowProvider = (page: string, callback: string) => Promise<sso.ProviderAnswer>;

const keyFrom = (serversHalf: string, ownHalf: string): Promise<CryptoKey> =>
  wrappingKey(new TextEncoder().encode(serversHalf), {
    name: 'HKDF',
    hash: 'SHA-256',
    salt: fromHex(ownHalf),
    info: new TextEncoder().encode('Latchkey single sign-on'),
  });

export const offeredProvider = async (vault: Vault): Promise<sso.Provider | null> =>
  serverHas(vault, 'sso') ? sso.getProvider(vault.api) : null;

/**
 * Keeps each account's keys on its shelf, wrapped under two random halves. One stays with them. The server holds the
 * other, and gives it to whoever the identity provider says is the user.
 */
export class SingleSignOn {
  /** For the shelves alone, so that nothing waits for a server in order to turn this off. */
  private readonly inOrder = queue();

  constructor(
    private readonly shelfOf: (accountId: string) => Shelf,
    private readonly wire: Wire,
  ) {}

  /** What to call the provider. Null while this is off. */
  async providerOf(account: Account): Promise<string | null> {
    const kit = await this.read(account);
    return kit && sso.providerName(kit.provider, kit.origin);
  }

  async turnOn(vault: Vault, passphrase: string): Promise<void> {
    const account = { ...vault.account };
    const keys = await unlockAccount(account, passphrase);
    const provider = await offeredProvider(vault);
    if (!provider) throw new LatchkeyError('ssoNotOffered');
    const { page } = await sso.startSignIn(this.guestOf(account), provider, account.userId);
    const [serversHalf, ownHalf] = [randomHex(32), randomHex(32)];
    const wrapped = await wrapKeys([account, keys], await keyFrom(serversHalf, ownHalf));
    const id = await sso.depositKey(vault.api, serversHalf);
    const kit: Kit = { version: FORMAT_VERSION, id, provider, origin: page.origin, ownHalf, wrapped };
    await this.inOrder(async () => {
      // The account may have been removed meanwhile.
      if (vault.closed) throw new LatchkeyError('locked');
      await this.shelfOf(account.id).put(DEPOSITED + id, { version: FORMAT_VERSION });
      await this.shelfOf(account.id).put(KIT, kit);
    });
  }

  /** Needs no server. The server's half is useless from here on, and `withdrawUnused` deletes it. */
  turnOff(accountId: string): Promise<void> {
    return this.inOrder(() => this.shelfOf(accountId).clear(KIT));
  }

  /** Deletes the server's halves of kits that have ended. Those that it cannot delete now wait for the next call. */
  async withdrawUnused(vault: Vault): Promise<void> {
    if (!serverHas(vault, 'sso')) return;
    const shelf = this.shelfOf(vault.account.id);
    const [names, kit] = await this.inOrder(() => Promise.all([shelf.names(DEPOSITED), this.read(vault.account)]));
    for (const id of names.map((name) => name.slice(DEPOSITED.length))) {
      if (id !== kit?.id) await sso.deleteKey(vault.api, id).then(() => shelf.clear(DEPOSITED + id), ignore);
    }
  }

  /** Only the server's word that it has another provider or none, or no such half, ends the kit. */
  async open(account: Account, show: ShowProvider): Promise<Opened> {
    const kit = await this.read(account);
    if (!kit) throw new LatchkeyError('ssoIsOff');
    const guest = this.guestOf(account);
    const provider = await sso.getProviderAsGuest(guest);
    if (provider !== kit.provider) return this.end(account, kit, provider ? 'ssoProviderChanged' : 'ssoWithdrawn');

    const signIn = await sso.startSignIn(guest, provider, account.userId);
    if (signIn.page.origin !== kit.origin) throw new LatchkeyError('ssoPageMoved', signIn.page.host);
    const answer = await show(signIn.page.href, account.server.domain + sso.returnPath(provider));
    const token = await sso.finishSignIn(guest, signIn, answer);
    if (!token) throw new LatchkeyError('ssoRefused', account.username);

    const serversHalf = await sso.collectKey(guest, kit.id, account.userId, token);
    if (serversHalf === null) return this.end(account, kit, 'ssoKeyGone');
    const opened = await unwrapKeys(account, kit.wrapped, await keyFrom(serversHalf, kit.ownHalf));
    if (!opened) throw new LatchkeyError('ssoWrongKey');
    return [account, { ...opened[1], unverified: true }];
  }

  private async end(account: Account, { id }: Kit, why: 'ssoProviderChanged' | 'ssoWithdrawn' | 'ssoKeyGone') {
    await this.inOrder(async () => {
      if ((await this.read(account))?.id === id) await this.shelfOf(account.id).clear(KIT);
    });
    return Promise.reject<never>(new LatchkeyError(why));
  }

  private guestOf({ server }: Account): Transport {
    return new Transport(server.url, this.wire);
  }

  /** One that cannot be read counts as none, since the passphrase still opens the account. */
  private async read(account: Account): Promise<Kit | null> {
    const stored = v.safeParse(Kit, await this.shelfOf(account.id).get(KIT));
    return stored.success && (await isCurrent(stored.output.wrapped, account)) ? stored.output : null;
  }
}
