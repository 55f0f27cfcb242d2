// Password Safe's XML, and the conventions that its text export shares.
import type { XmlElement } from '@rgrove/parse-xml';
import type { Problem } from '../problems/errors';
import { type Draft, fieldOf, type Reading, splitPath, toIsoDate, warningIf } from './draft';
import { totpUrl } from './otpauth';
import { child, children, parsePart, splitXml, textIn } from './xml';

/** Stands for a line end in a note, and for a dot in a title. */
export const DEFAULT_DELIMITER = '»';
const TOTP_ALGORITHMS = ['', 'SHA256', 'SHA512'];

export function groupPath(group: string): string[] {
  return splitPath(group, /(?<!\\)\./).map((name) => name.replaceAll('\\.', '.'));
}

/** An alias or a shortcut has the name of its base entry in place of a password. */
export function aliasWarnings(password: string): Problem[] {
  return warningIf(/^\[(\[.*\]|~.*~)\]$/.test(password), 'leftOutReference');
}

function totpOf(entry: XmlElement, name: string): string {
  const key = textIn(entry, 'twofactorkey');
  const config = textIn(entry, 'totpconfig');
  const settings = {
    period: textIn(entry, 'totptimestep'),
    digits: textIn(entry, 'totplength'),
    algorithm: TOTP_ALGORITHMS[Number(config)] ?? config,
  };
  return key && totpUrl(name, key, settings);
}

function draftOf(entry: XmlElement, delimiter: string): Draft {
  const value = (name: string) => textIn(entry, name);
  const name = value('title').replaceAll(delimiter, '.');
  const custom = children(child(entry, 'custom_fields')).flatMap((field) =>
    fieldOf(textIn(field, 'name'), textIn(field, 'value'), /^(1|true)$/.test(textIn(field, 'sensitive'))),
  );
  return {
    name,
    username: value('username') || value('email'),
    password: value('password'),
    uris: [value('url')],
    note: value('notes').replaceAll(delimiter, '\n'),
    folder: groupPath(value('group')),
    otpauth: totpOf(entry, name),
    expires: toIsoDate(value('xtimex')),
    fields: [
      ...fieldOf('Email', value('username') && value('email')),
      ...fieldOf('Run command', value('runcommand')),
      ...custom,
    ],
    oldVersions: children(child(child(entry, 'pwhistory'), 'history_entries')).length,
    unreadPasskeys: children(entry).filter((element) => element.name.startsWith('passkey')).length,
    warnings: aliasWarnings(value('password')),
  };
}

function* draftsOf(source: string): Generator<Draft> {
  let delimiter = DEFAULT_DELIMITER;
  for (const part of splitXml(source, ['passwordsafe'], 'entry')) {
    if (part.is === 'start') delimiter = parsePart(part).attributes.delimiter || delimiter;
    else if (part.name === 'entry') yield draftOf(parsePart(part), delimiter);
  }
}

export function readPasswordSafeXml(source: string): Reading {
  return { format: 'Password Safe', drafts: draftsOf(source) };
}
