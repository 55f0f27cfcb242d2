import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { awkwardText, hidden, KEY, problems, read, shown } from '../../testing/entries';

const table = (...rows) => Papa.unparse(rows, { quotes: true });
const cells = (header) => header.split(',');
const URL = 'https://a.test';
const otpauth = `otpauth://totp/A?secret=${KEY}`;
const oneLine = awkwardText.filter((text) => !/[\r\n\t]/.test(text));

const ROBOFORM = cells('Name,Url,MatchUrl,Login,Pwd,Note,Folder,RfFieldsV2');
const ZOHO = cells('Password Name,Password URL,SecretData,CustomData,Classification,Folder Name');
const SYNOLOGY = cells('Display_Name,Login_Username,Login_Password,Login_URLs,Others');
const BUTTERCUP = cells('!type,!group_id,!group_name,!group_parent,title,username,password,URL,code');
const PSONO = ['path', 'type', ...cells('title,username,password,url').map((name) => `website_password_${name}`)];
const CHROME_TABLE = cells(
  'origin_url,username_element,username_value,password_element,password_value,blacklisted_by_user',
);
const KEEPASSXC = 'Group,Title,Username,Password,URL,Notes,TOTP,Icon';
const KEEPASS_1 = '"Account","Login Name","Password","Web Site","Comments"';

test.each([
  ['Keeper', (password) => table(['Work', 'A', 'ann', password, URL, '', ''])],
  ['Enpass', (password) => table(['A', 'Username', 'ann', '*Password', password, 'Website', URL])],
  ['Dashlane', (password) => table(['A', URL, 'ann', password, ''])],
  ['RoboForm', (password) => table(ROBOFORM, ['A', URL, URL, 'ann', password, '', '', `P$,,,pwd,${password}`])],
  ['Synology C2', (password) => table(SYNOLOGY, ['A', 'ann', password, URL, ''])],
  ['Buttercup', (password) => table(BUTTERCUP, ['entry', '1', '', '', 'A', 'ann', password, URL])],
  ['Psono', (password) => table(PSONO, ['\\', 'website_password', 'A', 'ann', password, URL])],
  [
    'Netwrix',
    (password) =>
      table(cells('DataTags,Description,User name,Password,Internet address'), ['', 'A', 'ann', password, URL]),
  ],
  [
    'Zoho Vault',
    (password) => table(ZOHO, ['A', URL, `SecretType:Web\nUser Name:ann\nPassword:${password}\n`]),
    oneLine,
  ],
  [
    'Password Safe',
    (password) => `Group/Title\tUsername\tPassword\tURL\tNotes\nA\tann\t${password}\t${URL}\t""`,
    oneLine,
  ],
])('%s is recognised, and gives any password exactly', async (format, fileWith, passwords = awkwardText) => {
  await fc.assert(
    fc.asyncProperty(passwords, async (password) => {
      const entry = { name: 'A', username: 'ann', password, uris: [URL], note: '', fields: [] };
      expect(await read(fileWith(password))).toMatchObject({ format, entries: [entry] });
    }),
  );
});

describe('without a header', () => {
  test('Keeper has pairs of custom fields, and its layout is open to correction', async () => {
    const file = table(['Web\\Mail', 'A', 'ann', 'p', '', 'n', 'Team', 'Room', '7', 'TFC:Keeper', otpauth]);
    const result = await read(file);
    expect(result).toMatchObject({
      entries: [{ folder: ['Team', 'Web', 'Mail'], note: 'n', otpauth, fields: [shown('Room', '7')] }],
      csv: { guessed: true },
    });
    expect(problems(result)).toEqual([' csvLayoutAssumed Keeper']);
    const columns = result.csv.columns.with(2, 'password').with(3, 'username');
    expect((await read(file, { columns })).entries).toMatchObject([{ username: 'p', password: 'ann' }]);
  });

  test('Enpass has a note after its pairs, also in version 5 and when padded', async () => {
    const row = ['A', 'E-mail', 'ann@example.test', '*Password', 'p', '*PIN', '1', 'n'];
    const entry = { username: 'ann@example.test', password: 'p', note: 'n', fields: [hidden('PIN', '1')] };
    expect((await read(table(row, [...row, '', '']))).entries).toMatchObject([entry, entry]);
    const legend = cells('Title,Field,Value,Field,Value,.........,Note');
    expect((await read(table(legend, ['A', 'Password', 'p', '']))).entries).toMatchObject([{ password: 'p' }]);
  });

  test("Dashlane's rows vary in length, and the uncertain ones are named", async () => {
    const result = await read(
      table(['A', 'a.test', '', 'ann', 'p', 'n'], ['B', 'b.test', 'bob', 'robert', 'q', ''], ['Card', '4111']),
    );
    expect(result.entries).toMatchObject([
      { username: 'ann', password: 'p', note: 'n' },
      { username: 'bob', password: 'q', fields: [hidden('Column 4', 'robert')] },
      { fields: [hidden('Column 2', '4111')] },
    ]);
    expect(problems(result)).toEqual([' csvLayoutAssumed Dashlane', 'B csvRowUncertain', 'Card csvRowUncertain']);
  });

  test.each([
    'Router,user,password,http://router.test\nB,bob,q,',
    'Web,user,password,192.168.1.1\nB,bob,q,',
    'router,user,password,router.test\nB,bob,q,',
    'Router,user,password\nB,bob,q',
    'b,bob,q\nrouter,user,password',
    'router,user,password\nswitch,user,password',
    `A,${URL},p,ann,n`,
  ])('%j waits for its columns', async (file) => {
    expect(await read(file)).toMatchObject({ entries: [], leftOut: [{ problem: { code: 'csvNoHeader' } }] });
  });
});

