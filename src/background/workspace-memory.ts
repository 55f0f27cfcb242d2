import type { Layout } from '../messages/layout';
import { lazyRecord } from '../vault/vault';
import { memory, WHILE_UNLOCKED } from './browser/memory';
import { previewedVaults } from './vaults';

export const layoutRecord = lazyRecord<Partial<Layout>>('layout', () => ({}));

/** The browser writes addresses to disk, so the workspace's address holds only a token for the search. */
export const keptSearch = (token: string) => memory<string>(`${WHILE_UNLOCKED}search/${token}`);

export async function keepSearch(token: string, query: string): Promise<void> {
  await keptSearch(token).set(query);
  // A lock may have come in between, and swept before this was written.
  if (!(await previewedVaults()).length) await keptSearch(token).set(undefined);
}
