import { ignore } from '../../async';
import type { Api } from '../../passbolt/api';
import { listResources, pageOfResources, type Resource } from '../../passbolt/resources';

const FIRST_GLIMPSE = 100;
const PAGE_SIZE = 20_000;

interface Batch {
  rows: Resource[];
  total: number;
}

/**
 * Every row, the most recent first, in batches that may overlap. Each downloads while the one before is worked on.
 * @param glimpse begin with a few rows, to be shown at once.
 */
export async function* downloadRows(api: Api, glimpse: boolean): AsyncGenerator<Batch> {
  const ahead = (limit: number, page: number) => {
    const batch = pageOfResources(api, limit, page);
    batch.catch(ignore);
    return batch;
  };
  const few = glimpse ? ahead(FIRST_GLIMPSE, 1) : undefined;
  let next: Promise<Batch> | undefined = ahead(PAGE_SIZE, 1);
  if (few) yield await few;

  const seen = new Set<string>();
  const totals = new Set<number>();
  for (let page = 1; next; page++) {
    const batch: Batch = await next;
    next = page * PAGE_SIZE < batch.total ? ahead(PAGE_SIZE, page + 1) : undefined;
    for (const { id } of batch.rows) seen.add(id);
    totals.add(batch.total);
    yield batch;
  }
  // Rows that were written meanwhile, or that share a second, can slip between pages.
  if (totals.size === 1 && totals.has(seen.size)) return;
  const rows = await listResources(api);
  yield { rows, total: rows.length };
}
