import type { XmlElement } from '@rgrove/parse-xml';
import { LatchkeyError } from '../../problems/errors';
import { decodeBase64 } from '../../text/base64';
import { countOf } from '../count';
import { type Draft, type Reading, toIsoDate } from '../draft';
import type { Field } from '../entry';
import { checkFolderDepth, checkKeptValues } from '../import-limits';
import { child, children, parsePart, splitXml, textIn } from '../xml';
import { isTrue, type NextPad, reveal, skip } from './protected-values';
import { type Referable, referenceResolver } from './references';
import { draftFromStrings, LAYOUT_KEY } from './strings';

/** What the KDBX file around the XML knows. */
interface Container {
  /** In base64. Version 3 protects its header by this copy inside the encrypted XML, and by nothing else. */
  headerHash: string | undefined;
  nextPad: NextPad;
}

/** A group may state its name after its entries, so they hold the group and not its path. */
interface Group {
  name: string;
  uuid: string;
  parent: Group | undefined;
}

interface Stored extends Pick<Draft, 'expires' | 'attachments' | 'oldVersions'> {
  uuid: string;
  strings: Field[];
  tags: string;
  layout: string;
  group: Group;
}

const CONTAINERS = ['KeePassFile', 'Meta', 'Binaries', 'CustomIcons', 'Root', 'Group', 'DeletedObjects'];
const SECONDS_FROM_YEAR_1_TO_1970 = 62_135_596_800;
/** Strings that nearly every entry has, and that become no fields. */
const STANDARD_STRINGS = 5;

/** From the outermost group to this one. */
function pathOf(group: Group | undefined): Group[] {
  const path: Group[] = [];
  for (let next = group; next; next = next.parent) path.unshift(next);
  return path;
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

function toStored(entry: XmlElement, group: Group): Stored {
  const layout = children(child(entry, 'CustomData'), 'Item').find((item) => textIn(item, 'Key') === LAYOUT_KEY);
  // The parser joins a text from its pieces, each of which takes memory of its own until the text is copied.
  const content = structuredClone({
    uuid: textIn(entry, 'UUID'),
    strings: stringsOf(entry),
    tags: textIn(entry, 'Tags'),
    layout: textIn(layout, 'Value'),
    expires: expiryOf(child(entry, 'Times')),
    attachments: children(entry, 'Binary').map((binary) => textIn(binary, 'Key')),
    oldVersions: children(child(entry, 'History')).length,
  });
  return { ...content, group };
}

function readEntries(source: string, container?: Container): (Stored & Referable)[] {
  // Parsing that many takes half a minute, so the tags as KeePass writes them are counted first.
  checkKeptValues(countOf('<String>', source) - STANDARD_STRINGS * countOf('<Entry', source));
  const entries: Stored[] = [];
  const open: Group[] = [];
  let bin = '';
  let kept = 0;
  for (const part of splitXml(source, CONTAINERS, 'Entry')) {
    const group = open.at(-1);
    const place = `${part.parent}/${part.name}`;
    if (part.is !== 'element') {
      if (part.name !== 'Group') continue;
      if (part.is === 'end') open.pop();
      else checkFolderDepth(open.push({ name: '', uuid: '', parent: group }) - 1);
    } else if (group && place === 'Group/Entry') {
      const element = parsePart(part);
      if (container) reveal(element, container.nextPad);
      const entry = toStored(element, group);
      checkKeptValues((kept += Math.max(0, entry.strings.length - STANDARD_STRINGS)));
      entries.push(entry);
    } else if (group && place === 'Group/Name') group.name = parsePart(part).text;
    else if (group && place === 'Group/UUID') group.uuid = parsePart(part).text;
    else if (place === 'Meta/RecycleBinUUID') bin = parsePart(part).text;
    else if (place === 'Meta/HeaderHash') checkHeader(parsePart(part).text.trim(), container);
    else if (container) skip(part, container.nextPad);
  }
  return entries.map((entry) =>
    Object.assign(entry, { trashed: bin !== '' && pathOf(entry.group).some(({ uuid }) => uuid === bin) }),
  );
}

function checkHeader(stated: string, container: Container | undefined): void {
  if (stated && container?.headerHash && stated !== container.headerHash) throw new LatchkeyError('fileDamaged');
}

function* draftsOf(entries: (Stored & Referable)[]): Generator<Draft> {
  const resolve = referenceResolver(entries);
  for (const { uuid, strings, tags, layout, group, ...rest } of entries) {
    const resolved = strings.map((string) => {
      const value = resolve(string.value);
      return value === string.value ? string : { ...string, value };
    });
    const [, ...belowRoot] = pathOf(group);
    yield { ...draftFromStrings(resolved, tags, layout), ...rest, folder: belowRoot.map(({ name }) => name) };
  }
}

/** Reads a KeePass 2 XML export or, given its container, the XML inside a KDBX file. */
export function readKeePassXml(source: string, container?: Container): Reading {
  // Here the header said that the content is not compressed, and it is.
  if (!source.includes('<KeePassFile')) throw new LatchkeyError('fileDamaged');
  return { format: 'KeePass', drafts: draftsOf(readEntries(source, container)) };
}
