import fc from 'fast-check';
import { zipSync } from 'fflate';
import { argon2id } from 'hash-wasm';
import { createCipheriv, createHash, createHmac, pbkdf2Sync } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { LatchkeyError } from '../problems/errors';
import { awkwardText, hidden, KEY, problems, read, shown } from './testing/entries';
import { gunzip } from './unpack';

const zip = (files) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, content]) => [
        name,
        Buffer.from(typeof content === 'string' ? content : JSON.stringify(content)),
      ]),
    ),
  );
const pif = (...items) =>
  items.map((item) => `${JSON.stringify(item)}\n***5642bee8-a5ff-11dc-8314-0800200c9a66***\n`).join('');
const pux = (...items) => ({ accounts: [{ vaults: [{ attrs: { name: 'Home' }, items }] }] });
const proton = (...items) => ({ vaults: { id: { name: 'Home', items } } });
const otpauth = `otpauth://totp/A?secret=${KEY}`;

test.each([
  ['Bitwarden', (password) => ({ items: [{ login: { password } }] })],
  ['1PUX', (value) => zip({ 'export.data': pux({ details: { loginFields: [{ designation: 'password', value }] } }) })],
  ['1PIF', (password) => pif({ secureContents: { password } })],
  ['Proton Pass', (password) => proton({ data: { content: { password } } })],
  ['Dashlane', (password) => ({ AUTHENTIFIANT: [{ password }] })],
])('%s gives any password exactly', async (_, fileWith) => {
  await fc.assert(
    fc.asyncProperty(awkwardText, async (password) => {
      expect((await read(fileWith(password))).entries).toMatchObject([{ password }]);
    }),
  );
});

describe('Bitwarden', () => {
  const vault = {
    collections: [
      { id: 1, name: 'Team/Web' },
      { id: 2, name: 'All' },
    ],
    items: [
      {
        name: 'A',
        collectionIds: [1, 2],
        login: { totp: KEY, uris: [{ uri: 'a.test' }], fido2Credentials: [{}] },
        fields: [
          { name: 'k', value: 'v', type: 1 },
          { name: 'link', type: 3 },
        ],
        passwordHistory: [{}],
      },
      { name: 'Card', card: { brand: 'Visa', code: '123', number: null } },
      { name: 'Old', deletedDate: '2026-01-01' },
    ],
  };

  function protect(key, settings) {
    const expand = (purpose) => createHmac('sha256', key).update(`${purpose}\x01`).digest();
    const seal = (plain) => {
      const iv = Buffer.alloc(16, 1);
      const cipher = createCipheriv('aes-256-cbc', expand('enc'), iv);
      const data = Buffer.concat([cipher.update(plain), cipher.final()]);
      const mac = createHmac('sha256', expand('mac')).update(iv).update(data).digest();
      return `2.${[iv, data, mac].map((part) => part.toString('base64')).join('|')}`;
    };
    return {
      encrypted: true,
      passwordProtected: true,
      salt: 'salt',
      ...settings,
      encKeyValidation_DO_NOT_EDIT: seal('check'),
      data: seal(JSON.stringify(vault)),
    };
  }
  const pbkdf2 = protect(pbkdf2Sync('pw', 'salt', 10, 32, 'sha256'), { kdfType: 0, kdfIterations: 10 });

  test("an organisation's export", async () => {
    const result = await read(vault);
    expect(result.entries).toMatchObject([
      {
        folder: ['Team', 'Web'],
        uris: ['a.test'],
        otpauth,
        fields: [hidden('k', 'v'), shown('Other collections', 'All')],
      },
      { fields: [shown('brand', 'Visa'), hidden('code', '123')] },
    ]);
    expect(problems(result)).toEqual([
      'A leftOutDamagedPasskey',
      'A leftOutHistory 1',
      'A leftOutLinkedField link',
      'Old leftOutTrashed',
    ]);
  });

  test('protected by PBKDF2 or Argon2id', async () => {
    const salt = createHash('sha256').update('salt').digest();
    const key = await argon2id({
      password: 'pw',
      salt,
      memorySize: 2048,
      iterations: 3,
      parallelism: 4,
      hashLength: 32,
      outputType: 'binary',
    });
    for (const file of [pbkdf2, protect(key, { kdfType: 1, kdfIterations: 3, kdfMemory: 2, kdfParallelism: 4 })]) {
      expect(await read(file, { password: 'pw' })).toEqual(await read(vault));
      await expect(read(file)).rejects.toThrow('filePasswordNeeded');
      await expect(read(file, { password: 'other' })).rejects.toThrow('filePasswordWrong');
    }
  });

  test.each([
    ['fileAccountBound', { passwordProtected: undefined }],
    ['fileTooCostly', { kdfIterations: 2e9 }],
    ['fileTooCostly', { kdfType: 1, kdfMemory: 1025 }],
    ['fileDamaged', { data: pbkdf2.data.replace('2.A', '2.B') }],
  ])('%s for %j', (code, change) => expect(read({ ...pbkdf2, ...change }, { password: 'pw' })).rejects.toThrow(code));
});

