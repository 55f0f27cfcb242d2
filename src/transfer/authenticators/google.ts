// The link in Google Authenticator's transfer QR code holds a Protocol Buffers message.
import { LatchkeyError } from '../../problems/errors';
import { decodeBase64 } from '../../text/base64';
import type { Draft } from '../draft';
import { checkEntryCount } from '../import-limits';
import { toBase32, tokenDraft } from './token';

type Message = Map<number, (bigint | Uint8Array)[]>;

const PAYLOAD = { tokens: 1, partCount: 3, partIndex: 4, exportId: 5 };
const TOKEN = { secret: 1, account: 2, issuer: 3, algorithm: 4, digits: 5, kind: 6, counter: 7 };
// Zero is "unspecified" in each.
const ALGORITHMS = ['', 'SHA1', 'SHA256', 'SHA512', 'MD5'];
const DIGITS = ['', '6', '8', '7'];
const KINDS = ['', 'hotp', 'totp'];
const UNKNOWN = 'unknown';

const VARINT = 0n;
const BYTES = 2n;
const MAX_VARINT_BITS = 70n;

/** The values by field number. The message uses only two of the wire types. */
function decode(bytes: Uint8Array): Message {
  let at = 0;
  const varint = () => {
    let value = 0n;
    for (let shift = 0n; shift < MAX_VARINT_BITS && at < bytes.length; shift += 7n) {
      const byte = bytes[at++] ?? 0;
      value |= BigInt(byte & 0x7f) << shift;
      if (byte < 0x80) return value;
    }
    throw new LatchkeyError('fileDamaged');
  };
  const message: Message = new Map();
  while (at < bytes.length) {
    const tag = varint();
    const [field, type, value] = [Number(tag >> 3n), tag & 7n, varint()];
    if (type !== VARINT && (type !== BYTES || value > bytes.length - at)) throw new LatchkeyError('fileDamaged');
    const values = message.get(field) ?? [];
    checkEntryCount(values.push(type === VARINT ? value : bytes.subarray(at, (at += Number(value)))));
    message.set(field, values);
  }
  return message;
}

const numberIn = (message: Message, field: number) =>
  Number(message.get(field)?.findLast((value) => typeof value === 'bigint') ?? 0);
const bytesIn = (message: Message, field: number) =>
  (message.get(field) ?? []).filter((value) => typeof value !== 'bigint');

function draftOf(token: Message): Draft {
  const text = (field: number) => new TextDecoder().decode(bytesIn(token, field).at(-1));
  return tokenDraft({
    secret: toBase32(bytesIn(token, TOKEN.secret).at(-1) ?? []),
    account: text(TOKEN.account),
    issuer: text(TOKEN.issuer),
    algorithm: ALGORITHMS[numberIn(token, TOKEN.algorithm)] ?? UNKNOWN,
    digits: DIGITS[numberIn(token, TOKEN.digits)] ?? UNKNOWN,
    kind: KINDS[numberIn(token, TOKEN.kind)] ?? UNKNOWN,
    counter: String(numberIn(token, TOKEN.counter)),
  });
}

/** One QR code's worth of an export, which may take several. */
export interface Transfer {
  drafts: Draft[];
  exportId: number;
  partIndex: number;
  partCount: number;
}

export function readMigrationLink(link: string): Transfer {
  // Not `URLSearchParams`, which would take base64's plus sign for a space.
  const data = decodeURIComponent(/[?&]data=([^&#]*)/.exec(link)?.[1] ?? '');
  const bytes = decodeBase64(data.replace(/[ -]/g, '+').replaceAll('_', '/'));
  if (!bytes?.length) throw new LatchkeyError('fileDamaged');
  const payload = decode(bytes);
  return {
    drafts: bytesIn(payload, PAYLOAD.tokens).map((token) => draftOf(decode(token))),
    exportId: numberIn(payload, PAYLOAD.exportId),
    partIndex: numberIn(payload, PAYLOAD.partIndex),
    partCount: numberIn(payload, PAYLOAD.partCount),
  };
}
