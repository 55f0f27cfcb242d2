import { pageOf } from '../../passbolt/paging';
import { countResources, IDS_PER_REQUEST, type Resource, resourceAtRank, resourceList } from '../../passbolt/resources';
import { chunks } from '../../primitives/collections';
import { type Item, secondsOf } from '../items/item';
import { Vault } from '../vault';
import { syncStatus } from './sync-state';

// An old item that is deleted, lost or gained changes only the list's count. Both lists are in the order of `modified`,
// so asking for single rows finds by halves where the server's runs ahead of ours, or behind.

/** Each costs a real server half a second, so past this many a full pass is taken. */
const MAX_LISTS = 30;
/** Where the halving stops. Asking by id is cheap for the server, and reading a row is not for the network. */
const SPAN = { lost: 4 * IDS_PER_REQUEST, gained: 8 };
/** Rows of one second are in no order, so a span of them cannot be halved. */
const MAX_SPAN = { lost: 100 * IDS_PER_REQUEST, gained: 500 };

type Difference = keyof typeof SPAN;

interface Mender {
  take(rows: Resource[]): Promise<void>;
  drop(ids: string[]): void;
}

/** The ranks from and to which the first difference lies. */
async function spanOf(vault: Vault, items: Item[], total: number, difference: Difference): Promise<[number, number]> {
  const secondAt = async (rank: number) =>
    rank < total ? secondsOf((await resourceAtRank(vault.api, rank))?.modified ?? '') : -1;
  const differsAbove = async (cut: number) =>
    difference === 'lost'
      ? (await secondAt(cut - 1)) < (items[cut - 1]?.modified ?? 0)
      : (await secondAt(cut)) > (items[cut]?.modified ?? 0);
  let cuts = items.flatMap(({ modified }, rank) => (rank && modified !== items[rank - 1]?.modified ? rank : []));
  let [from, to] = [0, items.length];
  while (to - from > SPAN[difference] && cuts.length) {
    const cut = cuts[cuts.length >> 1] ?? 0;
    if (await differsAbove(cut)) to = cut;
    else from = cut;
    cuts = cuts.filter((rank) => rank > from && rank < to);
  }
  return [from, to];
}

/** @param kept how many of these ids the server has. */
async function lostAmong(vault: Vault, ids: string[], kept: number): Promise<string[]> {
  if (kept >= ids.length) return [];
  if (ids.length === 1) return (await countResources(vault.api, ids)) ? [] : ids;
  const [first, second] = [ids.slice(0, ids.length >> 1), ids.slice(ids.length >> 1)];
  const keptOfFirst = await countResources(vault.api, first);
  return [...(await lostAmong(vault, first, keptOfFirst)), ...(await lostAmong(vault, second, kept - keptOfFirst))];
}

async function dropLost(vault: Vault, items: Item[], total: number, { drop }: Mender): Promise<void> {
  for (const ids of chunks(
    items.map(({ id }) => id),
    IDS_PER_REQUEST,
  )) {
    if (vault.index.size > total) drop(await lostAmong(vault, ids, await countResources(vault.api, ids)));
  }
}

async function takeGained(vault: Vault, from: number, to: number, total: number, { take }: Mender): Promise<void> {
  const length = to - from;
  for (let page = Math.floor(from / length); page * length < to && vault.index.size < total; page++) {
    await take((await pageOf(vault.api, resourceList(), length, page + 1)).rows);
  }
}

/** Brings the index to the server's `total`, once it holds the newest rows. @returns false if it could not. */
export async function recount(vault: Vault, total: number, mender: Mender): Promise<boolean> {
  const { index } = vault;
  // This device has made or deleted something meanwhile, which the total may or may not count.
  if (total !== index.size && syncStatus(vault).written.size) total = await countResources(vault.api);
  while (total !== index.size) {
    const { size } = index;
    const difference = total < size ? 'lost' : 'gained';
    if (Math.abs(total - size) * Math.max(1, Math.log2(size / SPAN[difference])) > MAX_LISTS) return false;
    const items = index.all().sort((a, b) => b.modified - a.modified);
    const [from, to] = await spanOf(vault, items, total, difference);
    if (to - from > MAX_SPAN[difference]) return false;
    if (difference === 'lost') await dropLost(vault, items.slice(from, to), total, mender);
    else await takeGained(vault, from, to + total - size, total, mender);
    if (index.size === size) return false;
  }
  return true;
}
