// The FIDO Alliance's Credential Exchange Format. An item is a list of credentials of any types.
import { isRecord } from '../text/json';
import { type Draft, fieldOf, problem, warningIf } from './draft';
import { checkFolderDepth } from './import-limits';
import { flatten, type Json, type JsonFormat, list, record, records, tagsField, text } from './json';
import { looksSecret } from './labels';
import { totpUrl } from './otpauth';
import { cxfPasskey } from './passkeys/cxf';
import { assignRoles, type RoleField } from './roles';

/** By credential type and member. */
const ROLES = new Map<string, RoleField['role']>([
  ['basic-auth username', 'username'],
  ['basic-auth password', 'password'],
  ['generated-password password', 'password'],
  ['wifi passphrase', 'password'],
]);
const NOT_FIELDS = ['passkey', 'file', 'note', 'item-reference'];

/** A value is plain, or wrapped with its type and the user's label for it. */
const valueOf = (member: unknown) => text(isRecord(member) ? member.value : member);

function toRoleFields(name: string, member: unknown, role: RoleField['role'] = 'field'): RoleField[] {
  const { label, fieldType } = record(member);
  const hidden = fieldType === 'concealed-string' || looksSecret(name);
  const wrapped = 'value' in record(member);
  const fields = wrapped ? fieldOf(text(label) || name, valueOf(member), hidden) : flatten(member, name);
  return fields.map((field) => ({ ...field, role }));
}

function totpOf({ secret, period, digits, algorithm, issuer, username }: Json, name: string): string {
  const settings = { issuer: text(issuer), period: text(period), digits: text(digits) };
  return totpUrl(text(username) || name, text(secret), { ...settings, algorithm: text(algorithm).toUpperCase() });
}

function fieldsOf({ type, id, extensions, ...members }: Json, name: string): RoleField[] {
  if (NOT_FIELDS.includes(text(type))) return [];
  if (type === 'totp') return toRoleFields('One-time code', totpOf(members, name), 'otpauth');
  if (type === 'custom-fields')
    return list(members.fields).flatMap((field) => toRoleFields(text(members.label), field));
  return Object.entries(members).flatMap(([key, member]) =>
    toRoleFields(key, member, key === 'urls' ? 'uri' : ROLES.get(`${text(type)} ${key}`)),
  );
}

function draftOf(item: Json, [folder = [], ...others]: string[][]): Draft {
  const name = text(item.title);
  const credentials = records(item.credentials);
  const ofType = (wanted: string) => credentials.filter(({ type }) => type === wanted);
  const passkeys = ofType('passkey').map(cxfPasskey);
  const [usable] = passkeys.flatMap(({ passkey }) => passkey ?? []);
  if (passkeys.length && passkeys.length === credentials.length && !usable)
    return { name, omitted: problem('leftOutDamagedPasskey') };
  const login = assignRoles(credentials.flatMap((credential) => fieldsOf(credential, name)));
  const { urls, androidApps } = record(item.scope);
  const apps = records(androidApps).map(({ bundleId }) => `androidapp://${text(bundleId)}`);
  const uris = [...list(urls).map(text), ...login.uris, ...apps];
  return {
    ...login,
    name,
    username: login.username || (usable?.username ?? ''),
    uris: usable && !uris.length ? [`https://${usable.rpId}`] : uris,
    note: ofType('note')
      .map(({ content }) => valueOf(content))
      .join('\n'),
    folder,
    fields: [
      ...login.fields,
      ...tagsField(item.tags),
      ...fieldOf('Other collections', others.map((path) => path.join('/')).join(', ')),
    ],
    favourite: item.favorite === true,
    attachments: ofType('file').map((file) => text(file.name)),
    passkeys,
    warnings: warningIf(ofType('item-reference').length, 'leftOutLink'),
    source: item,
  };
}

/** Notes, by item id, the path of each collection that lists the item. */
function placeItems(collections: unknown, parent: string[], places: Map<unknown, string[][]>): void {
  checkFolderDepth(parent.length);
  for (const { title, items, subCollections } of records(collections)) {
    const path = [...parent, text(title)];
    for (const { item } of records(items)) {
      const paths = places.get(item) ?? [];
      places.set(item, paths);
      paths.push(path);
    }
    placeItems(subCollections, path, places);
  }
}

/** Some products write one account without the header around it. */
const accountsOf = (data: Json) => (Array.isArray(data.accounts) ? records(data.accounts) : [data]);

export const cxf: JsonFormat = {
  name: 'Credential Exchange',
  recognises: (data) =>
    ('exporterRpId' in data && Array.isArray(data.accounts)) ||
    accountsOf(data).some(({ items }) =>
      records(items).some((item) => 'title' in item && records(item.credentials).some((part) => 'type' in part)),
    ),
  *drafts(data) {
    for (const account of accountsOf(data)) {
      const places = new Map<unknown, string[][]>();
      placeItems(account.collections, [], places);
      for (const item of records(account.items)) yield draftOf(item, places.get(item.id) ?? []);
    }
  },
};
