import { expect, test } from 'vitest';
import { sync } from '../sync/sync';
import { practice, syncedVault } from '../testing/practice';
import { countItems } from './counts';
import { listItems } from './listing';

async function smallVault() {
  const { server, user } = await practice();
  const work = server.addFolder(user, 'Work');
  const servers = server.addFolder(user, 'Servers', { parentId: work });
  const icon = { type: 'keepass-icon-set', value: 27, background_color: '#336791' };
  const mail = await server.addItem(user, {
    name: 'Mail',
    folderId: servers,
    favourite: true,
    extraMetadata: { icon },
  });
  await server.addItem(user, { name: 'Hotmail', folderId: work });
  await server.addItem(user, { name: 'About mail', type: 'v5-note', note: 'text' });
  const vault = await syncedVault(server, user);
  const names = async (listing) =>
    (await listItems(vault, { scope: { is: 'all' }, query: '', sort: 'relevance', descending: false, ...listing })).map(
      ({ name }) => name,
    );
  return { server, user, vault, names, work, servers, mail };
}

test('a list is narrowed by folder, kind and link, and ranked only while no sort is chosen', async () => {
  const { server, vault, names, work, servers, mail } = await smallVault();
  expect(await names({})).toEqual(['About mail', 'Hotmail', 'Mail']);
  expect(await names({ query: 'mail' })).toEqual(['Mail', 'About mail', 'Hotmail']);
  expect(await names({ query: 'mail', sort: 'folder', descending: true })).toEqual(['Mail', 'Hotmail', 'About mail']);
  expect(await names({ scope: { is: 'folder', id: work } })).toEqual(['Hotmail', 'Mail']);
  expect(await names({ kind: 'note' })).toEqual(['About mail']);
  expect(await names({ query: ` ${server.url}/app/passwords/view/${mail.toUpperCase()}` })).toEqual(['Mail']);
  expect(countItems(vault)).toEqual({
    scopes: { all: 3, favourites: 1, mine: 3, sharedWithMe: 0, expired: 0 },
    folders: { [work]: 2, [servers]: 1 },
  });
});

test('numbers in names sort by value', async () => {
  const { server, user, vault, names } = await smallVault();
  for (const name of ['Node 10', 'Node 2', 'Node 1']) await server.addItem(user, { name });
  await sync(vault);
  expect(await names({ query: 'node', sort: 'name' })).toEqual(['Node 1', 'Node 2', 'Node 10']);
});

test('an index from before icons gains them at the next sync', async () => {
  const { vault, mail } = await smallVault();
  const { glyph, colour, ...older } = vault.item(mail);
  vault.index.remove(mail);
  vault.index.put(older);
  await sync(vault);
  expect(vault.item(mail)).toMatchObject({ glyph: 27, colour: '#336791' });
});
