// Inside a KDBX file, protected values share one key stream in document order. So each must take its turn, read or not.
import { type XmlElement, XmlText } from '@rgrove/parse-xml';
import { LatchkeyError } from '../../problems/errors';
import { decodeBase64 } from '../../text/base64';
import { children, parsePart, type XmlPart } from '../xml';

/** Gives the next bytes of the key stream. */
export type NextPad = (length: number) => Uint8Array;

/** A wrong key stream gives bytes that are not UTF-8, which is all that shows it in a file without a header hash. */
const strictUtf8 = new TextDecoder('utf-8', { ignoreBOM: true, fatal: true });

export const isTrue = (value: string | undefined) => value?.toLowerCase() === 'true';

function unprotect(base64: string, nextPad: NextPad): Uint8Array {
  const sealed = decodeBase64(base64);
  if (!sealed) throw new LatchkeyError('fileDamaged');
  const pad = nextPad(sealed.length);
  return sealed.map((byte, at) => byte ^ (pad[at] ?? 0));
}

/** Replaces each protected string under the element by its text. */
export function reveal(element: XmlElement, nextPad: NextPad): void {
  for (const next of children(element)) {
    if (!isTrue(next.attributes.Protected)) reveal(next, nextPad);
    else if (element.name !== 'String') unprotect(next.text, nextPad);
    else next.children = [new XmlText(strictUtf8.decode(unprotect(next.text, nextPad)))];
  }
}

/** Moves the key stream past an element that is not read. An attachment may be too large to parse. */
export function skip(part: XmlPart, nextPad: NextPad): void {
  if (!part.source.includes('Protected')) return;
  const [, content] = /^<[^>]*\sProtected=["']true["'][^>]*>([^<]*)/i.exec(part.source) ?? [];
  if (content === undefined) reveal(parsePart(part), nextPad);
  else unprotect(content, nextPad);
}
