import { parseXml, XmlElement, XmlText } from '@rgrove/parse-xml';
import { LatchkeyError } from '../../problems/errors';
import { decodeBase64 } from '../../text/base64';
import type { Field, ReadResult } from '../entry';
import { type Draft, Findings, toIsoDate } from '../findings';
import { MAX_FOLDER_DEPTH } from '../import-limits';
import { draftFromStrings, LAYOUT_KEY } from './strings';

/** Decrypts the next protected value. They share one key stream, in document order. */
type Unprotect = (sealed: Uint8Array) => Uint8Array;

interface Placed {
  entry: XmlElement;
  folder: string[];
  trashed: boolean;
}

const SECONDS_FROM_YEAR_1_TO_1970 = 62_135_596_800;
const REFERENCE = /^\{REF:([TUPAN])@I:([\da-f]{32})\}$/i;
const REFERENCED: Record<string, string> = { T: 'Title', U: 'UserName', P: 'Password', A: 'URL', N: 'Notes' };

function children(parent: XmlElement | undefined, name?: string): XmlElement[] {
  const elements = parent?.children.filter((node) => node instanceof XmlElement) ?? [];
  return name ? elements.filter((element) => element.name === name) : elements;
}
const child = (parent: XmlElement | undefined, name: string) => children(parent, name)[0];
const textIn = (parent: XmlElement | undefined, name: string) => child(parent, name)?.text ?? '';
const isTrue = (value: string | undefined) => value?.toLowerCase() === 'true';

function revealAll(element: XmlElement, unprotect: Unprotect): void {
  if (!isTrue(element.attributes.Protected)) return children(element).forEach((next) => revealAll(next, unprotect));
  const sealed = decodeBase64(element.text);
  if (!sealed) throw new LatchkeyError('fileDamaged');
  element.children = [new XmlText(new TextDecoder('utf-8', { ignoreBOM: true }).decode(unprotect(sealed)))];
}

function stringsOf(entry: XmlElement): Field[] {
  return children(entry, 'String').map((string) => {
    const { Protected, ProtectInMemory } = child(string, 'Value')?.attributes ?? {};
    return {
      label: textIn(string, 'Key'),
      value: textIn(string, 'Value'),
      hidden: isTrue(Protected ?? ProtectInMemory),
    };
  });
}

/** KDBX 4 writes a time as base64 seconds, the other formats as text. */
function expiryOf(times: XmlElement | undefined): string | null {
  if (!isTrue(textIn(times, 'Expires'))) return null;
  const time = textIn(times, 'ExpiryTime');
  const bytes = decodeBase64(time);
  if (bytes?.length !== 8) return toIsoDate(time);
  return toIsoDate((Number(new DataView(bytes.buffer).getBigInt64(0, true)) - SECONDS_FROM_YEAR_1_TO_1970) * 1000);
}

function entriesIn(group: XmlElement, folder: string[], inBin: boolean, bin: string): Placed[] {
  if (folder.length > MAX_FOLDER_DEPTH) throw new LatchkeyError('fileTooDeep');
  const trashed = inBin || (bin !== '' && textIn(group, 'UUID') === bin);
  return children(group).flatMap((next) => {
    if (next.name === 'Entry') return [{ entry: next, folder, trashed }];
    return next.name === 'Group' ? entriesIn(next, [...folder, textIn(next, 'Name')], trashed, bin) : [];
  });
}

/** A cloned entry holds references to the original's values, which would mean nothing elsewhere. */
function resolveReference(value: string, byId: Map<string, XmlElement>): string {
  const [reference, field = '', hexId = ''] = REFERENCE.exec(value) ?? [];
  if (!reference) return value;
  const target = byId.get(btoa(hexId.replace(/../g, (pair) => String.fromCharCode(parseInt(pair, 16)))));
  return (target && stringsOf(target).find(({ label }) => label === REFERENCED[field.toUpperCase()])?.value) ?? value;
}

function draftOf(entry: XmlElement, byId: Map<string, XmlElement>): Draft {
  const strings = stringsOf(entry).map((string) => ({ ...string, value: resolveReference(string.value, byId) }));
  const layout = children(child(entry, 'CustomData'), 'Item').find((item) => textIn(item, 'Key') === LAYOUT_KEY);
  return {
    ...draftFromStrings(strings, textIn(entry, 'Tags'), textIn(layout, 'Value')),
    expires: expiryOf(child(entry, 'Times')),
    attachments: children(entry, 'Binary').map((binary) => textIn(binary, 'Key')),
    oldVersions: children(child(entry, 'History')).length,
  };
}

/** Reads a KeePass 2 XML export or, given `unprotect`, the XML inside a KDBX file. */
export function readKeePassXml(source: string, unprotect?: Unprotect): ReadResult {
  if (!source.includes('<KeePassFile')) throw new LatchkeyError('fileUnknown');
  const file = parseXml(source).root ?? undefined;
  if (file && unprotect) revealAll(file, unprotect);
  const bin = textIn(child(file, 'Meta'), 'RecycleBinUUID');
  const placed = children(child(file, 'Root'), 'Group').flatMap((root) => entriesIn(root, [], false, bin));
  const byId = new Map(placed.map(({ entry }) => [textIn(entry, 'UUID'), entry]));

  const findings = new Findings();
  for (const { entry, folder, trashed } of placed) {
    const draft = draftOf(entry, byId);
    findings.add({ ...draft, folder, trashed });
    if (!trashed && /\{REF:/i.test(`${draft.username}${draft.password}`))
      findings.report(draft.name ?? '', 'leftOutReference');
  }
  return findings.result('KeePass');
}