test('1PUX: sections become fields, and files are listed once', async () => {
  const fields = [
    { title: 'code', value: { totp: KEY } },
    { title: 'cvv', value: { concealed: '123' } },
    { title: 'expiry', value: { monthYear: 203001 } },
    { title: 'born', value: { date: 86_400 } },
    { title: 'home', value: { address: { city: 'Lund', zip: '' } } },
    { title: 'scan', value: { file: { fileName: 'a.json' } } },
  ];
  const item = {
    favIndex: 1,
    overview: { title: 'A', url: 'a.test', urls: [{ url: 'a.test' }, { url: 'b.test' }] },
    details: { sections: [{ fields }] },
  };
  const result = await read(
    zip({ 'export.attributes': {}, 'export.data': pux(item), 'files/id__a.json': '', 'files/logo.png': '' }),
  );
  expect(result.entries).toMatchObject([
    {
      folder: ['Home'],
      uris: ['a.test', 'b.test'],
      favourite: true,
      otpauth,
      fields: [
        hidden('cvv', '123'),
        shown('expiry', '2030-01'),
        shown('born', '1970-01-02'),
        shown('home city', 'Lund'),
      ],
    },
  ]);
  expect(problems(result)).toEqual(['A leftOutAttachment a.json', 'files/logo.png leftOutFile']);
});

test('1PIF: folders nest, and a value given twice is kept once', async () => {
  const folder = (uuid, folderUuid?) => ({ uuid, folderUuid, title: uuid, typeName: 'system.folder.Regular' });
  const secureContents = {
    fields: [
      { designation: 'username', value: 'u' },
      { name: 'stay', type: 'C', value: '✓' },
    ],
    URLs: [{ url: 'b.test' }],
    ccnum: '4111',
    bank: 'Sample',
    sections: [
      {
        fields: [
          { k: 'concealed', n: 'TOTP_1', v: KEY },
          { k: 'concealed', t: 'number', v: '4111' },
        ],
      },
    ],
  };
  const item = { title: 'A', folderUuid: 'Inner', location: 'a.test', secureContents };
  expect((await read(pif(item, folder('Inner', 'Outer'), folder('Outer'), { trashed: true }))).entries).toMatchObject([
    {
      username: 'u',
      folder: ['Outer', 'Inner'],
      uris: ['a.test', 'b.test'],
      otpauth,
      fields: [hidden('number', '4111'), shown('bank', 'Sample')],
    },
  ]);
  await expect(read(pif(item, folder('Inner', 'Inner')))).rejects.toThrow('fileTooDeep');
});

test('Proton Pass, in its zip', async () => {
  const extra = { fieldName: 'k', type: 'hidden', data: { content: 'v' } };
  const login = { data: { content: { itemUsername: 'u', itemEmail: 'a@example.test' }, extraFields: [extra] } };
  const identity = { data: { content: { fullName: 'Sample', extraSections: [{ sectionFields: [extra] }] } } };
  expect((await read(zip({ 'Proton Pass/data.json': proton(login, identity, { state: 2 }) }))).entries).toMatchObject([
    { username: 'u', folder: ['Home'], fields: [shown('Email', 'a@example.test'), hidden('k', 'v')] },
    { fields: [shown('fullName', 'Sample'), hidden('k', 'v')] },
  ]);
});

