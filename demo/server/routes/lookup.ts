import { broken, invalid, refuse } from '../http/errors';
import type { MemberCall } from '../http/route';
import { can, READ, UPDATE } from '../model/access';
import type { FolderRow, ResourceRow } from '../store';

/** What the caller cannot see does not exist; what they see but may not change is forbidden. */
function reach<Item>({ state, user, id }: MemberCall, items: Map<string, Item>, level: number): Item {
  const item = items.get(id);
  if (!item || !can(state, user.id, READ, id)) return refuse(404, 'There is no such item.');
  return can(state, user.id, level, id) ? item : refuse(403, 'Your permission on this item is too low.');
}

export const resourceAt = (call: MemberCall, level = READ): ResourceRow =>
  reach(call, call.state.store.resources, level);
export const folderAt = (call: MemberCall, level = READ): FolderRow => reach(call, call.state.store.folders, level);

/** The posted `folder_parent_id`, which must be a folder that the caller may put things in. */
export function postedParent({ state, user, body }: MemberCall): string | null {
  if (body.folder_parent_id == null) return null;
  const id = String(body.folder_parent_id);
  if (!state.store.folders.has(id) || !can(state, user.id, READ, id))
    invalid({ folder_parent_id: broken('folder_exists') });
  return can(state, user.id, UPDATE, id) ? id : invalid({ folder_parent_id: broken('has_folder_access') });
}
