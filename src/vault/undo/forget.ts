import { unlessMissing } from '../../passbolt/api';
import { getResource } from '../../passbolt/resources';
import { sameJson, unique } from '../../primitives/collections';
import { catalogRecord } from '../account/catalog';
import { folderPaths } from '../folders/folder-tree';
import { lazyRecord, Vault } from '../vault';
import { inTurn } from '../write/in-turn';
import type { Deleted } from './keep';
import {
  dropVersion,
  dropVersionsOf,
  listVersions,
  outlastsPolicy,
  readVersion,
  refileVersion,
  type VersionName,
} from './shelf-of-versions';

/** The user's groups when the deleted items were last held against them. */
const groupsRecord = lazyRecord<string[]>('undo-groups', () => []);

const isDeletion = ({ kind }: VersionName): boolean => kind !== 'replaced';

export const isInVault = (vault: Vault, id: string): boolean =>
  Boolean(vault.index.get(id)) || folderPaths(vault).has(id);

/** For an item that the server no longer gives. If this device deleted it, that is no loss of access. */
export async function forgetLostItem(vault: Vault, id: string): Promise<void> {
  if (!(await listVersions(vault, id)).some(isDeletion)) await dropVersionsOf(vault, id);
}

async function forgetThoseOfLeftGroups(vault: Vault, deletions: VersionName[]): Promise<void> {
  const groups = catalogRecord(vault).value?.me.groups;
  const checked = await groupsRecord(vault);
  if (!groups || sameJson(groups, checked.value)) return;
  for (const version of deletions) {
    const through = (await readVersion<Deleted>(vault, version))?.throughGroups ?? [];
    if (through.length && !through.some((id) => groups.includes(id))) await dropVersionsOf(vault, version.id);
  }
  await checked.save(groups);
}

/** After a sync: drops what belongs to items that the user has lost, and what the server's policy no longer allows. */
export async function pruneVersions(vault: Vault): Promise<void> {
  for (const version of await listVersions(vault))
    if (outlastsPolicy(vault, version)) await refileVersion(vault, version);
  const versions = await listVersions(vault);
  const deleted = new Set(versions.filter(isDeletion).map(({ id }) => id));
  for (const id of unique(versions.map((version) => version.id))) {
    if (!isInVault(vault, id) && !deleted.has(id)) await forgetLostItem(vault, id);
  }
  // A delete that never landed must not leave a copy that would outlive the user's access.
  for (const { id, name } of versions.filter((version) => version.kind === 'item' && vault.index.get(version.id))) {
    await inTurn(vault, id, async () => (await unlessMissing(getResource(vault.api, id))) && dropVersion(vault, name));
  }
  await forgetThoseOfLeftGroups(vault, versions.filter(isDeletion));
}
