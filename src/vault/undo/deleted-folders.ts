import { without } from '../../primitives/collections';
import { lazyRecord, type Vault } from '../vault';

/** By a folder's old id: the one that was made in its place, or null if this device deleted it and made none. */
const successorsRecord = lazyRecord<Record<string, string | null>>('undo-folders', () => ({}));

export async function noteSuccessor(vault: Vault, id: string, successor: string | null): Promise<void> {
  const record = await successorsRecord(vault);
  await record.save({ ...record.value, [id]: successor });
}

export async function noteNotDeleted(vault: Vault, id: string): Promise<void> {
  const record = await successorsRecord(vault);
  if (id in record.value) await record.save(without(record.value, id));
}

/** The id that a folder has now, however often it was restored. Null while this device has it deleted. */
export async function currentFolderId(vault: Vault, id: string): Promise<string | null> {
  const successor = (await successorsRecord(vault)).value[id];
  return successor === undefined ? id : successor && currentFolderId(vault, successor);
}
