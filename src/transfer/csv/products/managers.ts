// Products whose CSV is close to a plain table.
import { fieldOf, splitPath, warningIf } from '../../draft';
import { flatten, list, record, records, text } from '../../json';
import { parseWithinLimits } from '../../json-limits';
import { protonFields } from '../../proton';
import { labelledLines, splitAddresses } from './cells';
import type { Product } from './product';

const ONEPASSWORD_TYPES = /^(login|password|secure note|credit card|identity|server|database|webforms\..*|\d+)$/i;
const HTML_ENTITY = /&(amp|lt|gt|quot|apos|#\d+|#x[\da-f]+);/i;

export const bitwarden: Product = {
  name: 'Bitwarden',
  signature: 'name loginuri loginusername loginpassword',
  handles: 'type reprompt fields',
  refiner: () => (draft, row) => ({
    ...draft,
    uris: splitAddresses(draft.uris),
    fields: [...draft.fields, ...labelledLines(row.text('fields'), ': ')],
  }),
};

export const lastPass: Product = {
  name: 'LastPass',
  signature: 'url extra grouping',
  refiner: () => (draft, row) => {
    if (row.text('url') === 'http://group') return null;
    const plain = {
      ...draft,
      uris: draft.uris.filter((uri) => uri !== 'http://sn' && uri !== 'http://'),
      folder: row.text('grouping') === '(none)' ? [] : splitPath(row.text('grouping'), /[\\/]/),
      // Some of its exports escape for HTML and some do not, so the text cannot be put right here.
      warnings: warningIf(HTML_ENTITY.test(`${draft.username} ${draft.password}`), 'csvHtmlEntities'),
    };
    if (!draft.note.startsWith('NoteType:')) return plain;
    const [form = '', ...notes] = draft.note.split('\nNotes:');
    return { ...plain, note: notes.join('\nNotes:'), fields: [...draft.fields, ...labelledLines(form, ':')] };
  },
};

export const protonPass: Product = {
  name: 'Proton Pass',
  signature: 'type name url password note totp createtime',
  handles: 'type email',
  refiner: () => (draft, row) => {
    // A card or an identity is JSON in the note.
    const details = /^(login|note|alias)$/.test(row.text('type')) ? undefined : parseWithinLimits(draft.note);
    const { note = '', ...content } = details ? record(details) : { note: draft.note };
    const [username = '', email = ''] = new Set([draft.username, row.text('email')].filter(Boolean));
    return {
      ...draft,
      username,
      uris: splitAddresses(draft.uris),
      note: text(note),
      fields: [...fieldOf('Email', email), ...draft.fields, ...protonFields(content)],
    };
  },
};

export const nordPass: Product = {
  name: 'NordPass',
  signature: 'name cardnumber cvc folder',
  handles: 'type additionalurls customfields',
  refiner(rows) {
    const folders = new Set(rows.map((row) => row.text('folder')));
    return (draft, row) => {
      const { name, username, password, note, uris, folder, fields } = draft;
      const bare = !username && !password && !note && !uris.length && !folder.length && !fields.length;
      if (row.text('type') ? row.text('type') === 'folder' : bare && folders.has(name)) return null;
      const [addresses, custom] = [row.text('additionalurls'), row.text('customfields')];
      const parsed = parseWithinLimits(custom);
      const customFields = records(parsed).flatMap(({ label, value, type }) =>
        fieldOf(text(label), text(value), type === 'hidden'),
      );
      return {
        ...draft,
        uris: [...uris, ...list(parseWithinLimits(addresses) ?? [addresses]).map(text)],
        fields: [...fields, ...(parsed ? customFields : flatten(custom, 'Custom fields'))],
      };
    };
  },
};

export const onePassword8: Product = {
  name: '1Password',
  signature: 'title password otpauth archived',
  handles: 'archived',
};

export const onePassword7: Product = {
  name: '1Password',
  signature: 'title username password url notes type',
  others: 'otpauth tags uuid',
  handles: 'type',
  // Passbolt's version of this format has the folder here.
  refiner: () => (draft, row) =>
    draft.folder.length || ONEPASSWORD_TYPES.test(row.text('type'))
      ? draft
      : { ...draft, folder: splitPath(row.text('type')) },
};

export const logMeOnce: Product = {
  name: 'LogMeOnce',
  signature: 'name url note group username password',
  others: 'extra',
};

/** Netwrix Password Secure, in English or German. Passbolt writes the English one. */
export const netwrix: Product = {
  name: 'Netwrix',
  signature: 'datatags',
  columns: {
    description: 'name',
    beschreibung: 'name',
    internetseite: 'uri',
    internetadresse: 'uri',
    information: 'note',
    informationen: 'note',
    organisationalunit: 'folder',
    organizationalunit: 'folder',
    organisationseinheit: 'folder',
    onetimepasswort: 'otpauth',
  },
};
