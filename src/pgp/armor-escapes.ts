import { decodeBase64 } from '../text/base64';
import { decodeText } from '../text/decode';

const NAMED_ENTITIES: Record<string, string> = { plus: '+', sol: '/', equals: '=', gt: '>' };
const fromHex = (_: string, hex: string) => String.fromCharCode(parseInt(hex, 16));

/** Secret stores and environment variables hold the whole armor in base64 once more; this is "-----BEGIN". */
function unwrapBase64(text: string): string {
  const bytes = text.trimStart().startsWith('LS0tLS1CRUdJT') ? decodeBase64(text) : null;
  return (bytes && decodeText(bytes)) ?? text;
}

function unescapeUrl(text: string): string {
  if (!/BEGIN(%20|\+)PGP/.test(text)) return text;
  return text.replace(/\+(?=PGP|PRIVATE|PUBLIC|KEY|BLOCK)/g, ' ').replace(/%([\da-f]{2})/gi, fromHex);
}

/** A raw mail shows "=" as "=3D". A checksum can start with "3D" too, but is then only four characters long. */
function unescapeQuotedPrintable(text: string): string {
  if (!/=3D[\w+/]{4}|=3D=3D|quoted-printable/.test(text)) return text;
  return text.replace(/=\r?\n/g, '').replace(/=([\dA-F]{2})/g, fromHex);
}

function unescapeHtml(text: string): string {
  return text
    .replace(/<\/?[a-z][a-z\d]{0,9}(\s[^<>]{0,500})?\/?>/gi, '\n')
    .replace(/&#x([\da-f]{1,4});/gi, fromHex)
    .replace(/&#(\d{1,5});/g, (_, decimal: string) => String.fromCharCode(Number(decimal)))
    .replace(/&([a-z]{2,8});/gi, (_, name: string) => NAMED_ENTITIES[name] ?? ' ');
}

/** JSON, source code and rich text. */
function unescapeBackslashes(text: string): string {
  return (text.startsWith('{\\rtf') ? text.replace(/\\[a-z]+-?\d*/g, ' ') : text)
    .replace(/\\u([\da-f]{4})/gi, fromHex)
    .replace(/\\[rnt]/g, '\n')
    .replace(/["']\s{0,80}\+\s{0,80}["']/g, '\n')
    .replace(/\\\//g, '/');
}

/** Takes off the layers that armor gains on its way through mail, web pages, JSON and configuration files. */
export function unescapeArmor(text: string): string {
  const layers = [unwrapBase64, unescapeUrl, unescapeQuotedPrintable, unescapeBackslashes, unescapeHtml];
  return layers
    .reduce((result, unescape) => unescape(result), text)
    .replace(/\p{Cf}/gu, '')
    .replace(/^[ \t]{0,80}([A-Za-z]{1,4}>|\/\/ )/gm, '');
}
