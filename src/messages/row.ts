import * as v from 'valibot';

/**
 * `page`: the popup, the workspace or a prompt window. `overlay`: our iframe inside a web page.
 * `content`: a content script, which is treated as hostile.
 */
export type SenderKind = 'page' | 'overlay' | 'content';

export interface Row<Schema extends v.GenericSchema = v.GenericSchema, Reply = unknown> {
  from: SenderKind[];
  payload: Schema;
  /** Never set. It carries the reply's type. */
  reply?: Reply;
}

/** `from('page')({...}).replies<T>()` declares one request. A row cannot be written without its senders. */
export function from(...senders: [SenderKind, ...SenderKind[]]) {
  return <Entries extends v.ObjectEntries>(entries: Entries) => {
    const payload = v.strictObject(entries);
    return { replies: <Reply = void>(): Row<typeof payload, Reply> => ({ from: senders, payload }) };
  };
}

export const page = from('page');

export const id = v.pipe(v.string(), v.uuid());
export const text = v.string();
export const flag = v.boolean();
export const count = v.pipe(v.number(), v.integer(), v.minValue(0));

/** Names one item of one account. */
export const ref = { account: id, id };
export interface Ref {
  account: string;
  id: string;
}

export const ids = v.array(id);
export const selection = { account: id, items: ids, folders: ids };
