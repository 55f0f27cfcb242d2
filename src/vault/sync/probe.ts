import { pageOf } from '../../passbolt/paging';
import { type Resource, resourceList } from '../../passbolt/resources';
import { type CatalogPart, catalogRecord, noteMissing, serverHas } from '../account/catalog';
import { fetchFolders } from '../folders/folder-rows';
import { folderPaths } from '../folders/folder-tree';
import { secondsOf } from '../items/item';
import { refreshMetadataKeys } from '../trust/metadata-keys';
import { Vault } from '../vault';
import { itemPager } from './download';
import { failsAlone } from './fetch-catalog';
import { Intake } from './intake';
import { recount } from './recount';

/** Each is asked for only if the one before held nothing but changes. */
const LIST_LENGTHS = [4, 24, 500];

/** Rows can name a key or a folder that is newer than the catalog. */
async function takeRows(vault: Vault, intake: Intake, rows: Resource[]): Promise<void> {
  const keys = new Set(catalogRecord(vault).value?.metadataKeys.map(({ id }) => id));
  const isNewKey = (row: Resource) => row.metadata_key_type === 'shared_key' && !keys.has(row.metadata_key_id ?? '');
  const isNewFolder = ({ id, folder_parent_id: folderId }: Resource) =>
    folderId && !folderPaths(vault).has(folderId) && vault.index.get(id)?.folderId !== folderId;
  const goWithout = (part: CatalogPart) => (error: unknown) =>
    failsAlone(error) ? noteMissing(vault, part) : Promise.reject(error);
  if (rows.some(isNewKey)) await refreshMetadataKeys(vault).catch(goWithout('metadataKeys'));
  if (serverHas(vault, 'folders') && rows.some(isNewFolder))
    await fetchFolders(vault).then(({ keep }) => keep(), goWithout('folders'));
  await intake.absorb(rows, rows.length);
}

/**
 * Takes in what was made, edited, deleted, gained or lost, without reading the whole list. The server has no way to ask
 * for that, so this reads the newest rows, and then compares the counts.
 * @param since the index holds every edit from before this second of the server's clock.
 * @returns false when so much has changed that only a full pass will do.
 */
export async function probe(vault: Vault, intake: Intake, since: number): Promise<boolean> {
  const isSettled = (row: Resource | undefined) =>
    row && secondsOf(row.modified) < since && vault.index.get(row.id)?.modified === secondsOf(row.modified);
  const take = (rows: Resource[]) => takeRows(vault, intake, rows);
  for (const length of LIST_LENGTHS) {
    if (length > itemPager(vault).size) break;
    const { rows, total } = await pageOf(vault.api, resourceList(), length, 1);
    const isAllSeen = rows.length >= total || isSettled(rows.at(-1));
    await take(rows);
    if (isAllSeen) return recount(vault, total, { take, drop: (ids) => intake.drop(ids) });
  }
  return false;
}
