// The XML of KeePassX 0.4, which predates KeePass 2's.
import { XmlElement, XmlText } from '@rgrove/parse-xml';
import { LatchkeyError } from '../../problems/errors';
import { type Draft, type Reading, toIsoDate } from '../draft';
import { child, parsePart, splitXml, textIn } from '../xml';

/** Its notes break lines with an element. */
function linesIn(comment: XmlElement | undefined): string {
  return (comment?.children ?? [])
    .map((node) => (node instanceof XmlText ? node.text : node instanceof XmlElement ? '\n' : ''))
    .join('');
}

function draftOf(entry: XmlElement): Draft {
  const expires = textIn(entry, 'expire');
  return {
    name: textIn(entry, 'title'),
    username: textIn(entry, 'username'),
    password: textIn(entry, 'password'),
    uris: [textIn(entry, 'url')],
    note: linesIn(child(entry, 'comment')),
    expires: expires.startsWith('2999') ? null : toIsoDate(expires),
    attachments: [textIn(entry, 'bindesc')].filter(Boolean),
  };
}

function* draftsOf(source: string): Generator<Draft> {
  const folder: string[] = [];
  for (const part of splitXml(source, ['database', 'group'], 'entry')) {
    if (part.name === 'group' && part.is === 'start') folder.push('');
    else if (part.name === 'group') folder.pop();
    else if (part.name === 'title') folder.splice(-1, 1, parsePart(part).text);
    else if (part.name === 'entry') yield { ...draftOf(parsePart(part)), folder: folder.filter(Boolean) };
  }
}

export function readKeePassXXml(source: string): Reading {
  // Other programs call their root element `database` too.
  if (!source.includes('<!DOCTYPE KEEPASSX_DATABASE')) throw new LatchkeyError('fileUnknown');
  return { format: 'KeePassX', drafts: draftsOf(source) };
}
