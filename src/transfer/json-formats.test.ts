import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { awkwardText, hidden, KEY, problems, read, shown } from './testing/entries';

const enpassField = (type, value, more = {}) => ({ label: type, type, value, sensitive: 0, ...more });
const enpass = (...items) => ({ items: items.map((item) => ({ title: 'A', ...item })) });
const psonoLogin = (password, more = {}) => ({
  type: 'website_password',
  name: 'A',
  website_password_password: password,
  ...more,
});
const cxf = (items, collections = []) => ({ exporterRpId: 'example.test', accounts: [{ items, collections }] });
const basicAuth = (value) => ({ type: 'basic-auth', username: { value: 'ann' }, password: { value } });

test.each([
  ['Enpass', (value) => enpass({ fields: [enpassField('password', value)] })],
  ['Psono', (password) => ({ folders: [{ name: 'Work', items: [psonoLogin(password)] }] })],
  ['Keeper', (password) => ({ records: [{ title: 'A', password, login_url: '' }] })],
  ['Credential Exchange', (value) => cxf([{ title: 'A', credentials: [basicAuth(value)] }])],
])('%s is recognised, and gives any password exactly', async (format, fileWith) => {
  await fc.assert(
    fc.asyncProperty(awkwardText, async (password) => {
      expect(await read(fileWith(password))).toMatchObject({ format, entries: [{ password }], leftOut: [] });
    }),
  );
});

test('Enpass: fields go by their type, and folders nest', async () => {
  const fields = [
    enpassField('username', ''),
    enpassField('email', 'ann@example.test'),
    enpassField('password', 'old', { deleted: 1 }),
    enpassField('password', 'p', { history: [{ value: 'older' }] }),
    enpassField('url', 'a.test'),
    enpassField('totp', KEY),
    enpassField('text', 'v', { sensitive: 1 }),
  ];
  const item = { fields, note: 'n', folders: ['b', 'a'], favorite: 1, attachments: [{ name: 'a.png' }] };
  const folders = [
    { uuid: 'a', parent_uuid: '', title: 'Work' },
    { uuid: 'b', parent_uuid: 'a', title: 'Web' },
  ];
  const result = await read({ folders, ...enpass(item, { title: 'B', trashed: 1 }) });
  expect(result.entries).toMatchObject([
    {
      username: 'ann@example.test',
      password: 'p',
      uris: ['a.test'],
      otpauth: `otpauth://totp/A?secret=${KEY}`,
      note: 'n',
      folder: ['Work', 'Web'],
      favourite: true,
      fields: [hidden('text', 'v'), shown('Tags', 'Work')],
    },
  ]);
  expect(problems(result)).toEqual(['A leftOutAttachment a.png', 'A leftOutHistory 1', 'B leftOutTrashed']);
});

test('Psono: every type of item, at any depth', async () => {
  const inner = {
    name: 'Web',
    items: [psonoLogin('p', { custom_fields: [{ name: 'k', type: 'password', value: 'v' }] })],
  };
  const result = await read({
    folders: [
      { name: 'Work', folders: [inner] },
      { name: 'Gone', deleted: true, items: [psonoLogin('old')] },
    ],
    items: [
      { type: 'totp', totp_title: 'Code', totp_code: KEY, totp_digits: 8 },
      { type: 'credit_card', credit_card_title: 'Card', credit_card_cvc: '123', credit_card_notes: 'n' },
      { type: 'environment_variables', name: 'Env', environment_variables_variables: [{ key: 'K', value: 'v' }] },
      { type: 'passkey', passkey_title: 'Key', passkey_private_key: 'secret' },
    ],
  });
  expect(result.entries).toMatchObject([
    { password: 'p', folder: ['Work', 'Web'], fields: [hidden('k', 'v')] },
    { name: 'Code', folder: [], otpauth: `otpauth://totp/Code?secret=${KEY}&digits=8`, fields: [] },
    { name: 'Card', note: 'n', fields: [hidden('cvc', '123')] },
    { name: 'Env', fields: [hidden('K', 'v')] },
  ]);
  expect(problems(result)).toEqual(['A leftOutTrashed', 'Key leftOutPasskey']);
});

test('Keeper: typed custom fields, and shared folders', async () => {
  const otpauth = `otpauth://totp/A?secret=${KEY}`;
  const record = {
    title: 'A',
    login: 'ann',
    password: 'p',
    login_url: 'a.test',
    folders: [{ shared_folder: 'Team', folder: 'Web\\a\\\\b' }],
    custom_fields: {
      '$oneTimeCode::1': otpauth,
      '$url::1': ['b.test'],
      '$secret:Door:1': '42',
      '$paymentCard::1': { cardNumber: '4111' },
      '$passkey::1': { privateKey: { d: 'secret' } },
      Room: '7',
    },
  };
  const result = await read({ records: [record] });
  expect(result.entries).toMatchObject([
    {
      username: 'ann',
      otpauth,
      uris: ['a.test', 'b.test'],
      folder: ['Team', 'Web', 'a\\b'],
      fields: [hidden('Door', '42'), hidden('paymentCard cardNumber', '4111'), shown('Room', '7')],
    },
  ]);
  expect(problems(result)).toEqual(['A leftOutPasskey']);
});