test.each([
  ['router,user,password\nB,bob,q', ' csvHeaderDoubtful'],
  ['Web,user,password\nB,bob,q', ' csvHeaderDoubtful'],
  ['ann,p\nuser,password\nbob,q', ' csvAboveHeader 1'],
  ['Name,Username,URL,Geheimwort\nA,ann,,p', ' csvNoPasswordColumn'],
  ['Name,Username,Password,Wifi password\nA,ann,,p', 'A leftOutPasswordInField Wifi password'],
  ['name,url,username,password\nA,a.test,an', 'A csvRowTooShort'],
  ['url,username,password,extra,name,grouping\n,ann,a&amp;b,,A,', 'A csvHtmlEntities'],
  [`${KEEPASSXC}\nRoot,A,ann,{REF:P@I:0101},,,,0`, 'A leftOutReference'],
  [`${KEEPASSXC}\nRoot,A,ann,p,https://{REF:A@I:0101}/,,,0`, 'A leftOutReference'],
  [`${KEEPASSXC}\nRoot,A,{S:Account},p,,,,0`, 'A leftOutReference'],
  [`${KEEPASSXC}\nPasswörter/Papierkorb/Web,A,ann,p,,,,0`, 'A leftOutTrashed'],
  [`${KEEPASSXC}\nRacine/Corbeille,A,ann,p,,,,0`, 'A leftOutTrashed'],
  [
    'url,username,password,httpRealm,formActionOrigin\nchrome://FirefoxAccounts,1,{},,',
    'chrome://FirefoxAccounts leftOutBrowserRecord',
  ],
  [table(CHROME_TABLE, [URL, '', '', '', '', '1']), `${URL} leftOutBrowserRecord`],
  [table(BUTTERCUP, ['entry', '1', '', '', 'A', 'ann', "'=1"]), 'A csvApostrophe'],
  ['Group/Title\tPassword\nA\t[[Work:B:bob]]', 'A leftOutReference'],
  ['Group/Title\tPassword\nA\t"a""b"', 'A csvRowUncertain'],
])('%j is no quiet success', async (file, problem) => {
  expect(problems(await read(file))).toEqual([problem]);
});

test.each([
  'Title,Username,Password,Type',
  'Title,URL,Username,Password,OTPAuth,Owner',
  'Login_Username,Login_Password,Owner',
  'Name,Username,URL,*Password,Notes',
])('the common words of %j prove no product', async (header) => {
  expect(await read(`${header}\na,b,c`)).toMatchObject({ format: 'CSV', csv: { guessed: true } });
});

describe('a one-time-code column', () => {
  const entryWith = async (cell) => (await read(`Name,Password,2FA\nA,p,${cell}`)).entries[0];

  test.each(['Yes', 'SMS', 'no', 'Google Authenticator', 'authenticator app', 'AuthenticatorApp', 'App 2'])(
    '%j is no key',
    async (cell) => expect(await entryWith(cell)).toMatchObject({ otpauth: '', fields: [hidden('2FA', cell)] }),
  );

  test.each([KEY, 'jbsw y3dp ehpk 3pxp', 'ABCDEFGHIJKLMNOP', `${KEY}AB======`])('%j is one', async (cell) =>
    expect((await entryWith(cell)).otpauth).toContain('secret='),
  );

  test('a key that is cut short gives no codes', async () =>
    expect(await entryWith('JBSWY3DP')).toMatchObject({ otpauth: '', fields: [hidden('TOTP', 'JBSWY3DP')] }));
});

