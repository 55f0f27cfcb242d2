import * as v from 'valibot';
import type { Problem } from '../problems/errors';
import type { Entry } from '../transfer/index';
import type { Checkup } from '../vault/health/checkup';
import type { Preview } from '../vault/jobs/importer';
import { flag, id, ids, page, selection, text } from './row';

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

/** Import, export and the health check. */
export const transferRequests = {
  previewImport: page({ account: id, entries, first: flag }).replies<Preview[]>(),
  /** Entries arrive in batches. The job starts with the last. */
  importEntries: page({ account: id, entries, into: v.optional(id), first: flag, last: flag }).replies(),
  /** Checks the passphrase and the rules. The ticket lets `exportBatch` read these items. */
  startExport: page({ ...selection, everything: flag, format: v.picklist(['kdbx', 'csv']), passphrase: text }).replies<{
    ticket: string;
    total: number;
  }>(),
  exportBatch: page({ account: id, ticket: id }).replies<ExportBatch | null>(),
  checkItems: page({ account: id, items: ids, first: flag }).replies<Checkup[]>(),
};
