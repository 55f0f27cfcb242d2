import { IDS_PER_REQUEST } from '../../passbolt/resources';
import { chunks, unique } from '../../primitives/collections';
import { keptOffline } from '../read/offline-copies';
import { listVersions } from '../undo/shelf-of-versions';
import { Vault } from '../vault';
import { draftsRecord } from '../write/drafts';
import { findLost } from './recount';
import { syncRecord } from './sync-state';

/** The items of which this device holds a secret: an offline copy, an undo copy or a draft. */
async function keptIds(vault: Vault): Promise<string[]> {
  const [offline, versions, drafts] = await Promise.all([keptOffline(vault), listVersions(vault), draftsRecord(vault)]);
  const ids = [
    ...offline,
    ...versions.map(({ id }) => id),
    ...Object.values(drafts.value).flatMap(({ itemId }) => itemId ?? []),
  ];
  return unique(ids)
    .filter((id) => vault.index.get(id))
    .sort();
}

/**
 * A gain can hide a loss from the count, so these are asked for by id.
 * @param all otherwise one request's worth, and the next ones next time.
 */
export async function lostOfKept(vault: Vault, all: boolean): Promise<string[]> {
  const batches = chunks(await keptIds(vault), IDS_PER_REQUEST);
  const record = syncRecord(vault).value;
  record.turn = (record.turn ?? 0) + 1;
  const lost = [];
  for (const ids of all ? batches : batches.slice(record.turn % batches.length).slice(0, 1))
    lost.push(...(await findLost(vault.api, ids)));
  return lost;
}
