import * as v from 'valibot';
import { ignore } from '../primitives/async';
import { hasCode } from '../problems/errors';
import { type Api, unlessMissing } from './api';
import { parseBody } from './envelope';
import type { Reply, Request } from './transport';

/** PHP's stock memory holds about 11,000 rows a reply, and every list has a large fixed cost, however short. */
export const PAGE_SIZE = 5000;
const SMALLEST_PAGE = 75;
const MAX_PASSES = 3;
export const LIST_TIMEOUT_MS = 120_000;

export interface Batch<Row> {
  rows: Row[];
  /** Rows in the whole list, on every page. */
  total: number;
}

export interface List<Row> extends Pick<Request, 'path' | 'query'> {
  rows: v.GenericSchema<unknown, Row[]>;
}

/** @param stream takes rows while the page downloads, and leaves the result only the last ones. */
export async function pageOf<Row>(
  api: Api,
  { rows: schema, path, query }: List<Row>,
  limit: number,
  page: number,
  stream?: { onBatch(batch: Batch<Row>): void; signal: AbortSignal },
): Promise<Batch<Row>> {
  const toBatch = (body: unknown, header: Reply['header']): Batch<Row> => {
    const rows = parseBody(schema, body);
    return { rows, total: header.pagination?.count ?? rows.length };
  };
  const request = api.send({
    path,
    query: { ...query, limit, page },
    timeoutMs: LIST_TIMEOUT_MS,
    signal: stream?.signal,
    onRows: stream && ((rows, header) => stream.onBatch(toBatch(rows, header))),
  });
  // A page past the last is a 404. For the first page that would be a fault, and not an empty vault.
  const reply = await (page > 1 ? unlessMissing(request) : request);
  return reply ? toBatch(reply.body, reply.header) : { rows: [], total: 0 };
}

/** A page on its way, which holds the rows from `from` up to `to`. */
interface Download<Row> {
  from: number;
  to: number;
  batches: ReadableStream<Batch<Row>>;
  total: Promise<number>;
}

const mayBeTooLarge = (error: unknown): boolean =>
  hasCode(error, 'timeout') || (hasCode(error, 'serverError', 'proxyError') && Number(error.details[0]) >= 500);

/** One reading of a whole list. It never asks for the list unpaged, which could exhaust the server. */
export class Pager<Row extends { id: string }> {
  /** Every row was given. Otherwise, that a row did not come proves nothing. */
  complete = false;
  private readonly seen = new Set<string>();

  /** @param size halved each time that the server fails under a page. */
  constructor(
    private readonly api: Api,
    private readonly list: List<Row>,
    public size = PAGE_SIZE,
  ) {}

  /** Batches may overlap. Rows are given as they arrive, and a page downloads while the one before is worked on. */
  async *batches(): AsyncGenerator<Batch<Row>> {
    const stop = new AbortController();
    try {
      for (let pass = 0; pass < MAX_PASSES && !this.complete; pass++) yield* this.pass(pass, stop.signal);
    } finally {
      stop.abort();
    }
  }

  async all(): Promise<Row[]> {
    const byId = new Map<string, Row>();
    for await (const { rows } of this.batches()) for (const row of rows) byId.set(row.id, row);
    return [...byId.values()];
  }

  /** Rows that are written meanwhile, or that share a second, can slip between pages. Each pass cuts them elsewhere. */
  private async *pass(pass: number, signal: AbortSignal): AsyncGenerator<Batch<Row>> {
    const totals = new Set<number>();
    const limit = () => Math.ceil(this.size * 0.87 ** pass);
    const start = (from: number): Download<Row> => this.startPage(from, limit(), signal);
    let current: Download<Row> | undefined = start(0);
    while (current) {
      const { from, to, batches, total }: Download<Row> = current;
      const next: Promise<Download<Row> | undefined> = total.then((count) => (to < count ? start(to) : undefined));
      try {
        for await (const batch of batches) {
          for (const { id } of batch.rows) this.seen.add(id);
          totals.add(batch.total);
          yield batch;
        }
        current = await next;
      } catch (error) {
        if (!mayBeTooLarge(error) || this.size < 2 * SMALLEST_PAGE) throw error;
        this.size = Math.floor(this.size / 2);
        current = start(from);
      }
    }
    this.complete = totals.size === 1 && totals.has(this.seen.size);
    // Rows were deleted meanwhile, so those seen so far must not count towards the total.
    if (totals.size > 1 || this.seen.size > Math.max(...totals)) this.seen.clear();
  }

  /** Starts to download the page that holds row `from`. Its batches, or its failure, wait in the stream. */
  private startPage(from: number, limit: number, signal: AbortSignal): Download<Row> {
    const page = Math.floor(from / limit) + 1;
    const { readable: batches, writable } = new TransformStream<Batch<Row>, Batch<Row>>();
    const writer = writable.getWriter();
    const onBatch = (batch: Batch<Row>) => void writer.write(batch).catch(ignore);
    const total = pageOf(this.api, this.list, limit, page, { onBatch, signal }).then(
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
    return { from, to: page * limit, batches, total };
  }
}
