import { LatchkeyError, type Problem } from '../problems/errors';
import { type Draft, fieldOf, type FoundPasskey, problem, type Reading, warningIf } from './draft';
import { emptyEntry, type Entry, type ReadResult } from './entry';
import { checkEntryCount, checkEntrySize, checkFolderDepth, checkKeptValues } from './import-limits';
import { namesPassword } from './labels';
import { isRemark, toOtpauth } from './otpauth';
import { passkeyField } from './passkeys/found';
import { passwordsIn } from './stray-passwords';

/** The label under which a one-time-code key is kept when Passbolt cannot use it. */
export const UNUSABLE_TOTP = 'TOTP';

const ANDROID_APP = /^android:\/\/[^@]*@([^/]+)/;
/** KeePass fills these in when it uses a value. They outlive it in its CSV, and in managers that imported from it. */
const REFERENCE = /\{REF:\w@\w:/i;
const PLACEHOLDER = /\{(S:[^{}]+|TITLE|USERNAME|PASSWORD|URL)\}/i;

function valuesOf({ name, username, password, note, otpauth, uris, fields }: Entry): string[] {
  return [name, username, password, note, otpauth, ...uris, ...fields.map(({ value }) => value)];
}

function fallbackName({ uris: [uri], username }: Entry): string {
  return uri === undefined ? username : (ANDROID_APP.exec(uri)?.[1] ?? uri);
}

/** Moves what cannot make codes from the entry's `otpauth` to a field. */
function settleTotp(entry: Entry): Problem[] {
  const given = entry.otpauth;
  const remark = isRemark(given);
  const otpauth = remark ? null : toOtpauth(given, entry.name);
  entry.otpauth = otpauth ?? '';
  if (otpauth !== null) return [];
  entry.fields = [...entry.fields, ...fieldOf(remark ? '2FA' : UNUSABLE_TOTP, given, true)];
  return [problem(remark ? 'leftOutNotTotp' : 'leftOutTotp')];
}

/** An entry without a password keeps, and says that it keeps, whatever the file called one. */
function settlePassword(entry: Entry, source: unknown): Problem[] {
  if (entry.password) return [];
  const kept = new Set(valuesOf(entry));
  const missed = passwordsIn(source).filter(({ value }) => !kept.has(value));
  entry.fields = [...entry.fields, ...missed];
  const field = entry.fields.find(({ label, value }) => value && namesPassword(label));
  return field ? [problem('leftOutPasswordInField', field.label)] : [];
}

function addPasskeys(entry: Entry, found: FoundPasskey[]): Problem[] {
  entry.fields = [...entry.fields, ...found.flatMap(({ passkey }) => (passkey ? passkeyField(passkey) : []))];
  return found.flatMap(({ passkey, warnings = [] }) => (passkey ? warnings : problem('leftOutDamagedPasskey')));
}

/** Collects what the readers find, so that every format treats trash, doubts and limits alike. */
export class Findings {
  private readonly entries: Entry[] = [];
  readonly leftOut: ReadResult['leftOut'] = [];
  private seen = 0;
  private kept = 0;

  report(entry: string, problems: Problem[]): void {
    checkKeptValues((this.kept += problems.length));
    for (const problem of problems) this.leftOut.push({ entry, problem });
  }

  /** @param file names the reading's own warnings, where it is one of an archive's. */
  collect({ drafts, warnings = [] }: Reading, file = ''): void {
    this.report(file, warnings);
    for (const draft of drafts) this.add(draft);
  }

  private add(draft: Draft): void {
    const { trashed, omitted, warnings = [], attachments = [], oldVersions, source, ...rest } = draft;
    const { passkeys = [], unreadPasskeys, ...content } = rest;
    const entry = { ...emptyEntry(), ...content };
    const values = valuesOf(entry);
    checkEntryCount(++this.seen);
    checkFolderDepth(entry.folder.length);
    checkEntrySize(values.reduce((sum, { length }) => sum + length, 0));
    entry.uris = [...new Set(entry.uris.map((uri) => uri.trim()).filter(Boolean))];
    entry.name ||= fallbackName(entry);
    if (trashed || omitted) return this.report(entry.name, [omitted ?? problem('leftOutTrashed')]);

    const refers = values.some((value) => REFERENCE.test(value)) || PLACEHOLDER.test(entry.username + entry.password);
    this.report(entry.name, [
      ...attachments.map((file) => problem('leftOutAttachment', file)),
      ...warningIf(unreadPasskeys, 'leftOutPasskey'),
      ...addPasskeys(entry, passkeys),
      ...warningIf(oldVersions, 'leftOutHistory', String(oldVersions)),
      ...settleTotp(entry),
      ...settlePassword(entry, source),
      ...warningIf(refers, 'leftOutReference'),
      ...warnings,
    ]);
    checkKeptValues((this.kept += entry.fields.length + entry.uris.length + entry.folder.length));
    this.entries.push(entry);
  }

  /** Fails if there is neither an entry nor a reason why not. */
  result(format: string): ReadResult {
    if (!this.entries.length && !this.leftOut.length) throw new LatchkeyError('fileNoEntries', format);
    return { format, entries: this.entries, leftOut: this.leftOut };
  }
}
