import { MetadataKeyRow } from '../../passbolt/metadata';
import { Level } from '../../passbolt/permissions';
import type { Policies } from '../../passbolt/policies';
import { residentRecord, Vault } from '../vault';

export interface Folder {
  id: string;
  name: string;
  parentId: string | null;
  level: Level;
  personal: boolean;
}

/** What the server said at the last sync, besides the items. */
export interface Catalog {
  me: { admin: boolean; manager: boolean; mfa: boolean };
  policies: Policies;
  folders: Folder[];
  metadataKeys: MetadataKeyRow[];
}

/** Null before the first sync. */
export const catalogRecord = residentRecord<Catalog | null>('catalog', () => null);

export async function changeCatalog(vault: Vault, changes: Partial<Catalog>): Promise<void> {
  const record = catalogRecord(vault);
  if (record.value) await record.save({ ...record.value, ...changes });
}
