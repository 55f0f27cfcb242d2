import { expect, test } from 'vitest';
import { withPasskeysApart } from '../../passkeys/faces';
import { toField } from '../../passkeys/fields';
import { keePassXcFields, samplePasskey } from '../../passkeys/testing/samples';
import { Consent } from '../../problems/consent';
import { emptyEntry } from '../../transfer/entry';
import { passkeyField } from '../../transfer/passkeys/found';
import { planMove, planShare } from '../access/plan';
import { fromEntry } from '../items/entries';
import { Importer } from '../jobs/importer';
import { valuesForOthers } from '../logins/other-inputs';
import { agreeing, createLogin, editItem, practice, syncedVault } from '../testing/practice';
import { itemVersions, restoreVersion } from '../undo/item-versions';
import { findPasskeys } from './find';

const sample = samplePasskey();
const { passkey } = sample;
const own = { id: crypto.randomUUID(), ...toField(passkey) };
const spread = keePassXcFields(sample, { FLAG_BE: '1', FLAG_BS: '1' });
const room = { id: crypto.randomUUID(), type: 'text', label: 'Room', value: '12' };
const entry = { ...emptyEntry(), name: 'Shop', uris: ['https://shop.test'], fields: [passkeyField(passkey)] };
const idsOf = (fields) => fields.map(({ id }) => id);

test('a passkey has a face, whole or damaged, and none of its fields is left as text', () => {
  const whole = { rpId: 'shop.test', username: 'ada', damaged: false };
  expect(withPasskeysApart([own, room, ...spread])).toEqual({
    fields: [room],
    passkeys: [
      { ...whole, fieldIds: [own.id] },
      { ...whole, fieldIds: idsOf(spread) },
    ],
  });
  expect(withPasskeysApart([{ ...own, value: own.value.slice(1) }, ...spread.slice(1)])).toEqual({
    fields: [],
    passkeys: [
      { rpId: 'shop.test', username: '', damaged: true, fieldIds: [own.id] },
      { rpId: '', username: '', damaged: true, fieldIds: idsOf(spread.slice(1)) },
    ],
  });
});

test('a page gets no part of a passkey by naming an input after its field', () => {
  const fields = [room, own, { ...own, label: 'Renamed' }, ...spread];
  const values = valuesForOthers(
    fields.map(({ label }) => ({ names: [label] })),
    { password: '', fields },
    '',
  );
  expect(values.filter(Boolean)).toEqual(['12']);
});

test('an imported passkey has room before other fields, and never goes into the note', () => {
  const many = Array.from({ length: 128 }, (_, at) => ({ label: `Field ${at}`, value: 'x', hidden: false }));
  const onto = (type, fields) => fromEntry({ ...entry, fields }, [{ kind: 'login', type }]);
  const full = onto('v5-default', [...many, ...entry.fields]);
  expect(full).toMatchObject({ passkeyProblem: null, content: { note: 'Field 127: x' } });
  expect(full.content.fields.at(-1)).toMatchObject(toField(passkey));
  expect(onto('password-and-description', [many[0], ...entry.fields])).toMatchObject({
    problem: { code: 'movedToNote' },
    passkeyProblem: { code: 'passkeyHasNoPlace' },
    content: { note: 'Field 0: x', fields: [] },
  });
  expect(onto('v5-default', Array(129).fill(entry.fields[0]))).toMatchObject({
    passkeyProblem: { code: 'passkeyHasNoRoom' },
    content: { note: '', fields: [] },
  });
});

test('an imported passkey is found for its site, and is not added beside the same in KeePassXC’s fields', async () => {
  const { server, user } = await practice();
  const vault = await syncedVault(server, user);
  await new Importer(vault).add({ ...entry, name: 'New' }, 'one', new Consent());
  expect(findPasskeys([vault], 'shop.test', [passkey.credentialId])).toMatchObject([{ item: { name: 'New' } }]);
  await createLogin(vault, { name: 'Shop', uris: entry.uris, fields: spread });
  expect(await new Importer(vault).add(entry, 'two', new Consent())).toBe(false);
});

test('earlier versions show a passkey without its key', async () => {
  const { server, user } = await practice();
  const vault = await syncedVault(server, user);
  const id = await createLogin(vault, { name: 'Shop', fields: [own, room] });
  await editItem(vault, id, { fields: [room] });
  const versions = await itemVersions(vault, id, new Consent());
  expect(versions).toMatchObject([{ values: { fields: [room], passkeys: [{ username: 'ada' }] } }]);
  expect(JSON.stringify(versions)).not.toContain(passkey.privateKey);
});

test('restoring a version keeps the passkeys that were made since', async () => {
  const { server, user } = await practice();
  const vault = await syncedVault(server, user);
  const id = await createLogin(vault, { name: 'Shop', fields: [room] });
  await editItem(vault, id, { fields: [own, ...spread] });
  const [{ key }] = await itemVersions(vault, id, new Consent());
  await agreeing((consent) => restoreVersion(vault, id, key, consent));
  expect(idsOf((await server.readItem(user, id)).secret.custom_fields)).toEqual(idsOf([room, own, ...spread]));
});

test('the server’s history shows no bare key, and a passkey from it is found again', async () => {
  const { server, user } = await practice({ maxRevisions: 5 });
  const vault = await syncedVault(server, user, { undoCopies: false });
  const id = await createLogin(vault, { name: 'Shop', fields: [own, ...spread] });
  await editItem(vault, id, { fields: [] });
  const versions = await itemVersions(vault, id, new Consent());
  expect(versions).toMatchObject([{ source: 'server' }]);
  expect(JSON.stringify(versions)).not.toContain('PRIVATE KEY');
  await agreeing((consent) => restoreVersion(vault, id, versions[0].key, consent));
  expect(findPasskeys([vault], 'shop.test', [passkey.credentialId])).toHaveLength(1);
});

test('any edit gives a relabelled passkey its label back', async () => {
  const { server, user } = await practice();
  const id = await server.addItem(user, { name: 'Shop', fields: [{ ...own, label: 'Renamed' }] });
  const vault = await syncedVault(server, user);
  await editItem(vault, id, { name: 'Store' });
  expect(findPasskeys([vault], 'shop.test', [passkey.credentialId])).toHaveLength(1);
});

test('sharing, moving into a shared folder and creating in one all count the items with passkeys', async () => {
  const { server, user, colleague } = await practice();
  const folder = server.addFolder(user, 'Team', { shareWith: [{ user: colleague, type: 1 }] });
  const vault = await syncedVault(server, user);
  const items = [];
  for (const fields of [[room], [own], spread]) items.push(await createLogin(vault, { name: 'Shop', fields }));
  const counted = async (act) => {
    const asked = [];
    await act(asked);
    return asked.find(({ kind }) => kind === 'share').withPasskeys;
  };
  const share = (ids) => (asked) =>
    agreeing(
      (consent) =>
        planShare(vault, { items: ids, folders: [] }, [{ aro: 'User', id: colleague.id, level: 1 }], consent),
      asked,
    );
  expect(await counted(share(items))).toBe(2);
  expect(await counted(share(items.slice(0, 1)))).toBeUndefined();
  expect(
    await counted((asked) => agreeing((consent) => planMove(vault, { items, folders: [] }, folder, consent), asked)),
  ).toBe(2);
  expect(await counted((asked) => createLogin(vault, { name: 'Copy', fields: [own] }, folder, asked))).toBe(1);
});
