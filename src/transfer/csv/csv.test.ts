import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { ENCODINGS, writeCsv } from '..';
import { emptyEntry } from '../entry';
import { anyEntry, awkwardText, hidden, KEY, problems, read, shown } from '../testing/entries';

const HEADER = 'name,url,username,password';

describe('products', () => {
  test.each([
    [
      'Bitwarden',
      `collections,favorite,type,name,notes,fields,reprompt,login_uri,login_username,login_password,login_totp
A/B,1,login,Site,,"pin: 1\nmemo: two\nlines",0,"https://a.test/?x=1,2,https://b.test",u,p,${KEY}`,
      {
        folder: ['A', 'B'],
        favourite: true,
        uris: ['https://a.test/?x=1,2', 'https://b.test'],
        otpauth: `otpauth://totp/Site?secret=${KEY}`,
        fields: [hidden('pin', '1'), shown('memo', 'two\nlines')],
      },
    ],
    [
      'LastPass',
      `url,username,password,totp,extra,name,grouping,fav
http://group,,,,,,A,0
http://sn,,,,"NoteType:Credit Card\nNumber:4111\nNotes:one\ntwo",Card,A\\B,0`,
      {
        name: 'Card',
        uris: [],
        folder: ['A', 'B'],
        note: 'one\ntwo',
        fields: [shown('NoteType', 'Credit Card'), hidden('Number', '4111')],
      },
    ],
    [
      'Proton Pass',
      'type,name,url,email,username,password,note,totp,createTime,modifyTime,vault\nlogin,Site,"https://a.test, https://b.test",a@example.test,,p,n,,1,2,Home',
      {
        username: 'a@example.test',
        uris: ['https://a.test', 'https://b.test'],
        folder: ['Home'],
        note: 'n',
        fields: [],
      },
    ],
    [
      'Proton Pass',
      'type,name,url,username,password,note,totp,createTime\ncreditCard,Card,,,,"{""number"":""4111"",""note"":""n""}",,1',
      { note: 'n', fields: [hidden('number', '4111')] },
    ],
    [
      'NordPass',
      `name,url,additional_urls,username,password,cardnumber,cvc,folder,type,custom_fields
A,,,,,,,,folder,
Site,a.test,"[""b.test""]",u,p,,,A,password,"[{""type"":""hidden"",""label"":""k"",""value"":""v""}]"`,
      { uris: ['a.test', 'b.test'], folder: ['A'], fields: [hidden('k', 'v')] },
    ],
    [
      'Dashlane',
      'username,username2,username3,title,password,note,url,category,otpSecret\nu,v,,Site,p,,,A,',
      { folder: ['A'], fields: [shown('username2', 'v')] },
    ],
    [
      'Firefox',
      'url,username,password,httpRealm,formActionOrigin,guid\nhttps://a.test,u,p,,https://a.test,{1}',
      { name: 'https://a.test', fields: [] },
    ],
    [
      '1Password',
      'Title,Url,Username,Password,OTPAuth,Favorite,Archived,Tags,Notes\nSite,,u,p,,true,false,t,',
      { favourite: true, fields: [shown('Tags', 't')] },
    ],
    [
      '1Password',
      '"Notes","Password","Title","Type","URL","Username",\n,p,Site,Login,,u,',
      { name: 'Site', folder: [] },
    ],
    ['1Password', 'Title,Username,Url,Password,Notes,Type\nSite,u,,p,,A/B', { folder: ['A', 'B'] }],
    [
      'KeePass',
      '"Account","Login Name","Password","Web Site","Comments"\n"Site","u","a\\"b\\\\","",""',
      { password: 'a"b\\' },
    ],
    [
      'KeePass',
      '"Account","Login Name","Password","Web Site","Comments"\n"Site","u","a\\b\\\\","",""',
      { password: 'a\\b\\\\' },
    ],
    [
      'KeePass',
      'Group,Title,Username,Password,URL,Notes\nVault/A,Site,u,p,,\nVault/Recycle Bin,Old,u,p,,',
      { folder: ['A'] },
    ],
    ['KeePass', 'Title,Username,URL,Password,Notes,Group,TOTP\nSite,u,,p,,Vault/A,', { folder: ['Vault', 'A'] }],
    [
      'LogMeOnce',
      'name,url,note,group,username,password,extra\nSite,,n,A,u,p,x',
      { note: 'n', folder: ['A'], fields: [shown('extra', 'x')] },
    ],
    ['Chrome', `${HEADER}\nSite,,u,'=1`, { password: "'=1" }],
    [
      'CSV',
      'Titel;Benutzername;Kennwort;Raum\nSite;u;p;12',
      { name: 'Site', username: 'u', password: 'p', fields: [shown('Raum', '12')] },
    ],
  ])('%s (%#)', async (format, file, entry) => {
    expect(await read(file)).toMatchObject({ format, entries: [entry], csv: { guessed: format === 'CSV' } });
  });
});

