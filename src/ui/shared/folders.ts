import { send } from '../../messages/send';
import type { Reply } from '../../messages/table';
import { groupBy } from '../../primitives/collections';
import { useLoad } from './hooks';
import { useChanges } from './status';

export type FolderNode = Reply<'folders'>[number] & { path: string[]; ancestors: string[]; hasChildren: boolean };

/** In the order of the tree: each folder before its children, siblings by name. */
function inTreeOrder(folders: Reply<'folders'>): FolderNode[] {
  const children = groupBy(
    folders.toSorted((a, b) => a.name.localeCompare(b.name)),
    ({ parentId }) => parentId,
  );
  const below = (parent: FolderNode | null): FolderNode[] =>
    (children.get(parent?.id ?? null) ?? []).flatMap((folder) => {
      const path = [...(parent?.path ?? []), folder.name];
      const node = {
        ...folder,
        path,
        ancestors: parent ? [...parent.ancestors, parent.id] : [],
        hasChildren: children.has(folder.id),
      };
      return [node, ...below(node)];
    });
  return below(null);
}

export const useFolders = (account: string): FolderNode[] =>
  useLoad(async () => inTreeOrder(await send('folders', { account })), [account, useChanges()]).value ?? [];
