import type { ReadResult } from './entry';
import { type Draft, fieldOf, Findings, splitPath } from './findings';
import { flatten, type Json, records, text } from './json';

const LOGINS = 'AUTHENTIFIANT';
const SECTION = /^(AUTHENTIFIANT|SECURENOTES?|BANKSTATEMENT|PAYMENTMEANS?_\w+|IDENTITY|IDCARD|ADDRESS|EMAIL|PASSPORT)$/;

export function isDashlane(data: Json): boolean {
  return Object.entries(data).some(([section, items]) => SECTION.test(section) && Array.isArray(items));
}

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

export function readDashlane(data: Json): ReadResult {
  const findings = new Findings();
  for (const [section, items] of Object.entries(data)) {
    for (const item of records(items)) findings.add(section === LOGINS ? loginOf(item) : noteOf(section, item));
  }
  return findings.result('Dashlane');
}
