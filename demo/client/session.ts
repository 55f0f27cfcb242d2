import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { TOTP } from 'otpauth';
import { cookieIn, send, type Incoming, type Route } from './http';
import { parseKey, seal, unlock, unseal, type ProtectedKey } from './pgp';

export interface Account extends ProtectedKey, Route {
  url: string;
  userId: string;
  totpSecret?: string;
}

export class RefusedError extends Error {
  constructor(
    what: string,
    readonly status: number,
    reply: string,
  ) {
    super(`${what} was answered with ${status}: ${reply.slice(0, 1000)}`);
  }
}

/** A JWT session that logs in again whenever the server stops accepting it. */
export class Session {
  private credentials: Record<string, string> = {};
  private loggingIn?: Promise<void>;
  private readonly refreshTokens: string[] = [];
  private clockOffset = 0;
  private readonly base: string;

  constructor(private readonly account: Account) {
    this.base = account.url.replace(/\/+$/, '');
  }

  /** The server's time, which is what signatures and one-time codes are judged by. */
  now(): Date {
    return new Date(Date.now() + this.clockOffset);
  }

  async call<Body>(method: string, path: string, body?: unknown): Promise<Body> {
    await this.loggingIn;
    let reply = this.credentials.authorization ? await this.send(method, path, body, this.credentials) : undefined;
    if (!reply || reply.status === 401 || reply.status === 302) {
      await (this.loggingIn ??= this.logIn().finally(() => (this.loggingIn = undefined)));
      reply = await this.send(method, path, body, this.credentials);
    }
    return this.bodyOf(`${method} ${path}`, reply);
  }

  /** Revokes this session's refresh tokens one by one: an empty logout would end the user's other sessions too. */
  async close(): Promise<void> {
    try {
      // This may log in again, and so add a token.
      await this.call('GET', '/auth/is-authenticated.json');
    } catch (error) {
      if (error instanceof RefusedError) return;
      throw error;
    }
    for (const token of this.refreshTokens.splice(0)) {
      await this.send('POST', '/auth/jwt/logout.json', { refresh_token: token }, this.credentials);
    }
  }

  private send(method: string, path: string, body?: unknown, credentials = {}): Promise<Incoming> {
    const headers = { accept: 'application/json', 'content-type': 'application/json', ...credentials };
    return send(this.base + path, { method, headers, body: JSON.stringify(body) }, this.account);
  }

  private bodyOf<Body>(what: string, reply: Incoming): Body {
    if (reply.status !== 200) throw new RefusedError(what, reply.status, reply.text);
    const envelope = JSON.parse(reply.text) as { header: { servertime: number }; body: Body };
    this.clockOffset = envelope.header.servertime * 1000 - Date.now();
    return envelope.body;
  }

  private async logIn(): Promise<void> {
    const key = await unlock(this.account);
    const server = this.bodyOf<{ keydata: string }>('Discovery', await this.send('GET', '/auth/verify.json'));
    const claims = {
      version: '1.0.0',
      domain: this.base,
      verify_token: randomUUID(),
      verify_token_expiry: Math.floor(this.now().getTime() / 1000) + 120,
    };
    const options = { signers: [key], date: this.now() };
    const challenge = await seal(JSON.stringify(claims), await parseKey(server.keydata), options);
    const reply = await this.send('POST', '/auth/jwt/login.json', { user_id: this.account.userId, challenge });
    const plain = await unseal(this.bodyOf<{ challenge: string }>('Login', reply).challenge, key);
    const granted = JSON.parse(plain) as { access_token: string; refresh_token: string; providers?: string[] };
    this.refreshTokens.push(granted.refresh_token);
    const bearer = { authorization: `Bearer ${granted.access_token}` };
    this.credentials = granted.providers ? { ...bearer, cookie: await this.proveMfa(bearer) } : bearer;
  }

  private async proveMfa(bearer: Record<string, string>): Promise<string> {
    const secret = this.account.totpSecret;
    if (!secret) throw new Error('This account needs a one-time code: pass its totpSecret.');
    // The server accepts the current step only, so a code must not be made at the very end of one.
    const leftInStep = 30_000 - (this.now().getTime() % 30_000);
    if (leftInStep < 2500) await sleep(leftInStep + 50);
    const totp = new TOTP({ secret }).generate({ timestamp: this.now().getTime() });
    const reply = await this.send('POST', '/mfa/verify/totp.json', { totp }, bearer);
    this.bodyOf('The one-time code', reply);
    return `passbolt_mfa=${cookieIn(reply, 'passbolt_mfa')}`;
  }
}
