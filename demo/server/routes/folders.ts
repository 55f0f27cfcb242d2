import { assertValid, broken, invalid, refuse } from '../http/errors';
import { Query, requiredText } from '../http/input';
import { member, type MemberCall, paginate } from '../http/route';
import { can, isPersonal, READ, UPDATE } from '../model/access';
import { createFolder, deleteItem } from '../model/items';
import { childrenOf, isWithin, move, parentOf } from '../model/tree';
import type { FolderRow } from '../store';
import { itemViewer, resourceViewer } from '../views';
import { folderAt, postedParent, resourceAt } from './lookup';
import { postedMetadata } from './resource-input';

const SORT_FIELDS = ['name', 'created', 'modified'] as const;
const PLAIN = new Query(new URLSearchParams());

function folderView({ state, user, query }: MemberCall, folder: FolderRow) {
  const children = <Item>(name: string, items: Map<string, Item>) =>
    query.contains(name) ? childrenOf(state, folder.id, user.id).flatMap((id) => items.get(id) ?? []) : undefined;
  return {
    ...itemViewer(state, user.id, query)(folder),
    children_folders: children('children_folders', state.store.folders)?.map(itemViewer(state, user.id, PLAIN)),
    children_resources: children('children_resources', state.store.resources)?.map(
      resourceViewer(state, user.id, PLAIN),
    ),
  };
}

function list(call: MemberCall) {
  const { state, user, query } = call;
  const [ids, parents, matches] = [query.ids('has-id'), query.ids('has-parent', 'false'), query.search()];
  const folders = [...state.store.folders.values()]
    .filter(({ id, name = '' }) => can(state, user.id, READ, id) && (ids?.has(id) ?? true) && matches(name))
    .filter(({ id }) => parents?.has(parentOf(state, id, user.id) ?? 'false') ?? true);
  const sort = query.text('sort') ?? 'Folders.name';
  const field = SORT_FIELDS.find((name) => `Folders.${name}` === sort) ?? refuse(400, `Cannot sort by ${sort}.`);
  folders.sort((a, b) => (a[field] ?? '').localeCompare(b[field] ?? ''));
  if (query.text('direction') === 'desc') folders.reverse();
  return paginate(query, folders, (folder) => folderView(call, folder));
}

/** A folder with encrypted metadata has no name, and Passbolt 5.12 refuses it for that, whatever the settings. */
function postedName({ body }: MemberCall): string {
  assertValid({ name: requiredText(body.name, 256) });
  return String(body.name);
}

/** With `cascade`, what the caller may not delete is left behind, at the root. */
function remove(call: MemberCall, itemId: string, cascade: boolean): void {
  const { state, user } = call;
  const children = cascade && state.store.folders.has(itemId) ? childrenOf(state, itemId, user.id) : [];
  for (const child of children) if (can(state, user.id, UPDATE, child)) remove(call, child, true);
  deleteItem(state, itemId);
}

/** Anything moves among the root and personal folders. A shared folder needs update rights on it and on the item. */
function moveItem(call: MemberCall, itemId: string): void {
  const { state, user } = call;
  if (!('folder_parent_id' in call.body)) invalid({ folder_parent_id: broken('_required') });
  const destination = postedParent(call);
  for (const folderId of [parentOf(state, itemId, user.id), destination]) {
    if (!folderId || isPersonal(state, folderId)) continue;
    if (!can(state, user.id, UPDATE, folderId)) invalid({ folder_parent_id: broken('has_folder_access') });
    if (!can(state, user.id, UPDATE, itemId)) invalid({ folder_parent_id: broken('has_access') });
  }
  if (isWithin(state, user.id, destination, itemId)) invalid({ folder_parent_id: broken('cycle') });
  move(state, itemId, user.id, destination);
}

export const folderRoutes = [
  member('GET /folders', list),
  member('GET /folders/:id', (call) => folderView(call, folderAt(call))),

  member('POST /folders', (call) => {
    const name = postedName(call);
    if (!call.state.settings.metadataTypes.allow_creation_of_v4_folders) refuse(400, 'The settings forbid v4 folders.');
    return folderView(call, createFolder(call.state, call.user.id, name, postedParent(call)));
  }),

  member('PUT /folders/:id', async (call) => {
    const folder = folderAt(call, UPDATE);
    if (folder.metadata && call.body.metadata == null) invalid({ name: broken('v5_to_v4_downgrade_allowed') });
    if (folder.metadata) Object.assign(folder, await postedMetadata(call, !isPersonal(call.state, folder.id)));
    else folder.name = postedName(call);
    call.state.touch(folder, call.user.id);
    return folderView(call, folder);
  }),

  member('DELETE /folders/:id', (call) => remove(call, folderAt(call, UPDATE).id, call.query.flag('cascade') ?? false)),
  member('PUT /move/resource/:id', (call) => moveItem(call, resourceAt(call).id)),
  member('PUT /move/folder/:id', (call) => moveItem(call, folderAt(call).id)),
];
