import type * as v from 'valibot';
import { hasCode } from '../problems/errors';
import { parseBody } from './envelope';
import type { Reply, Request } from './transport';

/** Something that can ask a server: a guest's transport, or a user's session. */
export interface Api {
  send(request: Request): Promise<Reply>;
}

export async function call<Schema extends v.GenericSchema>(
  api: Api,
  schema: Schema,
  request: Request,
): Promise<v.InferOutput<Schema>> {
  return parseBody(schema, (await api.send(request)).body);
}

/** For a route that a server may not have, or a row that may be gone. */
export async function unlessMissing<T>(reply: Promise<T>): Promise<T | undefined> {
  try {
    return await reply;
  } catch (error) {
    if (hasCode(error, 'notFound')) return undefined;
    throw error;
  }
}

export const contain = (...names: string[]): Record<string, number> =>
  Object.fromEntries(names.map((name) => [`contain[${name}]`, 1]));
