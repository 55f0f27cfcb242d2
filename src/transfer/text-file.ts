// Decodes a file, and hands it to the reader for its syntax.
import { LatchkeyError } from '../problems/errors';
import { decodeText } from '../text/decode';
import { isLinkList, readLinks } from './authenticators/links';
import { readCsv } from './csv/read';
import type { Reading } from './draft';
import type { ReadOptions } from './entry';
import { readJson } from './json-formats';
import { readKeePassXml } from './keepass/xml';
import { readKeePassXXml } from './keepass/xml-keepassx';
import { readPasswordSafeXml } from './password-safe';
import { rootName } from './xml';

const SNIFFED_BYTES = 1024;
/** Of random bytes, one in nine is a control character. Text in a code page has next to none. */
const BINARY_SHARE = 1 / 32;
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

/** A product's own vault, which people take for an export. */
const VAULTS: [RegExp, string][] = [
  [/^PWS3/, 'Password Safe'],
  [/^b~>buttercup\//, 'Buttercup'],
];
const XML_READERS = new Map<string, (source: string) => Reading>([
  ['KeePassFile', readKeePassXml],
  ['database', readKeePassXXml],
  ['passwordsafe', readPasswordSafeXml],
]);

function firstLineNotUtf8(file: Uint8Array): number {
  const decoded = new TextDecoder().decode(file);
  const end = decoded.indexOf('\uFFFD');
  let line = 1;
  for (let at = 0; at < end; at++) {
    const code = decoded.charCodeAt(at);
    if (code === LINE_FEED || (code === CARRIAGE_RETURN && decoded.charCodeAt(at + 1) !== LINE_FEED)) line++;
  }
  return line;
}

function toText(file: Uint8Array, encoding: string | undefined): string {
  const head = String.fromCharCode(...file.subarray(0, SNIFFED_BYTES));
  const [, vault] = VAULTS.find(([signature]) => signature.test(head)) ?? [];
  if (vault) throw new LatchkeyError('fileEncrypted', vault);
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(head)?.[1];
  const text = decodeText(file, encoding ?? declared);
  if (text !== null) return text;
  if (/password_value[^]*\bv(10|11|20)/.test(head)) throw new LatchkeyError('fileBrowserEncrypted');
  const controls = head.replace(/[ -\xff\t\r\n]/g, '');
  if (controls.includes('\0') || controls.length > head.length * BINARY_SHARE) throw new LatchkeyError('fileBinary');
  throw new LatchkeyError('encodingAmbiguous', String(firstLineNotUtf8(file)));
}

/** Text copied from a chat or a wiki comes in a Markdown fence. */
function withoutCodeFence(text: string): string {
  return /^\s*```\w*\r?\n([^]*)\n```\s*$/.exec(text)?.[1] ?? text;
}

function readXml(source: string): Reading {
  const read = XML_READERS.get(rootName(source));
  if (!read) throw new LatchkeyError('fileUnknown');
  return read(source);
}

export async function readText(file: Uint8Array, options: ReadOptions): Promise<Reading> {
  const text = withoutCodeFence(toText(file, options.encoding));
  const trimmed = text.trim();
  if (!trimmed) throw new LatchkeyError('fileEmpty');
  if (trimmed.startsWith('-----BEGIN PGP')) throw new LatchkeyError('filePgp');
  if (/^<[?!a-z]/i.test(trimmed)) return readXml(trimmed);
  if (/^(\{|\[\s*[{\]])/.test(trimmed)) return readJson(trimmed, options.password);
  return isLinkList(trimmed) ? readLinks(text) : readCsv(text, options.columns);
}
