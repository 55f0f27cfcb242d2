import * as v from 'valibot';
import { type Api, call, contain, unlessMissing } from './api';
import { type Envelope, Id, listOf, parseBody } from './envelope';
import { type EncryptedSecret, OwnPermission, Permission } from './permissions';
import type { Request } from './transport';

const text = v.fallback(v.nullish(v.string()), null);

/** Lenient on purpose: a row with an id is listed, as unreadable if need be. */
export const Resource = v.object({
  id: Id,
  resource_type_id: text,
  folder_parent_id: text,
  personal: v.fallback(v.boolean(), false),
  expired: text,
  modified: v.fallback(v.string(), ''),
  created_by: text,
  name: text,
  username: text,
  uri: text,
  description: text,
  metadata: text,
  metadata_key_id: text,
  metadata_key_type: text,
  permission: OwnPermission,
  favorite: v.fallback(v.nullish(v.object({ id: Id })), null),
  secrets: v.fallback(v.optional(v.array(v.object({ data: v.string() }))), undefined),
});
export type Resource = v.InferOutput<typeof Resource>;

export type ResourceBody = {
  resource_type_id: string;
  expired?: string | null;
  folder_parent_id?: string;
  secrets?: EncryptedSecret[];
} & (
  | { name: string; username: string | null; uri: string | null; description?: string | null }
  | { metadata: string; metadata_key_id: string | null; metadata_key_type: 'user_key' | 'shared_key' }
);

export const Revision = v.object({
  id: Id,
  resource_type_id: text,
  deleted: text,
  created: v.string(),
  secrets: v.nullish(v.array(v.object({ data: v.string() })), []),
});

const Rows = listOf(Resource);
const ROW = contain('permission', 'favorite');
const LIST_TIMEOUT_MS = 180_000;
/** Web servers refuse a longer URL. */
export const IDS_PER_REQUEST = 80;

export const listResources = (api: Api, filter: Request['query'] = {}) =>
  call(api, Rows, { path: '/resources.json', query: { ...ROW, ...filter }, timeoutMs: LIST_TIMEOUT_MS });

export interface Batch {
  rows: Resource[];
  /** Rows in the whole list, on every page. */
  total: number;
}

/**
 * Most recently modified first. Rows of the same second may repeat or go missing between pages.
 * @param stream takes rows while the page downloads, and leaves the result only the last ones.
 */
export async function pageOfResources(
  api: Api,
  limit: number,
  page: number,
  stream?: { onBatch(batch: Batch): void; signal: AbortSignal },
): Promise<Batch> {
  const toBatch = (body: unknown, header?: Envelope['header']): Batch => {
    const rows = parseBody(Rows, body);
    return { rows, total: header?.pagination?.count ?? rows.length };
  };
  const request = api.send({
    path: '/resources.json',
    query: { ...ROW, limit, page, sort: 'Resources.modified', direction: 'desc' },
    timeoutMs: LIST_TIMEOUT_MS,
    signal: stream?.signal,
    onRows: stream && ((rows, header) => stream.onBatch(toBatch(rows, header))),
  });
  // A page past the last is a 404. For the first page that would be a fault, and not an empty vault.
  const reply = await (page > 1 ? unlessMissing(request) : request);
  return reply ? toBatch(reply.body, reply.header) : toBatch([]);
}

export const getResource = (api: Api, id: string) => call(api, Resource, { path: `/resources/${id}.json`, query: ROW });

/** The server logs this as a read of the secret. */
export const getResourceWithSecret = (api: Api, id: string) =>
  call(api, Resource, { path: `/resources/${id}.json`, query: { ...ROW, ...contain('secret') } });

/** At most `IDS_PER_REQUEST` ids. The server logs each as a read. */
export const listResourcesWithSecrets = (api: Api, ids: string[]) =>
  listResources(api, { 'filter[has-id][]': ids, ...contain('secret') });

/** At most `IDS_PER_REQUEST` ids. */
export const listResourcePermissions = (api: Api, ids: string[]) =>
  call(api, listOf(v.object({ id: Id, permission: OwnPermission, permissions: v.array(Permission) })), {
    path: '/resources.json',
    query: { 'filter[has-id][]': ids, ...contain('permission', 'permissions') },
  });

export const createResource = (api: Api, body: ResourceBody) =>
  call(api, Resource, { method: 'POST', path: '/resources.json', body });

export const updateResource = (api: Api, id: string, body: ResourceBody) =>
  call(api, Resource, { method: 'PUT', path: `/resources/${id}.json`, body });

export const deleteResource = (api: Api, id: string) =>
  unlessMissing(api.send({ method: 'DELETE', path: `/resources/${id}.json` }));

export const listRevisions = async (api: Api, id: string) =>
  (await unlessMissing(
    call(api, listOf(Revision), { path: `/secret-revisions/resource/${id}.json`, query: contain('secret') }),
  )) ?? [];

export const addFavourite = (api: Api, resourceId: string) =>
  api.send({ method: 'POST', path: `/favorites/resource/${resourceId}.json`, body: {} });

export const removeFavourite = (api: Api, favouriteId: string) =>
  unlessMissing(api.send({ method: 'DELETE', path: `/favorites/${favouriteId}.json` }));
