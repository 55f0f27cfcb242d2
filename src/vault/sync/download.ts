import type { Api } from '../../passbolt/api';
import { type Batch, listResources, pageOfResources } from '../../passbolt/resources';
import { ignore } from '../../primitives/async';

const FIRST_GLIMPSE = 100;
const PAGE_SIZE = 20_000;

/** Starts the download at once. Its batches, or its failure, wait in the stream. */
function startPage(api: Api, page: number, signal: AbortSignal) {
  const { readable: batches, writable } = new TransformStream<Batch, Batch>();
  const writer = writable.getWriter();
  const onBatch = (batch: Batch) => void writer.write(batch).catch(ignore);
  const total = pageOfResources(api, PAGE_SIZE, page, { onBatch, signal }).then(
    (last) => {
      onBatch(last);
      writer.close().catch(ignore);
      return last.total;
    },
    (error: unknown) => {
      writer.abort(error).catch(ignore);
      return 0;
    },
  );
  return { batches, total };
}

/**
 * Every row, the most recent first, in batches that may overlap. Rows are given as they arrive, and a page downloads
 * while the one before is worked on.
 * @param glimpse begin with a few rows, which a server finds sooner than it can begin a long list.
 */
export async function* downloadRows(api: Api, glimpse: boolean, signal: AbortSignal): AsyncGenerator<Batch> {
  const few = glimpse ? pageOfResources(api, FIRST_GLIMPSE, 1) : undefined;
  let current: ReturnType<typeof startPage> | undefined = startPage(api, 1, signal);
  if (few) yield await few;

  const seen = new Set<string>();
  const totals = new Set<number>();
  for (let page = 1; current; page++) {
    const next: Promise<typeof current | undefined> = current.total.then((total) =>
      page * PAGE_SIZE < total ? startPage(api, page + 1, signal) : undefined,
    );
    for await (const batch of current.batches) {
      for (const { id } of batch.rows) seen.add(id);
      totals.add(batch.total);
      yield batch;
    }
    current = await next;
  }
  // Rows that were written meanwhile, or that share a second, can slip between pages.
  if (totals.size === 1 && totals.has(seen.size)) return;
  const rows = await listResources(api);
  yield { rows, total: rows.length };
}
