// Psono names each value after its item's type, as in `website_password_username`, in JSON and CSV alike.
import { type Draft, fieldOf, problem } from './draft';
import { checkFolderDepth } from './import-limits';
import { flatten, type Json, type JsonFormat, records, tagsField, text } from './json';
import { totpUrl } from './otpauth';

function ownValues(item: Json): Json {
  const prefix = `${text(item.type)}_`;
  const own = Object.entries(item).filter(([key]) => key.startsWith(prefix));
  // A code's values go by the same names, whether it stands alone or in a login.
  return Object.fromEntries(own.map(([key, value]) => [prefix === 'totp_' ? key : key.slice(prefix.length), value]));
}

export function psonoDraft(item: Json): Draft {
  const { title, totp_title, username, password, url, notes, variables, ...others } = ownValues(item);
  const {
    totp_code,
    totp_period,
    totp_digits,
    totp_algorithm,
    totp_notes,
    url_filter,
    auto_submit,
    allow_http,
    ...rest
  } = others;
  const name = text(title ?? totp_title) || text(item.name);
  if (item.type === 'passkey') return { name, omitted: problem('leftOutPasskey') };
  const totp = { period: text(totp_period), digits: text(totp_digits), algorithm: text(totp_algorithm) };
  return {
    name,
    username: text(username),
    password: text(password),
    uris: [text(url)],
    note: text(notes ?? totp_notes),
    otpauth: text(totp_code) && totpUrl(name, text(totp_code), totp),
    fields: [
      ...flatten(rest),
      ...records(variables).flatMap(({ key, value }) => fieldOf(text(key), text(value), true)),
      ...records(item.custom_fields).flatMap((field) =>
        fieldOf(text(field.name), text(field.value), field.type === 'password'),
      ),
      ...tagsField(item.tags),
    ],
    attachments: item.type === 'file' ? [name] : records(item.attachments).map(({ filename }) => text(filename)),
    source: item,
  };
}

function* draftsIn(parent: Json, folder: string[], inBin: boolean): Generator<Draft> {
  checkFolderDepth(folder.length);
  for (const next of records(parent.folders))
    yield* draftsIn(next, [...folder, text(next.name)], inBin || next.deleted === true);
  for (const item of records(parent.items))
    yield { ...psonoDraft(item), folder, trashed: inBin || item.deleted === true };
}

function holdsPsonoItem({ items, folders }: Json): boolean {
  const isPsonos = (item: Json) =>
    typeof item.type === 'string' &&
    ['title', 'password', 'notes', 'code'].some((value) => `${text(item.type)}_${value}` in item);
  return records(items).some(isPsonos) || records(folders).some(holdsPsonoItem);
}

export const psono: JsonFormat = {
  name: 'Psono',
  recognises: holdsPsonoItem,
  drafts: (data) => draftsIn(data, [], false),
};