test('Dashlane, as JSON and as a zip of tables', async () => {
  const json = {
    AUTHENTIFIANT: [{ title: 'A', domain: 'a.test', email: 'a@example.test', login: '' }],
    BANKSTATEMENT: [{ BankAccountName: 'Bank' }],
  };
  expect((await read(json)).entries).toMatchObject([
    { username: 'a@example.test', uris: ['a.test'], fields: [] },
    { name: 'Bank' },
  ]);
  const tables = {
    'credentials.csv': 'username,username2,username3,title,password\nu,,,A,p',
    'securenotes.csv': 'title,note\nB,n',
    'payments.csv': 'type,account_name,account_holder,cc_number,code\npayment_card,Card,,4111,123',
    'ids.csv': 'type,number,name,issue_date\npassport,X1,Sample,2020',
    'personalInfo.csv': 'type,title,first_name,login,email,item_name\nemail,,,,a@example.test,Mail',
  };
  expect(await read(zip(tables))).toMatchObject({
    format: 'Dashlane',
    leftOut: [],
    entries: [
      { password: 'p' },
      { note: 'n' },
      { name: 'Card', fields: [shown('type', 'payment_card'), hidden('cc_number', '4111'), hidden('code', '123')] },
      { name: 'Sample' },
      { name: 'Mail' },
    ],
  });
});

describe('refusals', () => {
  const HUGE = Buffer.alloc(100 * 1024 * 1024 + 1, ' ');

  test.each([
    ['fileEmpty', '\uFEFF\n'],
    ['fileUnknown', 'Dear diary'],
    ['fileUnknown', '<html></html>'],
    ['fileUnknown', '{"a":1}'],
    ['fileJsonDamaged', '{"items":[{"name":'],
    ['fileDamaged', zip({ 'a.csv': 'name,password\nA,p' }).slice(0, 45)],
    ['fileSpreadsheet', zip({ 'xl/workbook.xml': '' })],
    ['filePgp', zip({ 'Proton Pass/data.pgp': '' })],
    ['fileZipEncrypted', zip({ 'a.csv': '' }).with(6, 1)],
    ['fileTooDeep', `{"items":[{"card":${'{"a":'.repeat(20)}1${'}'.repeat(20)}}]}`],
  ])('%s (%#)', (code, file) => expect(read(file)).rejects.toThrow(code));

  test('past 100,000 entries', async () => {
    await expect(read({ items: Array(100_001).fill({}) })).rejects.toThrow('fileTooManyEntries');
    await expect(read(`name,password${'\nA,p'.repeat(200_000)}`)).rejects.toThrow('fileTooManyEntries');
  });

  test('past 100 MB, also when packed small', async () => {
    await expect(read(HUGE)).rejects.toThrow('fileTooLarge');
    await expect(read(zipSync({ 'export.data': HUGE }, { level: 1 }))).rejects.toThrow('fileTooLarge');
    expect(() => gunzip(gzipSync(HUGE))).toThrow('fileTooLarge');
  });

  test('odd members never crash a reader', async () => {
    const members = 'name login fields data content details sections overview value secureContents __proto__'.split(
      ' ',
    );
    const item = fc.object({ key: fc.constantFrom(...members), maxDepth: 4, maxKeys: 4 });
    const wrap = fc.constantFrom(
      (item) => ({ encrypted: false, items: [{ ...item, type: 1 }] }),
      (item) => ({ items: [{ ...item, title: 'A', template_type: '' }] }),
      (item) => ({ items: [{ ...item, type: 'note', note_title: 'A' }] }),
      (item) => ({ shared_folders: [], records: [{ ...item, custom_fields: item }] }),
      (item) => ({ exporterRpId: '', accounts: [{ collections: [item], items: [{ credentials: [item] }] }] }),
      (item) => ({ header: {}, db: { entries: [item] } }),
      (item) => ({ schemaVersion: 4, services: [item] }),
      pux,
      pif,
      (item) => proton({ ...item, data: { content: item } }),
      (item) => ({ IDENTITY: [item] }),
    );
    await fc.assert(
      fc.asyncProperty(item, wrap, async (item, wrap) => {
        expect((await read(wrap(item))).entries).toMatchObject([
          { name: expect.any(String), password: expect.any(String) },
        ]);
      }),
    );
  });

  test('arbitrary bytes give entries or a known error', async () => {
    const start = fc.constantFrom([], [0x50, 0x4b, 3, 4], [0x03, 0xd9, 0xa2, 0x9a, 0x67, 0xfb, 0x4b, 0xb5]);
    await fc.assert(
      fc.asyncProperty(start, fc.uint8Array({ maxLength: 200 }), async (start, rest) => {
        const outcome = await read(Uint8Array.from([...start, ...rest]), { password: 'pw' }).catch((error) => error);
        expect(outcome instanceof LatchkeyError || Array.isArray(outcome.entries)).toBe(true);
      }),
    );
  });
});
