import { generateKeyPair, type GenerateKeyPairResult, jwtVerify, SignJWT } from 'jose';
import { randomUUID } from 'node:crypto';
import { DAY, type State } from '../state';
import type { TokenRow, UserRow } from '../store';

export const TOKEN_DAYS = { refresh: 31, mfa: 30, setup: 10, recover: 10, duo: 10 / (24 * 60) };

let pair: Promise<GenerateKeyPairResult> | undefined;

/** One pair a process, as RSA keys are slow to make. Each server honours only the tokens that it issued. */
export const jwtKeys = (): Promise<GenerateKeyPairResult> => (pair ??= generateKeyPair('RS256'));

/** As on a real server, one user gets the same token twice within a second. */
export async function issueAccessToken(
  state: State,
  userId: string,
  exp = state.seconds() + state.settings.accessTokenSeconds,
): Promise<string> {
  const token = await new SignJWT({ iss: `${state.url}/`, sub: userId, exp })
    .setProtectedHeader({ typ: 'JWT', alg: 'RS256' })
    .sign((await jwtKeys()).privateKey);
  if (state.accessTokens.get(token) === 'expired') return issueAccessToken(state, userId, exp + 1);
  state.accessTokens.set(token, 'live');
  return token;
}

export async function userOfAccessToken(state: State, token: string): Promise<UserRow | undefined> {
  if (state.accessTokens.get(token) !== 'live') return undefined;
  const { publicKey } = await jwtKeys();
  const verified = await jwtVerify(token, publicKey, { currentDate: state.now() }).catch(() => undefined);
  const user = state.store.users.get(verified?.payload.sub ?? '');
  return user?.deleted ? undefined : user;
}

export function issueToken(state: State, type: TokenRow['type'], userId: string, more: Partial<TokenRow> = {}) {
  const expires = state.now().getTime() + TOKEN_DAYS[type] * DAY;
  return state.store.tokens.add({ id: randomUUID(), type, user_id: userId, active: true, expires, ...more });
}

export function findToken(state: State, type: TokenRow['type'], id: unknown, userId: unknown): TokenRow | undefined {
  const token = state.store.tokens.get(String(id));
  return token?.type === type && token.user_id === userId ? token : undefined;
}

export const hasExpired = (state: State, token: TokenRow): boolean => token.expires <= state.now().getTime();

export function revokeRefreshTokens(state: State, userId: string): void {
  for (const token of state.store.tokens.of(userId)) if (token.type === 'refresh') token.active = false;
}

const enrolmentsOf = ({ totpSecret, yubikeyId, hasDuo }: UserRow): Record<string, boolean | undefined> => ({
  totp: Boolean(totpSecret),
  yubikey: Boolean(yubikeyId),
  duo: Boolean(hasDuo),
});

/** The one that was last used comes first. */
export const mfaProvidersOf = (state: State, user: UserRow): string[] =>
  state.settings.mfaProviders
    .filter((provider) => enrolmentsOf(user)[provider] ?? true)
    .sort((a, b) => Number(b === user.lastProvider) - Number(a === user.lastProvider));

/** Showing a cookie with another access token than its own cancels it for good, unless it is a remembered one. */
export function checkMfaCookie(state: State, user: UserRow, cookie?: string, accessToken?: string) {
  const token = findToken(state, 'mfa', cookie, user.id);
  if (!token?.active) return undefined;
  token.active = !hasExpired(state, token) && (token.remember === true || token.accessToken === accessToken);
  return token.active ? token : undefined;
}
