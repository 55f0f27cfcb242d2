import type { IndexPart } from '../../messages/popup-feed';
import { nextTask } from '../../primitives/async';
import { revisionOf } from '../reply-views';
import { unlockedVaults } from '../vaults';
import { searchablesOf } from './results';

/** Gives the popup its own copy of the index, so that it can answer a key within that key's frame. */
export async function sendIndex(channelName: string, sites: string[]): Promise<void> {
  const vaults = await unlockedVaults();
  const parts: IndexPart[] = [
    ...searchablesOf(vaults, sites).flatMap(({ layers, ...account }) => [
      ...layers.map((layer) => ({ layer })),
      { account },
    ]),
    { revisions: vaults.map(revisionOf).join() },
  ];
  const channel = new BroadcastChannel(channelName);
  for (const part of parts) {
    if (vaults.length) channel.postMessage(part);
    // A fill must not wait for all of a large index.
    await nextTask();
  }
  channel.close();
}
