import * as v from 'valibot';
import { type Api, call, contain } from './api';
import { Id, listOf } from './envelope';

export const MetadataKeyRow = v.object({
  id: Id,
  fingerprint: v.pipe(v.string(), v.toUpperCase(), v.regex(/^[0-9A-F]{40,64}$/)),
  armored_key: v.string(),
  created: v.string(),
  expired: v.nullish(v.string()),
  deleted: v.nullish(v.string()),
  metadata_private_keys: v.nullish(v.array(v.object({ data: v.string() })), []),
});
export type MetadataKeyRow = v.InferOutput<typeof MetadataKeyRow>;

export const Bundle = v.object({ id: Id, data: v.string(), modified: v.string() });
export type Bundle = v.InferOutput<typeof Bundle>;

export interface EncryptedMetadata {
  metadata: string;
  metadata_key_id: string | null;
  metadata_key_type: 'user_key' | 'shared_key';
}

const BUNDLES = '/metadata/session-keys';
const BUNDLE_TIMEOUT_MS = 60_000;

export const listMetadataKeys = (api: Api) =>
  call(api, listOf(MetadataKeyRow), { path: '/metadata/keys.json', query: contain('metadata_private_keys') });

export const shareMetadataKeys = (api: Api, copies: { metadata_key_id: string; user_id: string; data: string }[]) =>
  api.send({ method: 'POST', path: '/metadata/keys/privates.json', body: copies });

export const listBundles = (api: Api) =>
  call(api, listOf(Bundle), { path: `${BUNDLES}.json`, timeoutMs: BUNDLE_TIMEOUT_MS });

export const saveBundle = (api: Api, data: string, replacing: Bundle | undefined) =>
  api.send({
    method: replacing ? 'PUT' : 'POST',
    path: replacing ? `${BUNDLES}/${replacing.id}.json` : `${BUNDLES}.json`,
    body: { data, modified: replacing?.modified },
    timeoutMs: BUNDLE_TIMEOUT_MS,
  });

export const deleteBundle = (api: Api, id: string) => api.send({ method: 'DELETE', path: `${BUNDLES}/${id}.json` });
