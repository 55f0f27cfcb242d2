import { type Draft, fieldOf, splitPath } from './draft';
import { flatten, type Json, type JsonFormat, records, text } from './json';

const LOGINS = 'AUTHENTIFIANT';
const SECTION = /^(AUTHENTIFIANT|SECURENOTES?|BANKSTATEMENT|PAYMENTMEANS?_\w+|IDENTITY|IDCARD|ADDRESS|EMAIL|PASSPORT)$/;

function loginOf({ title, domain, login, email, password, note, category, otpSecret, ...rest }: Json): Draft {
  return {
    name: text(title),
    uris: [text(domain)],
    username: text(login) || text(email),
    password: text(password),
    note: text(note),
    folder: splitPath(text(category)),
    otpauth: text(otpSecret),
    fields: [...fieldOf('email', login && login !== email ? text(email) : ''), ...flatten(rest)],
  };
}

function noteOf(section: string, { title, content, ...rest }: Json): Draft {
  const fields = flatten(rest);
  const name = text(title) || fields.find(({ label }) => /name$/i.test(label))?.value;
  return { name: name ?? section, note: text(content), fields };
}

export const dashlane: JsonFormat = {
  name: 'Dashlane',
  recognises: (data) => Object.entries(data).some(([section, items]) => SECTION.test(section) && Array.isArray(items)),
  *drafts(data) {
    for (const [section, items] of Object.entries(data)) {
      for (const item of records(items)) yield section === LOGINS ? loginOf(item) : noteOf(section, item);
    }
  },
};
