import * as v from 'valibot';
import { fingerprintOf, type Key, parsePublicKey } from '../pgp/keys';
import { hasCode, LatchkeyError } from '../problems/errors';
import { baseUrlCandidates, isExposedHttp } from './address';
import { type Api, call } from './api';
import { isProxyNotFound } from './envelope';
import { Transport, type Wire } from './transport';

export const ServerSettings = v.object({
  app: v.object({ url: v.pipe(v.string(), v.url()) }),
  passbolt: v.object({
    plugins: v.fallback(v.record(v.string(), v.fallback(v.object({ enabled: v.optional(v.unknown()) }), {})), {}),
  }),
});
export type ServerSettings = v.InferOutput<typeof ServerSettings>;

export interface ServerIdentity {
  /** Where requests go. */
  url: string;
  /** The server's own spelling of its address, which the login challenge must repeat. */
  domain: string;
  armoredKey: string;
  fingerprint: string;
}

export const getServerSettings = (api: Api) => call(api, ServerSettings, { path: '/settings.json' });

/** A listed plugin is on if `enabled` is true or absent. Some pass the raw text of an environment variable there. */
export function hasPlugin({ passbolt: { plugins } }: ServerSettings, name: string): boolean {
  const { enabled = true } = plugins[name] ?? {};
  return Object.hasOwn(plugins, name) && enabled === true;
}

export async function getServerKey(api: Api): Promise<Key> {
  const { keydata } = await call(api, v.object({ keydata: v.string() }), { path: '/auth/verify.json' });
  const key = await parsePublicKey(keydata);
  if (!key) throw new LatchkeyError('garbledReply');
  return key;
}

async function findSettings(address: string, wire: Wire, allowHttp: boolean) {
  const candidates = baseUrlCandidates(address);
  let redirected: LatchkeyError | undefined;
  for (const url of candidates) {
    if (isExposedHttp(url) && !allowHttp) throw new LatchkeyError('plainHttp', url);
    const transport = new Transport(url, wire);
    try {
      return { transport, settings: await getServerSettings(transport) };
    } catch (error) {
      if (hasCode(error, 'redirected')) redirected = error;
      else if (hasCode(error, 'proxyError') && !isProxyNotFound(error)) throw error;
      else if (!hasCode(error, 'proxyError', 'webPageReply', 'garbledReply', 'notFound')) throw error;
    }
  }
  throw redirected ?? new LatchkeyError('notPassbolt', candidates[0] ?? '');
}

/**
 * Finds the server behind an address. One that calls itself by another host name is asked there instead: signing a
 * challenge for a host that we are not talking to would let this one relay it and be handed the other's token.
 */
export async function discoverServer(address: string, wire: Wire, allowHttp: boolean): Promise<ServerIdentity> {
  const namesItself = ({ transport, settings }: Awaited<ReturnType<typeof findSettings>>) =>
    new URL(settings.app.url).hostname === new URL(transport.baseUrl).hostname;
  let found = await findSettings(address, wire, allowHttp);
  if (!namesItself(found)) {
    const canonical = found.settings.app.url;
    const there = await findSettings(canonical, wire, allowHttp).catch(() => undefined);
    if (!there || !namesItself(there)) throw new LatchkeyError('otherCanonicalAddress', canonical);
    found = there;
  }
  if (!hasPlugin(found.settings, 'jwtAuthentication')) throw new LatchkeyError('jwtOff');
  const key = await getServerKey(found.transport);
  return {
    url: found.transport.baseUrl,
    domain: found.settings.app.url.replace(/\/+$/, ''),
    armoredKey: key.armor(),
    fingerprint: fingerprintOf(key),
  };
}
