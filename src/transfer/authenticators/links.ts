// A text file with one `otpauth://` or `otpauth-migration://` link on each line.
import { type Draft, problem, type Reading, warningIf } from '../draft';
import { checkEntryCount } from '../import-limits';
import { linesOf } from '../lines';
import { readMigrationLink, type Transfer } from './google';
import { namesOf } from './token';

/** Scanning programs put the kind of barcode first. */
const LINK = /^\s*(?:QR-Code:)?(otpauth(-migration)?:\/\/.*)/i;
const COMMENT = /^\s*(#|\/\/)/;
const HEAD_CHARACTERS = 16 * 1024;

/** Only comments and a title may stand above the first link: a row of several cells would be a table's header. */
export function isLinkList(source: string): boolean {
  let titled = false;
  for (const { text } of linesOf(source.slice(0, HEAD_CHARACTERS))) {
    if (LINK.test(text)) return true;
    if (COMMENT.test(text)) continue;
    if (titled || /[,;\t|]/.test(text)) return false;
    titled = true;
  }
  return false;
}

function decodeLabel(label: string): string {
  try {
    return decodeURIComponent(label);
  } catch {
    return label;
  }
}

function draftOf(link: string): Draft {
  const [, label = '', query = ''] = /^otpauth:\/\/[^/?]*\/?([^?]*)(.*)/i.exec(link) ?? [];
  const settings = new URLSearchParams(query);
  return {
    ...namesOf(settings.get('issuer') ?? '', decodeLabel(label)),
    otpauth: link,
    // Ente Auth exports its trash too.
    trashed: /"trashed":\s*true/.test(settings.get('codeDisplay') ?? ''),
  };
}

function missingParts(transfers: Transfer[]): number {
  const counts = new Map(transfers.map(({ exportId, partCount }) => [exportId, partCount || 1]));
  const present = new Set(transfers.map(({ exportId, partIndex }) => `${exportId} ${partIndex}`));
  return [...counts.values()].reduce((sum, count) => sum + count, 0) - present.size;
}

export function readLinks(source: string): Reading {
  const drafts: Draft[] = [];
  const transfers: Transfer[] = [];
  for (const { text, number } of linesOf(source)) {
    if (COMMENT.test(text)) continue;
    const [, link, migration] = LINK.exec(text.trim()) ?? [];
    if (link && migration) {
      const transfer = readMigrationLink(link);
      checkEntryCount(transfers.push(transfer));
      for (const draft of transfer.drafts) drafts.push(draft);
    } else drafts.push(link ? draftOf(link) : { omitted: problem('leftOutLine', String(number)) });
    checkEntryCount(drafts.length);
  }
  const missing = missingParts(transfers);
  return {
    format: transfers.length ? 'Google Authenticator' : 'otpauth',
    drafts,
    warnings: warningIf(missing > 0, 'leftOutTransferParts', String(missing)),
  };
}
