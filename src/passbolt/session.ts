import * as v from 'valibot';
import { hasCode, LatchkeyError } from '../problems/errors';
import { isKnownProvider } from '../rules/second-factors';
import { parseJson } from '../text/json';
import type { Api } from './api';
import { isProxyNotFound, parseBody } from './envelope';
import { AccessToken, type Identity, logIn } from './login';
import { wrongCodeIn } from './second-factors';
import {
  cookieLifeMs,
  cookieValue,
  isTransient,
  type Reply,
  type Request,
  type Transport,
  type Visit,
} from './transport';

export interface Tokens {
  access: string;
  /** Missing when the browser did not show us the cookie that carries it. */
  refresh?: string;
  mfaCookie?: string;
  /** The MFA providers, while a second factor is still owed. */
  owed: string[];
}

export interface RememberedDevice {
  cookie: string;
  expires: number;
}

export interface Slot<T> {
  get(): Promise<T | undefined>;
  set(value: T | undefined): Promise<void>;
}

const RENEW_EARLY_MS = 20_000;
const REMEMBER_MS = 30 * 24 * 60 * 60 * 1000;

function expiryOf(accessToken: string): number {
  const payload = (accessToken.split('.')[1] ?? '').replaceAll('-', '+').replaceAll('_', '/');
  return parseBody(v.object({ exp: v.number() }), parseJson(atob(payload))).exp * 1000;
}

function mfaError(providers: string[], accountId: string): LatchkeyError {
  if (providers.some(isKnownProvider)) return new LatchkeyError('mfaRequired', accountId);
  return new LatchkeyError('mfaUnsupported', providers.join(', '));
}

/** One user's JWT session. It logs in, refreshes and logs in again by itself, and stops only for a second factor. */
export class Session implements Api {
  private tokens: Tokens | undefined;
  private readonly restored: Promise<void>;
  private renewal: Promise<Tokens> | undefined;
  private readonly inFlight = new Set<Promise<unknown>>();
  private closed = false;

  constructor(
    readonly transport: Transport,
    private readonly identity: Identity,
    private readonly saved: { tokens: Slot<Tokens>; device: Slot<RememberedDevice> },
  ) {
    this.restored = saved.tokens.get().then((tokens) => void (this.tokens = tokens));
  }

  async send(request: Request): Promise<Reply> {
    try {
      return await this.authorised(request, true);
    } catch (error) {
      if (!isProxyNotFound(error)) throw error;
      // It is Passbolt's 404 only if Passbolt still answers. A proxy that has lost it gives 404 for everything.
      await this.authorised({ path: '/auth/is-authenticated.json' }, true);
      throw new LatchkeyError('notFound');
    }
  }

  /** Logs in if need be, and resolves even though a second factor may be owed. */
  async start(): Promise<void> {
    await this.restored;
    if (!this.tokens) await this.renew();
  }

  /** The providers of which one must still be satisfied, the last used first. */
  async owed(): Promise<string[]> {
    return (await this.freshTokens()).owed;
  }

  async verifyCode(provider: 'totp' | 'yubikey', code: string, remember: boolean): Promise<void> {
    const tokens = await this.freshTokens();
    if (!tokens.owed.length) return;
    const body = { [provider === 'totp' ? 'totp' : 'hotp']: code, remember };
    const request = { method: 'POST', path: `/mfa/verify/${provider}.json`, body, readCookies: true } as const;
    const reply = await this.sendWith(tokens, request).catch(async (error: unknown) => {
      const wrongCode = wrongCodeIn(error);
      if (wrongCode) throw wrongCode;
      // Past the attempt limit the server has revoked our refresh token, so the next try starts from a new login.
      await this.keep(undefined);
      throw provider === 'totp' && hasCode(error, 'rejected') ? new LatchkeyError('mfaTooManyAttempts') : error;
    });
    const cookie = cookieValue(reply, 'passbolt_mfa');
    if (!cookie) throw new LatchkeyError('mfaCookieHidden');
    // A server whose policy forbids remembering shows it only by leaving the expiry off.
    const lifeMs = remember && Math.min(REMEMBER_MS, cookieLifeMs(reply, 'passbolt_mfa', cookie, this.transport.now()));
    if (lifeMs) await this.saved.device.set({ cookie, expires: Date.now() + lifeMs });
    await this.keep({ ...tokens, mfaCookie: cookie, owed: [] });
  }

  /** A request to a page of the server, even while a second factor is owed. */
  async visit(request: Request, cookies: string[] = []): Promise<Visit> {
    const { access, mfaCookie } = await this.freshTokens();
    const cookie = [...cookies, ...(mfaCookie ? [`passbolt_mfa=${mfaCookie}`] : [])].join('; ');
    return this.tracked(this.transport.visit({ ...request, headers: { Authorization: `Bearer ${access}` } }, cookie));
  }

