// A KeePass entry is a set of named strings. This maps them to an entry and back.
import type { Passkey } from '../../passkeys/passkey';
import { type Draft, fieldOf, splitPath } from '../draft';
import type { Entry, Field } from '../entry';
import { record, records, text } from '../json';
import { parseWithinLimits } from '../json-limits';
import { PASSKEY_TAG, passkeyFromStrings, stringsOfPasskey } from '../passkeys/keepassxc';
import { type Take, takeTotp } from './totp';

/** The custom data in which an export notes what its other strings are, as their names had to be made unique. */
export const LAYOUT_KEY = 'Latchkey';
export const FAVOURITE_TAG = 'Favorite';

const MORE_URLS = /^KP2A_URL(_\d+)?$/;
const PASSKEY = /^KPEX_PASSKEY_/;
const RESERVED = /^(Title|UserName|Password|URL|Notes|otp|TOTP (Seed|Settings)|(KP2A_URL|KPEX_|TimeOtp-).*)$/;

export function draftFromStrings(strings: Field[], tagList: string, layoutJson: string): Draft {
  const left = new Map(strings.map((string) => [string.label, string]));
  const take: Take = (key) => {
    const value = left.get(key)?.value ?? '';
    left.delete(key);
    return value;
  };
  const keysLike = (pattern: RegExp) => [...left.keys()].filter((key) => pattern.test(key));
  const layout = record(parseWithinLimits(layoutJson));
  const ownFields = records(layout.fields)
    .filter(({ key }) => left.has(text(key)))
    .map(({ key, label, hidden }) => ({ label: text(label), value: take(text(key)), hidden: hidden === true }));
  const tags = splitPath(tagList, /[,;]/);
  const name = take('Title');
  const passkeyStrings = keysLike(PASSKEY).map((label) => ({ label, value: take(label), hidden: true }));
  const draft = {
    name,
    username: take('UserName'),
    password: take('Password'),
    uris: ['URL', ...keysLike(MORE_URLS).sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))].map(take),
    note: take('Notes'),
    description: layout.description ? take(text(layout.description)) : '',
    pin: layout.pin ? take(text(layout.pin)) : '',
    otpauth: takeTotp(name, take),
    passkeys: passkeyStrings.length ? [passkeyFromStrings(passkeyStrings)] : [],
    favourite: tags.includes(FAVOURITE_TAG),
  };
  const implied = [FAVOURITE_TAG, ...(passkeyStrings.length ? [PASSKEY_TAG] : [])];
  const otherTags = fieldOf('Tags', tags.filter((tag) => !implied.includes(tag)).join(', '));
  return { ...draft, fields: [...ownFields, ...left.values(), ...otherTags] };
}

/** XML cannot hold control characters, and changes line ends. */
export const UNSAFE_IN_XML = /[^\n -~\u00a0-\u2027\u202a-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

export function stringsFromEntry(entry: Entry, passkey?: Passkey): { strings: Field[]; layout: string } {
  const [uri = '', ...moreUris] = entry.uris;
  const strings: Field[] = [
    { label: 'Title', value: entry.name, hidden: false },
    { label: 'UserName', value: entry.username, hidden: false },
    { label: 'Password', value: entry.password, hidden: true },
    { label: 'URL', value: uri, hidden: false },
    { label: 'Notes', value: entry.note, hidden: false },
    ...moreUris.flatMap((value, at) => fieldOf(at ? `KP2A_URL_${at + 1}` : 'KP2A_URL', value)),
    ...fieldOf('otp', entry.otpauth, true),
    ...(passkey ? stringsOfPasskey(passkey) : []),
  ];
  const add = ({ label, value, hidden }: Field) => {
    const wanted = label.replace(UNSAFE_IN_XML, ' ').trim();
    const base = !wanted || RESERVED.test(wanted) ? `Field ${wanted}`.trim() : wanted;
    let key = base;
    for (let copy = 2; strings.some((string) => string.label === key); copy++) key = `${base} (${copy})`;
    strings.push({ label: key, value, hidden });
    return key;
  };
  const layout = {
    description: entry.description && add({ label: 'Description', value: entry.description, hidden: false }),
    pin: entry.pin && add({ label: 'PIN', value: entry.pin, hidden: true }),
    fields: entry.fields.map((field) => ({ key: add(field), label: field.label, hidden: field.hidden })),
  };
  const escape = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return { strings, layout: JSON.stringify(layout).replace(UNSAFE_IN_XML, escape) };
}
