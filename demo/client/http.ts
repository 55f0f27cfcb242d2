import { request as httpRequest, type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { text } from 'node:stream/consumers';

export interface Route {
  /** Connect to this address, whatever the URL's host name. */
  resolveTo?: '127.0.0.1';
  /** A certificate to trust, in place of the system's. */
  ca?: string;
}

export interface Outgoing {
  method: string;
  headers?: Record<string, string>;
  body?: string;
}

export interface Incoming {
  status: number;
  headers: IncomingHttpHeaders;
  text: string;
}

/** One request on a connection of its own. No redirect is followed and no cookie kept. */
export async function send(address: string, { method, headers, body }: Outgoing, route: Route = {}): Promise<Incoming> {
  const url = new URL(address);
  const options = {
    method,
    headers: { host: url.host, ...headers },
    hostname: route.resolveTo ?? url.hostname,
    ca: route.ca,
    agent: false,
    signal: AbortSignal.timeout(60_000),
  };
  const reply = await new Promise<IncomingMessage>((resolve, reject) => {
    (url.protocol === 'https:' ? httpsRequest : httpRequest)(url, options, resolve).on('error', reject).end(body);
  });
  return { status: reply.statusCode ?? 0, headers: reply.headers, text: await text(reply) };
}

export function cookieIn(reply: Incoming, name: string): string | undefined {
  const line = reply.headers['set-cookie']?.findLast((cookie) => cookie.startsWith(`${name}=`));
  return line?.split(';')[0]?.slice(name.length + 1);
}
