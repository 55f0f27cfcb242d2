import { sentence } from '../../../i18n/sentences';
import type { ItemRow } from '../../../messages/views';
import { sleep } from '../../../primitives/async';
import { groupBy } from '../../../primitives/collections';
import { LatchkeyError } from '../../../problems/errors';
import type { Listing } from '../../../vault/find/listing';
import { ask } from '../../shared/ask';

export type Finding = 'weak' | 'reused' | 'expired' | 'plainHttp' | 'unverified' | 'unfitKey' | 'unreadable';

export interface Flagged {
  row: ItemRow;
  /** What more there is to say, such as whose key. */
  detail: string;
}

/** It holds no password. */
export interface HealthReport {
  total: number;
  healthy: number;
  findings: Record<Finding, Flagged[]>;
}

const BATCH = 80;
const MIN_STRENGTH = 3;
const NAMES_SHOWN = 3;
const EVERYTHING: Listing = { scope: { is: 'all' }, query: '', sort: 'name', descending: false };

export async function scanVault(
  account: string,
  onProgress: (done: number, total: number) => void,
  signal: AbortSignal,
): Promise<HealthReport> {
  const { strengthOf } = await import('../../shared/strength');
  const findings: HealthReport['findings'] = {
    weak: [],
    reused: [],
    expired: [],
    plainHttp: [],
    unverified: [],
    unfitKey: [],
    unreadable: [],
  };
  const passwords: { row: ItemRow; password: string }[] = [];
  let total = 1;
  for (let offset = 0; offset < total; offset += BATCH) {
    const listed = await ask('list', { account, listing: EVERYTHING, offset, limit: BATCH });
    total = listed.total;
    const checkups = await ask('checkItems', { account, items: listed.rows.map(({ id }) => id), first: offset === 0 });
    for (const [position, { password, expired, plainHttp, unverified, unfitKeys, problem }] of checkups.entries()) {
      const row = listed.rows[position];
      if (signal.aborted) throw new LatchkeyError('cancelled');
      if (!row) continue;
      const weak = password !== '' && strengthOf(password, [row.name, row.username]) < MIN_STRENGTH;
      const found = { weak, expired, plainHttp, unverified };
      for (const finding of Object.keys(found) as (keyof typeof found)[])
        if (found[finding]) findings[finding].push({ row, detail: row.username });
      if (unfitKeys.length) findings.unfitKey.push({ row, detail: unfitKeys.join(', ') });
      if (problem) findings.unreadable.push({ row, detail: sentence(problem) });
      if (password) passwords.push({ row, password });
      // Rating is slow enough to freeze the page otherwise.
      if (position % 10 === 9) await sleep(0);
    }
    onProgress(Math.min(total, offset + BATCH), total);
  }
  for (const same of groupBy(passwords, ({ password }) => password).values()) {
    for (const { row } of same.length > 1 ? same : []) {
      const others = same.slice(0, NAMES_SHOWN + 1).filter((other) => other.row !== row);
      findings.reused.push({ row, detail: others.map((other) => other.row.name).join(', ') });
    }
  }
  const flagged = new Set(
    Object.values(findings)
      .flat()
      .map(({ row }) => row.id),
  );
  return { total, healthy: total - flagged.size, findings };
}
