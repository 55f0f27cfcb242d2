import { randomUUID } from 'node:crypto';
import { decrypt } from 'openpgp';
import { parseKey, seal } from '../../client/pgp';
import { refuse } from '../http/errors';
import { asMembers, isUuid, type Members } from '../http/input';
import { member, open, type Call, type MemberCall } from '../http/route';
import { generateStrangerKey, parseMessage } from '../model/keys';
import * as tokens from '../model/tokens';
import { activeUser, gpgkeyOf, isSuspended } from '../model/users';
import { DAY, type State } from '../state';
import type { TokenRow } from '../store';

const SIGNATURE_LEEWAY = DAY + 3_600_000;
const badLogin = (): never => refuse(400, 'The login was refused.');

async function openChallenge(state: State, armored: unknown, userKey: string): Promise<Members> {
  const { data } = await decrypt({
    message: (await parseMessage(armored)) ?? badLogin(),
    decryptionKeys: state.serverKey,
    verificationKeys: await parseKey(userKey),
    expectSigned: true,
    date: new Date(state.now().getTime() + SIGNATURE_LEEWAY),
  });
  return asMembers(JSON.parse(String(data)));
}

function spendChallenge(state: State, claims: Members): string {
  const { version, domain, verify_token: token, verify_token_expiry: expiry } = claims;
  const secondsLeft = Number(expiry) - state.seconds();
  const isFlat = Object.values(claims).every((value) => value === null || typeof value !== 'object');
  const isForUs = version === '1.0.0' && String(domain).replace(/\/+$/, '') === state.url;
  if (!isFlat || !isForUs || !(secondsLeft >= 0 && secondsLeft <= 3600)) return badLogin();
  if (!isUuid(token) || state.store.usedVerifyTokens.has(token)) return badLogin();
  state.store.usedVerifyTokens.add(token);
  return token;
}

async function sealGrant(state: State, grant: Members, userKey: string): Promise<string> {
  const lie = state.loginLie;
  if (typeof lie === 'object') return lie.armored;
  const told = { ...grant };
  if (lie === 'wrong-token') told.verify_token = randomUUID();
  if (lie === 'wrong-domain') told.domain = 'https://other.test/';
  const signer = lie === 'wrong-signer' ? await generateStrangerKey() : state.serverKey;
  const options = { signers: lie === 'unsigned' ? [] : [signer], date: state.now() };
  return seal(JSON.stringify(told).replaceAll('/', '\\/'), await parseKey(userKey), options);
}

async function logIn({ state, body, cookies }: Call) {
  if (!isUuid(body.user_id)) badLogin();
  const user = activeUser(state, body.user_id);
  const userKey = user && gpgkeyOf(state, user.id)?.armored_key;
  if (!user || !userKey || isSuspended(state, user)) return refuse(404, 'There is no such active user.');
  const verify_token = spendChallenge(state, await openChallenge(state, body.challenge, userKey).catch(badLogin));

  const access_token = await tokens.issueAccessToken(state, user.id);
  const refresh_token = tokens.issueToken(state, 'refresh', user.id, { accessToken: access_token }).id;
  user.last_logged_in = state.timestamp();
  user.wrongCodes = 0;

  const providers = tokens.mfaProvidersOf(state, user);
  const remembered = tokens.checkMfaCookie(state, user, cookies.received.passbolt_mfa);
  if (remembered) cookies.setSecure('passbolt_mfa', remembered.id);
  else if (cookies.received.passbolt_mfa) cookies.dropMfa();
  const grant = { version: '1.0.0', domain: `${state.url}/`, access_token, refresh_token, verify_token };
  const owed = providers.length > 0 && !remembered ? { providers } : {};
  return { challenge: await sealGrant(state, { ...grant, ...owed }, userKey) };
}

function liveRefreshToken(state: State, id: unknown, userId: unknown): TokenRow {
  const token = tokens.findToken(state, 'refresh', id, userId) ?? refuse(400, 'There is no such refresh token.');
  if (!token.active) refuse(400, 'The refresh token is spent.');
  if (tokens.hasExpired(state, token)) refuse(400, 'The refresh token has expired.');
  return token;
}

function presentedToken({ state, body, cookies }: Call): TokenRow {
  if (body.refresh_token !== undefined) return liveRefreshToken(state, body.refresh_token, body.user_id);
  const id = cookies.received.refresh_token ?? '';
  return liveRefreshToken(state, id, state.store.tokens.get(id)?.user_id);
}

/** A refresh is made by the owner of its token, whatever Bearer comes with it. */
export function authenticateRefresh(call: Call): Pick<Call, 'user' | 'accessToken'> {
  const token = presentedToken(call);
  const user = activeUser(call.state, token.user_id);
  if (!user || isSuspended(call.state, user)) refuse(400, 'The user is not active.');
  return { user, accessToken: token.accessToken };
}

async function refresh(call: MemberCall) {
  const { state, user, cookies } = call;
  presentedToken(call).active = false;
  const accessToken = await tokens.issueAccessToken(state, user.id);
  const successor = tokens.issueToken(state, 'refresh', user.id, { accessToken });
  cookies.setSecure('refresh_token', successor.id, tokens.TOKEN_DAYS.refresh);
  const mfa = tokens.checkMfaCookie(state, user, cookies.received.passbolt_mfa, call.accessToken);
  if (mfa) {
    mfa.accessToken = accessToken;
    cookies.setSecure('passbolt_mfa', mfa.id);
  }
  return { access_token: accessToken };
}

export const authRoutes = [
  open('POST /auth/jwt/login', logIn),
  member('POST /auth/jwt/refresh', refresh),
  member('POST /auth/jwt/logout', ({ state, user, body }) => {
    if (body.refresh_token == null) tokens.revokeRefreshTokens(state, user.id);
    else liveRefreshToken(state, body.refresh_token, user.id).active = false;
  }),
  member('GET /auth/is-authenticated', () => null),
];
