import { hasPlugin } from '../../passbolt/discovery';
import { ignore } from '../../primitives/async';
import { noteMissing } from '../account/catalog';
import { Vault } from '../vault';
import { downloadById, downloadRows, itemPager } from './download';
import { loadCatalog } from './fetch-catalog';
import { Intake } from './intake';
import { syncRecord, syncStatus } from './sync-state';

/** Reads the catalog and the whole list, and so catches what a probe misses. */
export async function fullPass(vault: Vault): Promise<Intake> {
  const { index } = vault;
  const first = !syncRecord(vault).value.at;
  syncStatus(vault).progress = { done: 0, total: 0 };
  vault.platform.changed();
  const catalogReady = loadCatalog(vault, (settings) => {
    // Asked for before any row needs them, as they take the longest to open.
    if (first && hasPlugin(settings, 'metadata')) void intake.fetchSessionKeys();
  });
  catalogReady.catch(ignore);
  const intake: Intake = new Intake(vault, catalogReady);

  const unseen = () => index.ids().filter((id) => !intake.seen.has(id));

  const pager = itemPager(vault);
  let listed = 0;
  for await (const { rows, total } of downloadRows(vault, pager, first))
    await intake.absorb(rows, (listed = Math.max(listed, total)));
  if (!pager.complete) for await (const rows of downloadById(vault, unseen())) await intake.absorb(rows, listed);
  intake.drop(unseen());
  await Promise.all([index.save(), (await catalogReady).saved]);
  if (!pager.complete && index.size < listed) await noteMissing(vault, 'items');
  return intake;
}
