import type { Api } from '../../passbolt/api';
import { listResources, pageOfResources, type Resource } from '../../passbolt/resources';

const FIRST_GLIMPSE = 100;
const PAGE_SIZE = 10_000;
/** Up to here one request is lighter on the server than pages, and cannot lose a row between them. */
const ONE_REQUEST_UP_TO = 20_000;

export interface Batch {
  rows: Resource[];
  total: number;
}

/**
 * Every row, in batches that may overlap.
 * @param expected how many there were last time. With none, a few recent rows come first, to be shown at once.
 */
export async function* downloadRows(api: Api, expected: number): AsyncGenerator<Batch> {
  if (!expected) {
    const glimpse = await pageOfResources(api, FIRST_GLIMPSE, 1);
    yield glimpse;
    if (glimpse.rows.length >= glimpse.total) return;
    expected = glimpse.total;
  }
  if (expected > ONE_REQUEST_UP_TO) {
    const seen = new Set<string>();
    const totals = new Set<number>();
    for (let page = 1; page <= Math.ceil(expected / PAGE_SIZE); page++) {
      const batch = await pageOfResources(api, PAGE_SIZE, page);
      for (const { id } of batch.rows) seen.add(id);
      totals.add((expected = batch.total));
      yield batch;
    }
    // Rows that were written meanwhile, or that share a second, can slip between pages.
    if (totals.size === 1 && seen.size === expected) return;
  }
  const rows = await listResources(api);
  yield {
    rows: rows.sort((a, b) => (a.modified < b.modified ? 1 : a.modified > b.modified ? -1 : 0)),
    total: rows.length,
  };
}
