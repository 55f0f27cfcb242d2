import { expect, test } from 'vitest';
import { Consent } from '../../problems/consent';
import { ancestryOf } from '../folders/folder-tree';
import { practice, syncedVault } from '../testing/practice';
import { Importer } from './importer';

const ENTRY = {
  username: '',
  password: 'pw',
  uris: [],
  note: '',
  description: '',
  folder: ['Mail'],
  otpauth: '',
  pin: '',
  fields: [],
  expires: null,
  favourite: false,
};

test('an import goes under the chosen folder, unless that is shared or gone', async () => {
  const { server, user, colleague } = await practice();
  const places = {
    own: server.addFolder(user, 'Own'),
    shared: server.addFolder(user, 'Shared', { shareWith: [{ user: colleague, type: 1 }] }),
    gone: crypto.randomUUID(),
  };
  const vault = await syncedVault(server, user);
  const importer = new Importer(vault);
  for (const [name, into] of Object.entries(places)) await importer.add({ ...ENTRY, name }, name, new Consent(), into);
  const paths = vault.index
    .all()
    .map(({ name, folderId }) => [name, ancestryOf(vault, folderId).map((folder) => folder.name)]);
  expect(Object.fromEntries(paths)).toEqual({ own: ['Own', 'Mail'], shared: ['Mail'], gone: ['Mail'] });
});
