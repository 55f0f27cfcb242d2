import * as v from 'valibot';
import type { Directory } from '../vault/access/people';
import { id, page, text } from './row';

const name = { firstName: text, lastName: text };

/** Users, groups and one's own profile. */
export const peopleRequests = {
  directory: page({ account: id }).replies<Directory>(),
  myGroups: page({ account: id }).replies<{ id: string; name: string }[]>(),
  rename: page({ account: id, ...name }).replies(),

  invite: page({ account: id, username: text, ...name }).replies(),
  roles: page({ account: id }).replies<{ id: string; name: string }[]>(),
  setRole: page({ account: id, userId: id, roleId: id }).replies(),
  addGroup: page({ account: id, name: text }).replies(),
  setMembership: page({
    account: id,
    groupId: id,
    userId: id,
    role: v.picklist(['member', 'manager', 'none']),
  }).replies(),
  handOverKeys: page({ account: id, userId: id }).replies(),
};