test('Credential Exchange: credentials join into one entry, and damaged passkeys are named', async () => {
  const passkey = { type: 'passkey', key: 'secret' };
  const credentials = [
    basicAuth('p'),
    { type: 'totp', secret: KEY, period: 60, digits: 6, algorithm: 'sha256' },
    { type: 'note', content: { fieldType: 'string', value: 'n' } },
    { type: 'custom-fields', fields: [{ fieldType: 'concealed-string', label: 'k', value: 'v' }] },
    { type: 'file', name: 'a.png' },
    { type: 'item-reference', reference: { item: 'b' } },
    passkey,
  ];
  const items = [
    { id: 'a', title: 'A', scope: { urls: ['https://a.test'] }, credentials },
    { id: 'b', title: 'B', credentials: [passkey] },
  ];
  const result = await read(
    cxf(items, [{ title: 'Work', subCollections: [{ title: 'Web', items: [{ item: 'a' }] }] }]),
  );
  expect(result.entries).toMatchObject([
    {
      username: 'ann',
      note: 'n',
      uris: ['https://a.test'],
      folder: ['Work', 'Web'],
      otpauth: `otpauth://totp/A?secret=${KEY}&period=60&digits=6&algorithm=SHA256`,
      fields: [hidden('k', 'v')],
    },
  ]);
  expect(problems(result)).toEqual([
    'A leftOutAttachment a.png',
    'A leftOutDamagedPasskey',
    'A leftOutLink',
    'B leftOutDamagedPasskey',
  ]);
});

describe('never a quiet success', () => {
  test.each(
    [
      { items: [{ name: 'A', login: 'ann', password: 'p' }] },
      { items: [{ title: 'A', login: { password: 'p' } }] },
      { accounts: [{ domain: 'a.test', username: 'ann', password: 'p' }] },
      { vaults: [{ items: [{ name: 'A', password: 'p' }] }] },
      { records: [{ title: 'A', secret: 'p' }] },
      [{ name: 'A', password: 'p' }],
    ].map((file) => [file]),
  )('%j is no known product', (file) => expect(read(file)).rejects.toThrow('fileUnknown'));

  test.each([
    ['Bitwarden', { encrypted: false, items: [] }],
    ['Credential Exchange', cxf([])],
    ['Chrome', 'name,url,username,password\n'],
    ['KeePass', '<KeePassFile><Root/></KeePassFile>'],
  ])('an empty export of %s is an error', (format, file) =>
    expect(read(file)).rejects.toMatchObject({ code: 'fileNoEntries', details: [format] }),
  );

  test('a password where the reader does not look is kept and named', async () => {
    const items = [
      { name: 'A', login: {}, password: 'p' },
      { name: 'B', login: { logins: [{ type: 'password', value: 'q' }] } },
      { name: 'C', login: {}, fields: [{ name: 'Admin password', value: 'r', type: 1 }] },
      { name: 'D', login: {}, passwordHistory: [{ password: 'old' }] },
    ];
    const result = await read({ items });
    expect(result.entries.map(({ fields }) => fields)).toEqual([
      [hidden('password', 'p')],
      [hidden('password', 'q')],
      [hidden('Admin password', 'r')],
      [],
    ]);
    expect(problems(result)).toEqual([
      'A leftOutPasswordInField password',
      'B leftOutPasswordInField password',
      'C leftOutPasswordInField Admin password',
      'D leftOutHistory 1',
    ]);
  });

  test('a Bitwarden folder without an id takes in no item', async () => {
    expect((await read({ folders: [{ name: 'Work' }], items: [{ login: {} }] })).entries).toMatchObject([
      { folder: [] },
    ]);
  });
});

test.each([
  ['fileEncrypted', ['Aegis'], { version: 1, header: { slots: [{}] }, db: 'AAAA' }],
  ['fileEncrypted', ['2FAS'], { schemaVersion: 4, services: [], servicesEncrypted: 'a:b:c' }],
  ['fileEncrypted', ['Psono'], { text: '00', nonce: '00' }],
  ['fileEncrypted', ['Credential Exchange'], { hpke: {}, payload: 'AAAA' }],
  ['fileEncrypted', ['Proton Pass'], { encrypted: true, vaults: {} }],
  ['fileEncrypted', ['Password Safe'], 'PWS3....'],
  ['fileEncrypted', ['Buttercup'], 'b~>buttercup/aAAAA'],
  ['fileAccountBound', [], { encrypted: true, items: [{ type: 1, login: { password: '2.a|b|c' } }] }],
  ['fileBinary', [], Uint8Array.from({ length: 200 }, (_, at) => ((at * 151) % 255) + 1)],
])('an encrypted file is called so: %s %j', (code, details, file) =>
  expect(read(file)).rejects.toMatchObject({ code, details }),
);