  /** Takes the cookie that the reply to an enrolment, or to Duo's answer, sets. @returns whether there was one. */
  async adoptMfaCookie(reply: Pick<Reply, 'setCookies'>): Promise<boolean> {
    const mfaCookie = cookieValue(reply, 'passbolt_mfa');
    if (mfaCookie && this.tokens) await this.keep({ ...this.tokens, mfaCookie, owed: [] });
    return mfaCookie !== undefined;
  }

  /** Refuses further requests at once, then revokes our refresh token if the server can be reached. */
  async close(): Promise<void> {
    this.closed = true;
    await this.restored;
    let tokens = this.tokens;
    this.tokens = undefined;
    try {
      if (tokens && !tokens.owed.length && !this.isFresh(tokens)) tokens = await this.refresh(tokens);
      // An empty body would log the user out on every device.
      if (tokens?.refresh && !tokens.owed.length) {
        const body = { refresh_token: tokens.refresh };
        await this.sendWith(tokens, { method: 'POST', path: '/auth/jwt/logout.json', body });
      }
    } catch {
      // The token is forgotten here either way, and expires on the server.
    }
    await this.transport.sendCookie(null);
  }

  private async authorised(request: Request, mayRenew: boolean): Promise<Reply> {
    await this.restored;
    while (this.renewal) await this.renewal;
    if (this.closed) throw new LatchkeyError('locked');
    const tokens = this.tokens;
    if (tokens?.owed.length) throw mfaError(tokens.owed, this.identity.accountId);
    if (!tokens || (mayRenew && !this.isFresh(tokens))) {
      await this.renew();
      return this.authorised(request, false);
    }
    try {
      return await this.sendWith(tokens, request);
    } catch (error) {
      // A redirect is how the server asks for MFA. A new login tells that apart from a proxy's redirect.
      if (!mayRenew || !hasCode(error, 'unauthenticated', 'redirected')) throw error;
      if (this.tokens === tokens) await this.renew();
      return this.authorised(request, false);
    }
  }

  private async freshTokens(): Promise<Tokens> {
    await this.restored;
    while (this.renewal) await this.renewal;
    if (this.closed) throw new LatchkeyError('locked');
    return this.tokens && this.isFresh(this.tokens) ? this.tokens : this.renew();
  }

  private sendWith({ access }: Tokens, request: Request): Promise<Reply> {
    return this.tracked(this.transport.send({ ...request, headers: { Authorization: `Bearer ${access}` } }));
  }

  private tracked<T>(reply: Promise<T>): Promise<T> {
    this.inFlight.add(reply);
    return reply.finally(() => this.inFlight.delete(reply));
  }

  private isFresh({ access }: Tokens): boolean {
    return expiryOf(access) - RENEW_EARLY_MS > this.transport.now().getTime();
  }

  /** One at a time. With an MFA cookie, after calls in flight: a late one with the old token would cancel it for good. */
  private renew(): Promise<Tokens> {
    this.renewal ??= (async () => {
      if (this.tokens?.mfaCookie) await Promise.allSettled(this.inFlight);
      const tokens = (this.tokens && (await this.refresh(this.tokens))) ?? (await this.logIn());
      await this.keep(tokens);
      return tokens;
    })().finally(() => (this.renewal = undefined));
    return this.renewal;
  }

  private async refresh(tokens: Tokens): Promise<Tokens | undefined> {
    if (!tokens.refresh || tokens.owed.length) return undefined;
    try {
      const reply = await this.transport.send({
        method: 'POST',
        path: '/auth/jwt/refresh.json',
        body: { user_id: this.identity.userId, refresh_token: tokens.refresh },
        readCookies: true,
      });
      const { access_token } = parseBody(v.object({ access_token: AccessToken }), reply.body);
      return { ...tokens, access: access_token, refresh: cookieValue(reply, 'refresh_token') };
    } catch (error) {
      // A new login would ask for the second factor again, which a passing outage should not cost.
      if (tokens.mfaCookie && isTransient(error) && error.code !== 'redirected') throw error;
      return undefined;
    }
  }

  private async logIn(): Promise<Tokens> {
    const device = await this.saved.device.get();
    const remembered = device && device.expires > Date.now() ? device.cookie : undefined;
    await this.sendMfaCookie(remembered);
    const reply = await logIn(this.transport, this.identity);
    const mfaCookie = reply.providers.length ? undefined : remembered;
    if (device && !mfaCookie) await this.saved.device.set(undefined);
    return { access: reply.access_token, refresh: reply.refresh_token, owed: reply.providers, mfaCookie };
  }

  private async keep(tokens: Tokens | undefined): Promise<void> {
    if (this.closed) throw new LatchkeyError('locked');
    await Promise.all([this.saved.tokens.set(tokens), this.sendMfaCookie(tokens?.mfaCookie)]);
    this.tokens = tokens;
  }

  private sendMfaCookie(value: string | undefined): Promise<void> {
    return this.transport.sendCookie(value ? `passbolt_mfa=${value}` : null);
  }
}
