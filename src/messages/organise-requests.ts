import * as v from 'valibot';
import type { AccessConcern } from '../problems/concerns';
import type { Grant } from '../vault/access/changes';
import type { StrayOwner } from '../vault/health/stray-owners';
import { flag, id, ids, page, selection, text } from './row';
import type { JobView } from './views';

const grant = v.strictObject({ aro: v.picklist(['User', 'Group']), id, level: v.picklist([0, 1, 7, 15]) });

/** Folders, sharing, and work over many items. */
export const organiseRequests = {
  addFolder: page({ account: id, name: text, parentId: v.nullable(id) }).replies<string>(),
  renameFolder: page({ account: id, id, name: text }).replies(),
  /** Who has access. A level is null where the selected things differ. */
  access: page(selection).replies<(Omit<Grant, 'level'> & { level: Grant['level'] | null })[]>(),
  /** The question that `share` would put. */
  previewShare: page({ ...selection, changes: v.array(grant) }).replies<AccessConcern>(),
  share: page({ ...selection, changes: v.array(grant) }).replies(),
  move: page({ ...selection, to: v.nullable(id) }).replies(),
  remove: page({ ...selection, withContent: flag }).replies(),
  applyToAll: page({
    account: id,
    items: ids,
    action: v.picklist(['favourite', 'unfavourite', 'upgrade', 'expire']),
  }).replies(),
  strayOwners: page({ account: id }).replies<StrayOwner[]>(),
  /** Mends what `strayOwners` found. */
  followFolder: page(selection).replies(),
  keepOffline: page({ ...selection, keep: flag }).replies(),

  job: page({ account: id }).replies<JobView | null>(),
  controlJob: page({
    account: id,
    control: v.picklist(['resume', 'skip', 'pause', 'dismiss', 'acknowledge']),
  }).replies(),
};
