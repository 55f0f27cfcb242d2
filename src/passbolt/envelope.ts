import * as v from 'valibot';
import { hasCode, LatchkeyError } from '../problems/errors';
import { parseJson } from '../text/json';

const Envelope = v.object({
  header: v.object({
    servertime: v.number(),
    message: v.nullish(v.string(), ''),
    pagination: v.nullish(v.object({ count: v.number() })),
  }),
  body: v.optional(v.unknown()),
});
export type Envelope = v.InferOutput<typeof Envelope>;

const MAX_ERROR_DEPTH = 8;
const MAX_SERVER_TEXT = 300;

export function envelopeIn(text: string): Envelope | undefined {
  const envelope = v.safeParse(Envelope, parseJson(text));
  return envelope.success ? envelope.output : undefined;
}

/** Passbolt's wrapper around every reply. Throws when something else answered. */
export function parseEnvelope(status: number, text: string): Envelope {
  const envelope = envelopeIn(text);
  if (envelope) return envelope;
  if (status === 429) throw new LatchkeyError('rateLimited');
  if (status >= 400) throw new LatchkeyError('proxyError', String(status));
  throw new LatchkeyError(/^\s*</.test(text) ? 'webPageReply' : 'garbledReply');
}

/** Many proxies put a page of their own in place of every 404, Passbolt's included. */
export const isProxyNotFound = (error: unknown): boolean => hasCode(error, 'proxyError') && error.details[0] === '404';

/** Flattens `{field: {rule: text}}`, nested through objects and arrays, to `{"field.rule": text}`. */
export function validationErrors(body: unknown): Record<string, string> {
  const leaves = (node: unknown, path: string[]): [string, string][] => {
    if (typeof node === 'string') return path.length ? [[path.join('.'), node.slice(0, MAX_SERVER_TEXT)]] : [];
    if (typeof node !== 'object' || node === null || path.length >= MAX_ERROR_DEPTH) return [];
    return Object.entries(node).flatMap(([name, child]) => leaves(child, [...path, name]));
  };
  return Object.fromEntries(leaves(body, []));
}

/** Branches on the status alone, as the server words its message in the user's language. */
export function refusal(status: number, { header, body }: Envelope): LatchkeyError {
  if (status === 401) return new LatchkeyError('unauthenticated');
  if (status === 403) return new LatchkeyError('forbidden');
  if (status === 404) return new LatchkeyError('notFound');
  if (status === 409) return new LatchkeyError('conflict');
  if (status === 429) return new LatchkeyError('rateLimited');
  if (status >= 500) return new LatchkeyError('serverError', String(status));
  const fields = validationErrors(body);
  const explanation = [header.message.slice(0, MAX_SERVER_TEXT), ...Object.values(fields).slice(0, 3)].join(' ');
  return Object.assign(new LatchkeyError('rejected', explanation), { fields });
}

export function parseBody<Schema extends v.GenericSchema>(schema: Schema, body: unknown): v.InferOutput<Schema> {
  const result = v.safeParse(schema, body);
  if (!result.success) throw new LatchkeyError('garbledReply');
  return result.output;
}

/** A list in which a malformed row is left out, and does not take the others with it. */
export function listOf<Schema extends v.GenericSchema>(row: Schema) {
  return v.pipe(
    v.array(v.unknown()),
    v.transform((rows) =>
      rows.flatMap((candidate): v.InferOutput<Schema>[] => {
        const result = v.safeParse(row, candidate);
        return result.success ? [result.output] : [];
      }),
    ),
  );
}

/** Ids go into paths and storage keys, so nothing else passes for one. */
export const Id = v.pipe(v.string(), v.uuid());

/** As the server writes dates: to the second, with a numeric offset. */
export const toServerDate = (date: Date): string => date.toISOString().replace(/\.\d+Z$/, '+00:00');
