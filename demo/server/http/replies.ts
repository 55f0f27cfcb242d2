import { randomUUID } from 'node:crypto';
import { namedId, type State } from '../state';
import { Page } from './route';

const ROWS_A_CHUNK = 32;

/** A list of 100,000 rows is 200 MB, which is much quicker to send piece by piece than to build whole. */
function inChunks(header: object, rows: unknown[]): ReadableStream<Uint8Array> {
  let sent = 0;
  return new ReadableStream({
    pull(stream) {
      const before = sent === 0 ? `{"header":${JSON.stringify(header)},"body":[` : ',';
      const chunk = JSON.stringify(rows.slice(sent, (sent += ROWS_A_CHUNK))).slice(1, -1);
      const isLast = sent >= rows.length;
      stream.enqueue(Buffer.from(before + chunk + (isLast ? ']}' : '')));
      if (isLast) stream.close();
    },
  });
}

export function envelope(state: State, url: string, code: number, message: string, content: unknown): Response {
  const header = {
    id: randomUUID(),
    status: code === 200 ? 'success' : 'error',
    servertime: state.seconds(),
    action: namedId(url.split('?')[0] ?? ''),
    message,
    url,
    code,
    pagination: content instanceof Page ? content.pagination : undefined,
  };
  const body = content instanceof Page ? content.rows : (content ?? null);
  const isLong = Array.isArray(body) && body.length > ROWS_A_CHUNK;
  const headers = { 'content-type': 'application/json' };
  return new Response(isLong ? inChunks(header, body) : JSON.stringify({ header, body }), { status: code, headers });
}

export const htmlPage = (status: number): Response =>
  new Response(
    `<!doctype html><html><head><title>Error ${status}</title></head><body><h1>Error ${status}</h1></body></html>`,
    {
      status,
      headers: { 'content-type': 'text/html; charset=UTF-8' },
    },
  );
