import { LatchkeyError } from '../problems/errors';
import { problem, type Reading } from './draft';
import type { ReadResult } from './entry';
import { Findings } from './findings';
import { unzip } from './unpack';

/** Where exports keep attached files, which may have any ending. */
const ATTACHMENT = /(^|\/)(files|attachments)\//i;
const DATA = /(^|\/)export\.data$|\.(json|csv|1pif|xml|2fas)$/i;
/** Folders, and what archivers and 1Password add about the archive itself. */
const PACKAGING = /\/$|(^|\/)(__MACOSX\/|\.DS_Store$|export\.attributes$)/;
const ENCRYPTED_FLAG_AT = 6;

/** A zip of one or more exports: 1PUX, Proton Pass, Bitwarden with attachments, or Dashlane's CSV files. */
export async function readArchive(
  bytes: Uint8Array,
  readMember: (member: Uint8Array) => Promise<Reading>,
): Promise<ReadResult> {
  if ((bytes[ENCRYPTED_FLAG_AT] ?? 0) & 1) throw new LatchkeyError('fileZipEncrypted');
  const files = unzip(bytes, (name) => DATA.test(name) && !ATTACHMENT.test(name) && !PACKAGING.test(name));
  const names = [...files.keys()].filter((name) => !PACKAGING.test(name));
  if (names.some((name) => /^(xl\/|content\.xml$|Index\/)/.test(name))) throw new LatchkeyError('fileSpreadsheet');
  if (names.some((name) => name.endsWith('data.pgp'))) throw new LatchkeyError('filePgp');

  const findings = new Findings();
  let format: string | undefined;
  for (const [name, member] of files) {
    if (!member?.length) continue;
    const reading = await readMember(member);
    findings.collect(reading, name);
    if (!format || !reading.csv?.guessed) format = reading.format;
  }
  if (!format) throw new LatchkeyError('fileUnknown');

  // An attachment that an entry names is listed already.
  const listed = new Set(findings.leftOut.map(({ problem }) => problem.details[0]));
  const unread = names.filter((name) => !files.get(name) && !listed.has(name.split(/\/|__/).at(-1)));
  for (const name of unread) findings.report(name, [problem('leftOutFile')]);
  return findings.result(format);
}
