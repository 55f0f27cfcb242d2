import * as v from 'valibot';
import type { Problem } from '../errors';
import type { Entry } from '../transfer/index';
import type { Grant } from '../vault/access/changes';
import type { Directory } from '../vault/access/people';
import type { Checkup } from '../vault/health';
import { flag, id, page, text } from './row';
import type { JobView } from './views';

const ids = v.array(id);
const selection = { account: id, items: ids, folders: ids };
const grant = v.strictObject({ aro: v.picklist(['User', 'Group']), id, level: v.picklist([0, 1, 7, 15]) });
const name = { firstName: text, lastName: text };

const entries: v.GenericSchema<Entry[]> = v.array(
  v.strictObject({
    name: text,
    username: text,
    password: text,
    uris: v.array(text),
    note: text,
    description: text,
    folder: v.array(text),
    otpauth: text,
    pin: text,
    fields: v.array(v.strictObject({ label: text, value: text, hidden: flag })),
    expires: v.nullable(text),
    favourite: flag,
  }),
);

export interface ExportBatch {
  entries: Entry[];
  unverified: string[];
  leftOut: { entry: string; problem: Problem }[];
}

/** Folders, sharing, people, and work over many items. */
export const teamRequests = {
  addFolder: page({ account: id, name: text, parentId: v.nullable(id) }).replies<string>(),
  renameFolder: page({ account: id, id, name: text }).replies(),
  /** Who has access. A level is null where the selected things differ. */
  access: page(selection).replies<(Omit<Grant, 'level'> & { level: Grant['level'] | null })[]>(),
  share: page({ ...selection, changes: v.array(grant) }).replies(),
  move: page({ ...selection, to: v.nullable(id) }).replies(),
  remove: page({ ...selection, withContent: flag }).replies(),
  applyToAll: page({
    account: id,
    items: ids,
    action: v.picklist(['favourite', 'unfavourite', 'upgrade', 'expire']),
  }).replies(),
  keepOffline: page({ ...selection, keep: flag }).replies(),

  job: page({ account: id }).replies<JobView | null>(),
  controlJob: page({
    account: id,
    control: v.picklist(['resume', 'skip', 'pause', 'dismiss', 'acknowledge']),
  }).replies(),

  directory: page({ account: id }).replies<Directory>(),
  myGroups: page({ account: id }).replies<{ id: string; name: string }[]>(),
  rename: page({ account: id, ...name }).replies(),
  startMfaEnrolment: page({ account: id }).replies<string>(),
  finishMfaEnrolment: page({ account: id, uri: text, code: text }).replies(),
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

  previewImport: page({ account: id, entries, first: flag }).replies<
    { duplicate: boolean; problem: Problem | null }[]
  >(),
  /** Entries arrive in batches. The job starts with the last. */
  importEntries: page({ account: id, entries, first: flag, last: flag }).replies(),
  /** Checks the passphrase and the rules. The ticket lets `exportBatch` read these items. */
  startExport: page({ ...selection, everything: flag, format: v.picklist(['kdbx', 'csv']), passphrase: text }).replies<{
    ticket: string;
    total: number;
  }>(),
  exportBatch: page({ account: id, ticket: id }).replies<ExportBatch | null>(),
  checkItems: page({ account: id, items: ids, first: flag }).replies<Checkup[]>(),
};
