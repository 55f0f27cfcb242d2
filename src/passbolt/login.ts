import * as v from 'valibot';
import { EncryptionKey, fingerprintOf, type Key, type PrivateKey } from '../pgp/keys';
import { decryptFrom, encrypt } from '../pgp/messages';
import { hasCode, LatchkeyError } from '../problems/errors';
import { parseJson } from '../text/json';
import { call } from './api';
import { getServerKey, getServerSettings, hasPlugin, type ServerIdentity } from './discovery';
import { Id, isProxyNotFound } from './envelope';
import type { Transport } from './transport';

export interface Identity {
  /** Our own name for the account, by which the interface knows whose second factor to ask for. */
  accountId: string;
  server: ServerIdentity;
  userId: string;
  key(): Promise<PrivateKey>;
}

export const AccessToken = v.pipe(v.string(), v.regex(/^[\w-]+\.[\w-]+\.[\w-]+$/));

const LoginReply = v.object({
  domain: v.string(),
  verify_token: v.string(),
  access_token: AccessToken,
  refresh_token: Id,
  providers: v.optional(v.array(v.string()), []),
});

const CHALLENGE_LIFE_SECONDS = 120;

/** Whatever is wrong with a reply, the error is the same and nothing of it goes back: login decrypts for no one. */
export async function readLoginReply(
  armored: string,
  key: PrivateKey,
  serverKey: Key,
  sent: { domain: string; verify_token: string },
) {
  const text = await decryptFrom(armored, key, serverKey).catch(() => '');
  const reply = v.safeParse(LoginReply, parseJson(text));
  const answersUs =
    reply.success &&
    reply.output.verify_token === sent.verify_token &&
    reply.output.domain.replace(/\/+$/, '') === sent.domain;
  if (!answersUs) throw new LatchkeyError('badLoginReply');
  return reply.output;
}

async function explainRefusal(transport: Transport, error: unknown): Promise<never> {
  if (hasCode(error, 'rejected')) throw new LatchkeyError('wrongAccount');
  if (!hasCode(error, 'notFound', 'forbidden') && !isProxyNotFound(error)) throw error;
  if (!hasPlugin(await getServerSettings(transport), 'jwtAuthentication')) throw new LatchkeyError('jwtOff');
  throw hasCode(error, 'forbidden') ? error : new LatchkeyError('suspended');
}

export async function logIn(transport: Transport, identity: Identity) {
  // This request also sets the clock, which the challenge's expiry depends on.
  const serverKey = await getServerKey(transport);
  if (fingerprintOf(serverKey) !== identity.server.fingerprint) throw new LatchkeyError('serverKeyChanged');
  const key = await identity.key();
  // An expired or revoked key cannot sign, and this says so by name.
  await EncryptionKey.check(key.toPublic(), transport.now(), key.getUserIDs()[0] ?? fingerprintOf(key));
  const challenge = {
    version: '1.0.0',
    domain: identity.server.domain,
    verify_token: crypto.randomUUID(),
    verify_token_expiry: Math.floor(transport.now().getTime() / 1000) + CHALLENGE_LIFE_SECONDS,
  };
  const recipient = await EncryptionKey.check(serverKey, transport.now(), new URL(transport.baseUrl).host);
  const reply = await call(transport, v.object({ challenge: v.string() }), {
    method: 'POST',
    path: '/auth/jwt/login.json',
    body: { user_id: identity.userId, challenge: await encrypt(JSON.stringify(challenge), recipient, [key]) },
  }).catch((error: unknown) => explainRefusal(transport, error));
  return readLoginReply(reply.challenge, key, serverKey, challenge);
}
