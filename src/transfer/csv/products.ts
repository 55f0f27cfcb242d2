import { parseJson } from '../../text/json';
import { type Draft, fieldOf, splitPath } from '../findings';
import { flatten, list, looksSecret, record, records, text } from '../json';
import { protonFields } from '../proton';

/** A row's cell, by its header in the form of `headerKey`. */
type Cell = (key: string) => string;

/** What sets one product's CSV apart from a plain table. */
export interface Product {
  name: string;
  /** Headers that together are this product's alone. */
  signature: string;
  /** Headers that `refine` reads, or that hold only the product's own bookkeeping. */
  handles?: string;
  /** Corrects a row that was read as a plain table's. Null for a row that only declares a folder. */
  refine?: (
    draft: Required<Pick<Draft, 'name' | 'uris' | 'note' | 'folder' | 'fields'>> & Draft,
    cell: Cell,
    folders: Set<string>,
  ) => Draft | null;
}

const ONEPASSWORD_TYPES = /^(login|password|secure note|credit card|identity|server|database|webforms\..*|\d+)$/i;

/** Splits at a comma only where another address starts, as an address can hold commas itself. */
function splitAddresses(uris: string[]): string[] {
  return uris.flatMap((uri) => uri.split(/,\s*(?=[a-z][\w+.-]*:\/\/|[\w-]+(?:\.[\w-]+)+(?:[,/:]|$))/i));
}

/** Lines of `label: value`. A line without a label continues the value above it. */
function labelledLines(lines: string, separator: string) {
  const fields: { label: string; value: string }[] = [];
  for (const line of lines ? lines.split('\n') : []) {
    const at = line.indexOf(separator);
    const above = fields.at(-1);
    if (at < 0 && above) above.value += `\n${line}`;
    else
      fields.push({ label: line.slice(0, Math.max(at, 0)), value: at < 0 ? line : line.slice(at + separator.length) });
  }
  return fields.flatMap(({ label, value }) => fieldOf(label, value, looksSecret(label)));
}

/** The first product whose signature fits is taken, so the wider signatures come first. */
const PRODUCTS: Product[] = [
  {
    name: 'Bitwarden',
    signature: 'loginusername loginpassword',
    handles: 'type reprompt fields',
    refine: (draft, cell) => ({
      ...draft,
      uris: splitAddresses(draft.uris),
      fields: [...draft.fields, ...labelledLines(cell('fields'), ': ')],
    }),
  },
  {
    name: 'LastPass',
    signature: 'url extra grouping',
    refine(draft, cell) {
      if (cell('url') === 'http://group') return null;
      const plain = {
        ...draft,
        uris: draft.uris.filter((uri) => uri !== 'http://sn' && uri !== 'http://'),
        folder: cell('grouping') === '(none)' ? [] : splitPath(cell('grouping'), /[\\/]/),
      };
      if (!draft.note.startsWith('NoteType:')) return plain;
      const [form = '', ...notes] = draft.note.split('\nNotes:');
      return { ...plain, note: notes.join('\nNotes:'), fields: [...draft.fields, ...labelledLines(form, ':')] };
    },
  },
  {
    name: 'Proton Pass',
    signature: 'type name url password note totp createtime',
    handles: 'type',
    refine(draft, cell) {
      // A card or an identity is JSON in the note.
      const details = /^(login|note|alias)$/.test(cell('type')) ? undefined : parseJson(draft.note);
      const { note = '', ...content } = details ? record(details) : { note: draft.note };
      return {
        ...draft,
        uris: splitAddresses(draft.uris),
        note: text(note),
        fields: [...draft.fields, ...protonFields(content)],
      };
    },
  },
  {
    name: 'NordPass',
    signature: 'name cardnumber cvc folder',
    handles: 'type additionalurls customfields',
    refine(draft, cell, folders) {
      const { name, username, password, note, uris, folder, fields } = draft;
      const bare = !username && !password && !note && !uris.length && !folder.length && !fields.length;
      if (cell('type') ? cell('type') === 'folder' : bare && folders.has(name)) return null;
      const [addresses, custom] = [cell('additionalurls'), cell('customfields')];
      const customFields = records(parseJson(custom)).flatMap(({ label, value, type }) =>
        fieldOf(text(label), text(value), type === 'hidden'),
      );
      return {
        ...draft,
        uris: [...uris, ...list(parseJson(addresses) ?? [addresses]).map(text)],
        fields: [...fields, ...(parseJson(custom) ? customFields : flatten(custom, 'Custom fields'))],
      };
    },
  },
  { name: 'Dashlane', signature: 'username username2 title password' },
  { name: 'Dashlane', signature: 'type accountname ccnumber' },
  { name: 'Dashlane', signature: 'type number issuedate' },
  {
    name: 'Dashlane',
    signature: 'type title itemname firstname',
    handles: 'itemname',
    refine: (draft, cell) => ({ ...draft, name: cell('itemname') || draft.name || cell('type') }),
  },
  { name: 'Firefox', signature: 'url httprealm formactionorigin', handles: 'formactionorigin' },
  { name: '1Password', signature: 'title password archived', handles: 'archived' },
  { name: 'Safari', signature: 'title url username password otpauth' },
  {
    name: '1Password',
    signature: 'title username password type',
    handles: 'type',
    // Passbolt's version of this format has the folder here.
    refine: (draft, cell) =>
      draft.folder.length || ONEPASSWORD_TYPES.test(cell('type'))
        ? draft
        : { ...draft, folder: splitPath(cell('type')) },
  },
  { name: 'KeePass', signature: 'account loginname password website comments' },
  { name: 'KeePass', signature: 'group title username password url notes' },
  { name: 'LogMeOnce', signature: 'name url note group username password' },
];

/** Chrome's headers are too plain to be a signature, so a file must have no others. */
export function productFor(keys: string[]): Product | undefined {
  if (/^name,url,username,password(,note)?,*$/.test(keys.join())) return { name: 'Chrome', signature: '' };
  return PRODUCTS.find(({ signature }) => signature.split(' ').every((key) => keys.includes(key)));
}