describe('as people save it', () => {
  test('no separator, line end, title, case or encoding changes a password', async () => {
    const layout = fc.record({
      passwords: fc.array(awkwardText, { minLength: 1, maxLength: 4 }),
      delimiter: fc.constantFrom(',', ';', '\t', '|'),
      newline: fc.constantFrom('\n', '\r\n', '\r', '\n\n'),
      above: fc.constantFrom([], [['My passwords, 2026'], ['', '']], [['sep=;']]),
      header: fc.constantFrom(['name', 'url', 'username', 'password'], ['NAME', ' URL ', 'User Name', 'Password']),
      quotes: fc.boolean(),
      encoding: fc.constantFrom('utf8', 'utf16le'),
    });
    await fc.assert(
      fc.asyncProperty(layout, async ({ passwords, above, header, encoding, ...style }) => {
        const rows = passwords.map((password) => ['Site', 'a.test', 'u', password]);
        const file = Buffer.from(`\uFEFF${Papa.unparse([...above, header, ...rows], style)}`, encoding);
        expect((await read(file)).entries.map(({ password }) => password)).toEqual(passwords);
      }),
    );
  });

  test('mixed line ends, a repeated header, and a space after each comma', async () => {
    expect((await read(`${HEADER}\r\nA,,,a"b\n${HEADER}\rB,,,p`)).entries).toMatchObject([
      { password: 'a"b' },
      { password: 'p' },
    ]);
    expect((await read('name, url, password\nA,, "p, q"\nB,,p')).entries).toMatchObject([
      { password: 'p, q' },
      { password: 'p' },
    ]);
  });

  test('a Markdown fence is no row', async () => {
    expect((await read(`\`\`\`csv\r\n${HEADER}\r\nA,,,p\r\n\`\`\`\r\n`)).entries).toMatchObject([{ password: 'p' }]);
  });

  test('a code page is asked for', async () => {
    const file = Buffer.from(`${HEADER}\nA,,,\x80\xe9`, 'latin1');
    await expect(read(file)).rejects.toMatchObject({ code: 'encodingAmbiguous', details: ['2'] });
    expect((await read(file, { encoding: 'windows-1252' })).entries[0].password).toBe('€é');
    for (const encoding of ENCODINGS) expect(() => new TextDecoder(encoding)).not.toThrow();
  });

  test('a table without a header waits for its columns, and loses no row', async () => {
    const file = 'A;u;p\nB;v;q';
    expect(problems(await read(file))).toEqual([' csvNoHeader']);
    const { entries } = await read(file, { columns: ['name', 'ignore', 'password'] });
    expect(entries).toMatchObject([{ name: 'A', password: 'p', fields: [] }, { name: 'B' }]);
  });

  test('doubtful rows are kept and named', async () => {
    const result = await read(`${HEADER}\nA,,,p,q\nB,,,1.23457E+15`);
    expect(problems(result)).toEqual(['A csvRowTooLong', 'B csvSpreadsheetDamage']);
    expect(result.entries[0].fields).toEqual([shown('Column 5', 'q')]);
  });

  test('full rows above the header are counted', async () => {
    expect(problems(await read(`Title\nA,a.test,u,p\n${HEADER}\nB,,,p`))).toEqual([' csvAboveHeader 1']);
  });

  test('a broken quotation names its row', async () => {
    await expect(read(`${HEADER}\nA,,,p\nB,,,"p\nC,,,p`)).rejects.toMatchObject({ code: 'csvQuotes', details: ['3'] });
  });

  test('repeated __proto__ headers are plain fields', async () => {
    const { entries } = await read(`name,password${',__proto__'.repeat(900)},constructor\nA,p${',x'.repeat(901)}`);
    expect(entries[0].fields).toHaveLength(901);
    expect(Object.keys(Object.prototype)).toEqual([]);
    await expect(read(`name,password${',__proto__'.repeat(100_000)}`)).rejects.toThrow('csvTooWide');
  });
});

describe('our own CSV', () => {
  test.each(['=1+1', '+1', '-1', '@SUM(A1)', '\t=1', ' =1'])('%j stays text', (name) => {
    expect(Papa.parse(writeCsv([{ ...emptyEntry(), name }])).data[1][0]).toBe(`'${name}`);
  });

  test('has no formula, and gives back every field', async () => {
    await fc.assert(
      fc.asyncProperty(fc.array(anyEntry, { minLength: 1, maxLength: 3 }), async (entries) => {
        const file = writeCsv(entries);
        for (const cell of Papa.parse(file, { newline: '\r\n' }).data.flat()) expect(cell).not.toMatch(/^\s*[=+@-]/);
        expect((await read(file)).entries).toEqual(entries);
      }),
    );
  });
});
