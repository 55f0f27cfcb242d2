import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { State } from '../state';
import { envelope, htmlPage } from './replies';
import { redirect } from './route';

export type Fault =
  /** The connection breaks and the request has no effect. */
  | { kind: 'drop-request' }
  /** The request takes effect, then the connection breaks. */
  | { kind: 'drop-reply' }
  /** As `drop-reply`, but before any byte of the reply, so that Chromium may send the request again by itself. */
  | { kind: 'reset-after-write' }
  | { kind: 'delay'; ms: number }
  | { kind: 'hold-reply'; until: Promise<void> }
  | { kind: 'truncate' }
  | { kind: 'garble' }
  | { kind: 'status'; status: number; retryAfter?: number | string }
  | { kind: 'html'; status: number }
  | { kind: 'redirect'; to: string }
  /** Gets and replaces the envelope's `body`. */
  | { kind: 'rewrite'; body: (body: unknown) => unknown };

export type Interceptor = (request: {
  method: string;
  path: string;
  query: string;
}) => Fault | undefined | Promise<Fault | undefined>;

interface Victim {
  state: State;
  path: string;
  socket: Socket;
  answer(): Promise<Response>;
}

function hangUp(socket: Socket, lastWords: string | Buffer): undefined {
  socket.write(lastWords, () => socket.destroy());
}

const head = (status: number, length: number) =>
  `HTTP/1.1 ${status} Cut\r\nContent-Length: ${length}\r\nContent-Type: application/json\r\n`;

/** The reply under this fault, or undefined when the connection was broken in its place. */
export async function suffer(fault: Fault, { state, path, socket, answer }: Victim): Promise<Response | undefined> {
  switch (fault.kind) {
    case 'drop-request':
      return hangUp(socket, head(200, 1000));
    case 'drop-reply':
      return hangUp(socket, head((await answer()).status, 1000));
    case 'reset-after-write':
      await answer();
      socket.destroy();
      return undefined;
    case 'delay':
      await sleep(fault.ms, undefined, { ref: false });
      return answer();
    case 'hold-reply':
      return (await Promise.all([answer(), fault.until]))[0];
    case 'truncate': {
      const reply = await answer();
      const bytes = Buffer.from(await reply.arrayBuffer());
      const start = Buffer.from(`${head(reply.status, bytes.length)}\r\n`);
      return hangUp(socket, Buffer.concat([start, bytes.subarray(0, bytes.length >> 1)]));
    }
    case 'garble': {
      const reply = await answer();
      return new Response((await reply.text()).replaceAll('":', '\u0001~'), reply);
    }
    case 'status': {
      const reply = envelope(state, path, fault.status, 'A fault was asked for.', '');
      if (fault.retryAfter !== undefined) reply.headers.set('retry-after', String(fault.retryAfter));
      return reply;
    }
    case 'html':
      return htmlPage(fault.status);
    case 'redirect':
      return redirect(fault.to);
    case 'rewrite': {
      const reply = await answer();
      if (!reply.headers.get('content-type')?.includes('json')) return reply;
      const { header, body } = (await reply.json()) as { header: unknown; body: unknown };
      return new Response(JSON.stringify({ header, body: await fault.body(body) }), reply);
    }
  }
}
