// A parsed document takes thirty times the memory of its text. So it is cut into elements, and each is parsed alone.
import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { LatchkeyError } from '../problems/errors';
import { checkEntryCount, checkEntrySize, checkNesting } from './import-limits';

/** A container's start or end, or one whole element inside a container. */
export interface XmlPart {
  is: 'start' | 'end' | 'element';
  name: string;
  /** The name of the container that it is in. */
  parent: string | undefined;
  /** For a container, its tag alone. */
  source: string;
}

interface Tag {
  name: string;
  opens: boolean;
  closes: boolean;
  from: number;
  to: number;
}

const MAX_TAGS_IN_ELEMENT = 400_000;
/** What has no tags inside, by how it starts and ends. */
const OPAQUE = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '?>'],
] as const;

function* tagsOf(source: string): Generator<Tag> {
  // A document type that declares entities of its own matches neither, and so is refused.
  const tag = /<(\/?)([^\s<>/!?]+)(?:\s+[^\s<>=]+\s*=\s*(?:"[^"<]*"|'[^'<]*'))*\s*(\/?)>|<!DOCTYPE[^[>]*>/y;
  for (let from = source.indexOf('<'); from >= 0;) {
    tag.lastIndex = from;
    const [matched, end, name, empty] = tag.exec(source) ?? [];
    const to = matched ? tag.lastIndex : endOfOpaque(source, from);
    if (name) yield { name, opens: !end, closes: Boolean(end || empty), from, to };
    from = source.indexOf('<', to);
  }
}

function endOfOpaque(source: string, from: number): number {
  const [start, end] = OPAQUE.find(([start]) => source.startsWith(start, from)) ?? [];
  const at = start && end ? source.indexOf(end, from + start.length) : -1;
  if (at < 0) throw new LatchkeyError('fileDamaged');
  return at;
}

export function rootName(source: string): string {
  const [root] = tagsOf(source);
  return root?.name ?? '';
}

function* partsOf(source: string, containers: string[]): Generator<XmlPart> {
  const open: string[] = [];
  let element: { from: number; depth: number; tags: number } | undefined;
  for (const { name, opens, closes, from, to } of tagsOf(source)) {
    if (opens) {
      if (!element && containers.includes(name))
        yield { is: 'start', name, parent: open.at(-1), source: source.slice(from, to) };
      else element ??= { from, depth: open.length, tags: 0 };
      checkNesting(open.push(name));
    }
    if (element && ++element.tags > MAX_TAGS_IN_ELEMENT) throw new LatchkeyError('fileEntryTooLarge');
    if (!closes) continue;
    if (open.pop() !== name) throw new LatchkeyError('fileDamaged');
    if (element && element.depth < open.length) continue;
    yield {
      is: element ? 'element' : 'end',
      name,
      parent: open.at(-1),
      source: source.slice(element?.from ?? from, to),
    };
    element = undefined;
  }
  if (open.length) throw new LatchkeyError('fileDamaged');
}

/** The parts in document order. A document that is cut short, or has too many entries, is refused before the first. */
export function splitXml(source: string, containers: string[], entryName: string): Iterable<XmlPart> {
  let entries = 0;
  let folders = -containers.length;
  for (const { is, name } of partsOf(source, containers)) {
    if (is === 'start') checkEntryCount(++folders);
    else if (name === entryName) checkEntryCount(++entries);
  }
  return partsOf(source, containers);
}

/** For a container's start, an empty element with its attributes. */
export function parsePart({ is, source }: XmlPart): XmlElement {
  checkEntrySize(source.length);
  // The parser's own treatment of line ends takes quadratic time.
  const { root } = parseXml(is === 'start' ? source.replace(/\/?>$/, '/>') : source.replace(/\r\n?/g, '\n'));
  if (!root) throw new LatchkeyError('fileDamaged');
  return root;
}

export function children(parent: XmlElement | undefined, name?: string): XmlElement[] {
  const elements = parent?.children.filter((node) => node instanceof XmlElement) ?? [];
  return name ? elements.filter((element) => element.name === name) : elements;
}

export const child = (parent: XmlElement | undefined, name: string) => children(parent, name)[0];
export const textIn = (parent: XmlElement | undefined, name: string) => child(parent, name)?.text ?? '';