test.each([
  ['"a\\\\1","","a ""b"""', 'a\\\\1', []],
  ['"a\\","",""', 'a\\', []],
  ['"a\\\\1","","a \\"b\\"\nc"', 'a\\1', []],
  ['"a\\\\1","",""', 'a\\\\1', ['A csvBackslashes']],
])("under KeePass 1's header, the whole file shows how %j is quoted", async (rest, password, warnings) => {
  const result = await read(`${KEEPASS_1}\r\n"A","ann",${rest}\r\n`);
  expect([result.entries[0].password, problems(result)]).toEqual([password, warnings]);
});

test("RoboForm's form fields add only what is new", async () => {
  const form = ['User ID$,,,txt,@ann', "Password$,,,pwd,'p", `TOTP KEY$,,,txt,${KEY}`, 'Door,,,pwd,1,2'];
  expect(await read(table(ROBOFORM, ['A', URL, URL, "'@ann", "''p", '', '/Work/Web', ...form]))).toMatchObject({
    entries: [{ username: '@ann', password: "'p", folder: ['Work', 'Web'], otpauth, fields: [hidden('Door', '1,2')] }],
    leftOut: [],
  });
});

test("Buttercup's groups become folders", async () => {
  const group = (id, name, parent) => ['group', id, name, parent];
  const entry = (id, name) => ['entry', id, '', '', name, 'ann', 'p', '', otpauth];
  const groups = [group('1', 'Work', '0'), group('2', 'Web', '1'), group('3', 'Trash', '0')];
  const result = await read(table(BUTTERCUP, ...groups, entry('2', 'A'), entry('3', 'B')));
  expect(result.entries).toMatchObject([{ name: 'A', folder: ['Work', 'Web'], otpauth, fields: [] }]);
  expect(problems(result)).toEqual(['B leftOutTrashed']);
});

test("Synology's and Zoho's packed cells become fields, and are not shown as samples", async () => {
  const others = { Type: 'card', Card_CVV: '123', Custom: [{ Type: 'Password', Password_Title: 'k', Password: 'v' }] };
  const synology = await read(table(SYNOLOGY, ['A', '', '', '', JSON.stringify(others)]));
  expect(synology.entries[0].fields).toEqual([hidden('Card_CVV', '123'), hidden('k', 'v')]);
  const zoho = await read(table(ZOHO, ['A', '', 'Password:a:b\r\nRoom:7\r\n', 'PIN:1', 'P', 'Work']));
  expect(zoho.entries).toMatchObject([
    { password: 'a:b', folder: ['Work'], fields: [shown('Room', '7'), hidden('PIN', '1')] },
  ]);
  expect(zoho.csv.sample.join()).not.toContain('a:b');
});

test("Password Safe's text has its group in its title, and notes that are quoted loosely", async () => {
  const rows = ['Work.a\\.test.b»test\tp\t10302\t"a "b"»c\td"', 'Work."c.test"\tq\t00000\t"e\r\nf"'];
  const result = await read(['Group/Title\tPassword\tHistory\tNotes', ...rows].join('\r\n'));
  expect(result.entries).toMatchObject([
    { name: 'b.test', folder: ['Work', 'a.test'], note: 'a "b"\nc\td' },
    { name: 'c.test', folder: ['Work'], note: 'e\nf' },
  ]);
  expect(problems(result)).toEqual(['b.test leftOutHistory 2']);
});

test("Chrome's login table is read, unless its passwords are still encrypted", async () => {
  const fileWith = (password) => table(CHROME_TABLE, [URL, 'user', 'ann', 'pass', password, '0']);
  expect((await read(fileWith('v10p'))).entries).toMatchObject([{ username: 'ann', password: 'v10p', fields: [] }]);
  for (const file of [
    fileWith('v10\x01a'),
    fileWith(`763130${'ab'.repeat(16)}`),
    Buffer.from(fileWith('v10\xff'), 'latin1'),
  ])
    await expect(read(file)).rejects.toThrow('fileBrowserEncrypted');
});

test('an e-mail address stands in for a username, and an app for a name', async () => {
  const proton = 'type,name,url,email,username,password,note,totp,createTime\nlogin,A,,ann@example.test,,,,,1';
  expect((await read(proton)).entries).toMatchObject([{ username: 'ann@example.test', fields: [] }]);
  const android = 'name,url,username,password\n,android://AAAA==@test.example.app/,ann,p';
  expect((await read(android)).entries).toMatchObject([{ name: 'test.example.app' }]);
});
