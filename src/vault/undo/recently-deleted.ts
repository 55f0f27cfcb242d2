import { ignore } from '../../primitives/async';
import { Consent } from '../../problems/consent';
import { LatchkeyError } from '../../problems/errors';
import { OWNER } from '../../rules/permission-levels';
import { changesForMove, type Grant } from '../access/changes';
import type { Selection } from '../access/plan';
import { AccessReview } from '../access/review';
import { may } from '../account/rights';
import { type IconSource, iconSourceOf, lookOf } from '../items/icon';
import { typeOfRow } from '../items/item';
import type { Plan, RestoreTask } from '../jobs/task';
import { readMetadata } from '../sync/rows';
import { refreshMetadataKeys } from '../trust/metadata-keys';
import { Vault } from '../vault';
import { isInVault } from './forget';
import type { DeletedFolder, DeletedItem } from './keep';
import { listVersions, readVersion, type VersionName } from './shelf-of-versions';

export interface DeletedRow {
  model: 'resource' | 'folder';
  id: string;
  /** Null for a folder. */
  icon: IconSource | null;
  name: string;
  username: string;
  folder: string[];
  shared: boolean;
  at: number;
}

type Deletion = VersionName & { kept: DeletedItem | DeletedFolder };

export const deletionNames = async (vault: Vault, id?: string) =>
  (await listVersions(vault, id)).filter((version) => version.kind !== 'replaced' && !isInVault(vault, version.id));

/** An item may have been deleted while its metadata key could not be had. */
async function readDeletion(vault: Vault, version: VersionName): Promise<Deletion['kept'] | undefined> {
  const kept = await readVersion<Deletion['kept']>(vault, version);
  if (!kept || !('row' in kept) || kept.described) return kept;
  const read = await readMetadata(vault, kept.row).catch(ignore);
  return read ? { ...kept, described: read.described, name: read.described.name } : kept;
}

export async function readDeletions(vault: Vault, names: VersionName[]): Promise<Deletion[]> {
  const read = await Promise.all(
    names.map(async (version) => ({ ...version, kept: await readDeletion(vault, version) })),
  );
  return read.flatMap(({ kept, ...version }) => (kept ? [{ ...version, kept }] : []));
}

const modelOf = ({ kind }: VersionName) => (kind === 'folder' ? 'folder' : 'resource');

const iconOf = ({ row, described }: DeletedItem): IconSource =>
  iconSourceOf({ type: typeOfRow(row), uris: described?.uris ?? [], ...(described && lookOf(described.original)) });

/** The latest `limit`. */
export async function recentlyDeleted(vault: Vault, limit: number): Promise<{ rows: DeletedRow[]; total: number }> {
  const names = await deletionNames(vault);
  const rows = (await readDeletions(vault, names.slice(0, limit))).map((deletion): DeletedRow => {
    const { id, at, kept } = deletion;
    const username = ('described' in kept && kept.described?.username) || '';
    const shared = kept.grants.some((grant) => grant.id !== vault.account.userId);
    return {
      model: modelOf(deletion),
      id,
      at,
      icon: 'row' in kept ? iconOf(kept) : null,
      name: kept.name,
      username,
      folder: kept.path.map(({ name }) => name),
      shared,
    };
  });
  return { rows, total: names.length };
}

/**
 * Anything comes back with the deleted folders that it was in.
 * @param withContent whether a folder brings all that was ever deleted in it.
 */
export async function planRestore(
  vault: Vault,
  { items, folders }: Selection,
  consent: Consent,
  withContent = true,
): Promise<Plan> {
  const all = await readDeletions(vault, await deletionNames(vault));
  const ids = new Set([...items, ...folders]);
  const chosen = all.filter(({ id }) => ids.has(id));
  if (!chosen[0]) throw new LatchkeyError('versionGone');
  const inside = withContent ? all.filter(({ kept }) => kept.path.some(({ id }) => ids.has(id))) : [];
  const wanted = new Set([...chosen, ...inside]);
  const above = new Set([...wanted].flatMap(({ kept }) => kept.path.map(({ id }) => id)));
  const order = (deletion: Deletion) =>
    deletion.kind === 'folder' ? deletion.kept.path.length : Number.MAX_SAFE_INTEGER;
  const restoring = all
    .filter((deletion) => wanted.has(deletion) || above.has(deletion.id))
    .sort((a, b) => order(a) - order(b));

  const [review] = await Promise.all([AccessReview.start(vault), refreshMetadataKeys(vault)]);
  const present = new Set([...review.users, ...review.groups].map(({ id }) => id));
  const { userId } = vault.account;
  const created: Grant[] = [{ aro: 'User', id: userId, level: OWNER }];
  const tasks = restoring.map((deletion): RestoreTask => {
    const { id, kind, kept } = deletion;
    const people =
      kind === 'folder' && !may(vault, 'shareFolders') ? [] : kept.grants.filter((grant) => present.has(grant.id));
    const grants = changesForMove(created, [], people, userId).filter(
      (grant) => grant.id !== userId || grant.level !== OWNER,
    );
    if (kind === 'item') review.addItem(id, kept.name);
    review.count(created, grants);
    return { action: 'restore', model: modelOf(deletion), id, name: kept.name, grants };
  });
  return {
    tasks,
    approved: await review.confirm('share', consent),
    subject: { name: chosen[0].kept.name, count: chosen.length },
  };
}
