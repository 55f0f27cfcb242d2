import { type Batch, PAGE_SIZE, pageOf, Pager } from '../../passbolt/paging';
import { IDS_PER_REQUEST, listResourcesById, Resource, resourceList } from '../../passbolt/resources';
import { ignore } from '../../primitives/async';
import { chunks } from '../../primitives/collections';
import { Vault } from '../vault';
import { syncRecord } from './sync-state';

const FIRST_GLIMPSE = 100;
/** A page size that the server failed under is not tried again for this long, as each failure is an error in its log. */
const SMALLER_PAGES_FOR_MS = 24 * 60 * 60_000;

export function itemPager(vault: Vault, list = resourceList()): Pager<Resource> {
  const { pages } = syncRecord(vault).value;
  return new Pager(vault.api, list, pages && pages.until > Date.now() ? pages.size : PAGE_SIZE);
}

/**
 * Every row, the most recent first, in batches that may overlap.
 * @param glimpse begin with a few rows, which a server finds sooner than it can begin a long list.
 */
export async function* downloadRows(
  vault: Vault,
  pager: Pager<Resource>,
  glimpse: boolean,
): AsyncGenerator<Batch<Resource>> {
  const { size } = pager;
  const few = glimpse ? pageOf(vault.api, resourceList(), FIRST_GLIMPSE, 1).catch(ignore) : undefined;
  const batches = pager.batches();
  try {
    const first = batches.next();
    first.catch(ignore);
    const newest = await few;
    if (newest) yield newest;
    for (let next = await first; !next.done; next = await batches.next()) yield next.value;
  } finally {
    batches.return(undefined).catch(ignore);
  }
  if (pager.size < size) syncRecord(vault).value.pages = { size: pager.size, until: Date.now() + SMALLER_PAGES_FOR_MS };
}

/** Those of these items that the user still has. */
export async function* downloadById(vault: Vault, ids: string[]): AsyncGenerator<Resource[]> {
  for (const batch of chunks(ids, IDS_PER_REQUEST)) yield await listResourcesById(vault.api, batch);
}
