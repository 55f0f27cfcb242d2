import type { Draft } from './draft';
import { type Json, type JsonFormat, record, records, text } from './json';
import { readDetails, sectionFields, type TypedValue } from './onepassword-details';

/** A value is an object whose one member is named for its kind. */
function typedValue({ title, id, value: wrapped }: Json): TypedValue {
  const [kind = '', value] = Object.entries(record(wrapped))[0] ?? [];
  return { label: text(title) || text(id), kind, value };
}

function draftOf(item: Json): Draft {
  const [overview, details] = [record(item.overview), record(item.details)];
  return {
    ...readDetails(details, records(details.loginFields), sectionFields(details).map(typedValue), overview.tags),
    name: text(overview.title),
    uris: [overview, ...records(overview.urls)].map(({ url }) => text(url)),
    favourite: Number(item.favIndex) > 0,
    trashed: item.trashed === true || item.state === 'trashed' || item.state === 'deleted',
    source: item,
  };
}

const vaultsOf = ({ accounts }: Json) => records(accounts).flatMap(({ vaults }) => records(vaults));

/** The `export.data` of a 1PUX archive. Each vault becomes a folder. */
export const onePassword: JsonFormat = {
  name: '1Password',
  recognises: (data) => vaultsOf(data).some((vault) => 'attrs' in vault),
  *drafts(data) {
    for (const vault of vaultsOf(data)) {
      const folder = [text(record(vault.attrs).name)].filter(Boolean);
      // Early versions wrap each item once more.
      for (const item of records(vault.items)) yield { ...draftOf(record(item.item ?? item)), folder };
    }
  },
};
