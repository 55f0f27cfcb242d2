import type { IndexPart } from '../../messages/popup-feed';
import { send } from '../../messages/send';
import { bestRows, MAX_RESULTS, type Searchable } from '../../search/rows';
import type { Layer } from '../../search/table';

let copy: { key: string; accounts: Searchable[] } | undefined;
let askedFor: string | undefined;

const keyOf = (revisions: string, sites: string[]): string => JSON.stringify([revisions, sites]);

/**
 * Searches the popup's copy of the index, if that is of the vaults as they are now and for these sites. It does not
 * count the hits past those that it gives.
 */
export function searchOwnIndex(revisions: string, sites: string[], query: string) {
  if (copy?.key !== keyOf(revisions, sites)) return undefined;
  const rows = bestRows(copy.accounts, query);
  return { rows, mayHaveMore: rows.length === MAX_RESULTS };
}

/** Until the copy has come, and where it cannot, as in Firefox's private windows, the worker answers each key. */
export async function fetchOwnIndex(revisions: string, sites: string[]): Promise<void> {
  if (askedFor === keyOf(revisions, sites)) return;
  askedFor = keyOf(revisions, sites);
  const channel = new BroadcastChannel(crypto.randomUUID());
  const accounts: Searchable[] = [];
  const layers: Layer[] = [];
  channel.onmessage = ({ data: part }: MessageEvent<IndexPart>) => {
    if ('layer' in part) layers.push(part.layer);
    else if ('account' in part) accounts.push({ ...part.account, layers: layers.splice(0) });
    else {
      copy = { key: keyOf(part.revisions, sites), accounts };
      channel.close();
    }
  };
  await send('sendIndex', { channel: channel.name, sites });
}
