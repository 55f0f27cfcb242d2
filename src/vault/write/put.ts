import {
  getResource,
  getResourceWithSecret,
  Resource,
  type ResourceBody,
  updateResource,
} from '../../passbolt/resources';
import { sameJson } from '../../primitives/collections';
import { LatchkeyError } from '../../problems/errors';
import type { Item } from '../items/item';
import { replaceOfflineCopy } from '../read/offline-copies';
import { absorbRow } from '../sync/rows';
import { Vault } from '../vault';
import { recogniseCreated } from './create';

/** Brings the index and any offline copy up to what was just written. */
export async function absorbWritten(
  vault: Vault,
  before: Resource,
  saved: Resource,
  ownSecret?: string,
): Promise<Item> {
  const row = { ...saved, permission: before.permission, favorite: before.favorite };
  await replaceOfflineCopy(vault, row, ownSecret);
  return absorbRow(vault, row);
}

const stateOf = (row: Resource) => [
  row.modified,
  row.resource_type_id,
  row.metadata,
  row.name,
  row.username,
  row.uri,
  row.description,
  row.secrets,
];

/**
 * Looks once more at the item, as late as can be: encrypting takes several requests, and another device may have
 * written meanwhile. The `conflict` that it then throws has the caller begin again.
 */
export async function putUnlessChanged(vault: Vault, read: Resource, body: ResourceBody): Promise<Resource> {
  await recogniseCreated(vault);
  const now = await (read.secrets ? getResourceWithSecret : getResource)(vault.api, read.id);
  if (!sameJson(stateOf(now), stateOf(read))) throw new LatchkeyError('conflict');
  return updateResource(vault.api, read.id, body);
}
