import type { ItemRow } from '../../../messages/views';
import { groupBy } from '../../../primitives/collections';
import type { Checkup } from '../../../vault/health/checkup';

export const FINDINGS = ['weak', 'reused', 'expired', 'plainHttp', 'unverified', 'unfitKey', 'unreadable'] as const;
export type Finding = (typeof FINDINGS)[number];

/** What the check found out about one item. It holds no password. */
export interface Checked extends Omit<Checkup, 'id' | 'password'> {
  row: ItemRow;
  weak: boolean;
  /** Equal for equal passwords, and null for none. */
  mark: string | null;
}

export interface Report {
  total: number;
  healthy: number;
  /** Items with the same password are one group, the largest first. Any other finding is a single group. */
  groups: Record<Finding, Checked[][]>;
}

export function reportOn(items: Checked[]): Report {
  const where = (test: (item: Checked) => unknown) => [items.filter(test)].filter(({ length }) => length);
  const alike = groupBy(
    items.filter(({ mark }) => mark),
    ({ mark }) => mark,
  );
  const groups = {
    weak: where(({ weak }) => weak),
    reused: [...alike.values()].filter(({ length }) => length > 1).sort((a, b) => b.length - a.length),
    expired: where(({ expired }) => expired),
    plainHttp: where(({ plainHttp }) => plainHttp),
    unverified: where(({ unverified }) => unverified),
    unfitKey: where(({ unfitKeys }) => unfitKeys.length),
    unreadable: where(({ problem }) => problem),
  };
  return { total: items.length, healthy: items.length - new Set(Object.values(groups).flat(2)).size, groups };
}

/** The first `count` items, in their groups. `size` is that of the whole group. */
export function firstOf(groups: Checked[][], count: number): { items: Checked[]; size: number }[] {
  let left = count;
  return groups.flatMap((group) => {
    const items = group.slice(0, left);
    left -= items.length;
    return items.length ? [{ items, size: group.length }] : [];
  });
}
