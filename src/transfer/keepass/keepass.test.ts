import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { writeKdbx } from '..';
import { anyEntry, hidden, KEY, problems, read, shown } from '../testing/entries';
import { loadKdbxweb } from './library';
import { readKeePassXml } from './xml';

const {
  BinaryStream,
  Consts,
  Credentials,
  Int64,
  Kdbx,
  KdbxContext,
  KdbxHeader,
  KdbxUuid,
  ProtectedValue,
  VarDictionary,
} = await loadKdbxweb();

const entry = (strings, more = '') =>
  `<Entry>${Object.entries(strings)
    .map(([key, value]) => `<String><Key>${key}</Key><Value>${value}</Value></String>`)
    .join('')}${more}</Entry>`;
const xml = (content) =>
  `<KeePassFile><Meta><RecycleBinUUID>bin</RecycleBinUUID></Meta><Root><Group><Name>Root</Name>${content}</Group></Root></KeePassFile>`;

async function kdbx({ version = 4, password = 'pw', keyFile = null, prepare = (_database) => {} } = {}) {
  const database = Kdbx.create(
    new Credentials(password === null ? null : ProtectedValue.fromString(password), keyFile?.slice()),
    'Sample',
  );
  database.setVersion(version);
  if (version === 3) database.header.keyEncryptionRounds = 10;
  const { fields } = database.createEntry(database.getDefaultGroup());
  fields.set('Password', ProtectedValue.fromString(' é ')).set('Notes', 'a\tb');
  await prepare(database);
  return new Uint8Array(await database.save());
}

/** Rewrites a version 4 header and its hash, which needs no key. */
async function withHeader(file, change) {
  const header = KdbxHeader.read(new BinaryStream(file.slice().buffer), new KdbxContext({ kdbx: new Kdbx() }));
  change(header);
  const stream = new BinaryStream();
  header.write(stream);
  const bytes = new Uint8Array(stream.getWrittenBytes());
  return Buffer.concat([bytes, new Uint8Array(await crypto.subtle.digest('SHA-256', bytes)), new Uint8Array(64)]);
}

describe('XML', () => {
  test.each([
    [{ otp: `otpauth://totp/x?secret=${KEY}` }, `x?secret=${KEY}`],
    [{ otp: `key=${KEY}&amp;step=60&amp;size=8` }, `A?secret=${KEY}&period=60&digits=8`],
    [{ 'TOTP Seed': 'JBSW Y3DP', 'TOTP Settings': '30;6' }, 'A?secret=JBSWY3DP&period=30&digits=6'],
    [{ 'TimeOtp-Secret-Base32': KEY, 'TimeOtp-Algorithm': 'HMAC-SHA-256' }, `A?secret=${KEY}&algorithm=SHA256`],
    [{ 'TimeOtp-Secret-Hex': '48656c6c6f' }, 'A?secret=JBSWY3DP'],
    [{ 'TimeOtp-Secret-Base64': 'SGVsbG8=' }, 'A?secret=JBSWY3DP'],
    [{ 'TimeOtp-Secret': 'Hello' }, 'A?secret=JBSWY3DP'],
  ])('the one-time code in %j', async (strings, url) => {
    const { entries } = await read(xml(entry({ Title: 'A', ...strings })));
    expect(entries).toMatchObject([{ otpauth: `otpauth://totp/${url}`, fields: [] }]);
  });

  test('addresses, tags, expiry and references carry over', async () => {
    const more =
      '<UUID>AAAAAAAAAAAAAAAAAAAA/w==</UUID><Tags>a;Favorite</Tags><Times><Expires>True</Expires><ExpiryTime>2030-01-02T03:04:05Z</ExpiryTime></Times>';
    const original = entry({ KP2A_URL_10: 'c', KP2A_URL_2: 'b', URL: 'a', Password: ' p\t', Room: '1' }, more);
    const { entries } = await read(xml(original + entry({ Password: `{REF:P@I:${'0'.repeat(30)}FF}` })));
    expect(entries).toMatchObject([
      {
        uris: ['a', 'b', 'c'],
        favourite: true,
        expires: '2030-01-02T03:04:05.000Z',
        fields: [shown('Room', '1'), shown('Tags', 'a')],
      },
      { password: ' p\t' },
    ]);
  });

  test('what cannot carry over is listed', async () => {
    const strings = {
      Title: 'A',
      Password: '{REF:P@T:B}',
      KPEX_PASSKEY_USERNAME: 'u',
      'TOTP Seed': KEY,
      'TOTP Settings': '30;S',
    };
    const rich = entry(strings, `<Binary><Key>a.png</Key></Binary><History>${entry({})}</History>`);
    const result = await read(xml(`${rich}<Group><UUID>bin</UUID><Group>${entry({ Title: 'B' })}</Group></Group>`));
    expect(result.entries).toMatchObject([{ otpauth: '', fields: [hidden('TOTP', expect.stringContaining(KEY))] }]);
    expect(problems(result)).toEqual([
      'A leftOutAttachment a.png',
      'A leftOutDamagedPasskey',
      'A leftOutHistory 1',
      'A leftOutTotp',
      'A leftOutReference',
      'B leftOutTrashed',
    ]);
  });

  describe('references', () => {
    const id = (number) => number.toString(16).padStart(32, '0');
    const to = (field, number) => `{REF:${field}@I:${id(number)}}`;
    const numbered = (...entries) =>
      xml(
        entries
          .map((strings, at) => entry(strings, `<UUID>${Buffer.from(id(at), 'hex').toString('base64')}</UUID>`))
          .join(''),
      );

    test('are followed through chains, inside text, and by a title', async () => {
      const result = await read(
        numbered(
          { Password: to('P', 1), UserName: `CORP\\${to('U', 2)}`, URL: 'https://{ref:u@t:Master}.test' },
          { Password: to('P', 2) },
          { Title: 'Master', UserName: 'ann', Password: '$&amp;' },
        ),
      );
      expect(result.entries[0]).toMatchObject({ password: '$&', username: 'CORP\\ann', uris: ['https://ann.test'] });
      expect(result.leftOut).toEqual([]);
    });

    test.each([
      ['circular', [{ Password: to('P', 1) }, { Password: to('P', 0) }]],
      ['ambiguous', [{ Password: '{REF:P@T:B}' }, { Title: 'B' }, { Title: 'B' }]],
      ['too long', [{ Password: to('P', 1).repeat(200) }, { Password: 'x'.repeat(1000) }]],
      ['endless', Array.from({ length: 11 }, (_, at) => ({ Password: at < 10 ? to('P', at + 1).repeat(20) : '' }))],
    ])('stay as written, and are named, when %s', async (_, entries) => {
      const result = await read(numbered(...entries));
      expect(result.entries[0].password).toBe(entries[0].Password);
      expect(result.leftOut[0].problem.code).toBe('leftOutReference');
    });
  });

  test('endless nesting and entities are refused', async () => {
    await expect(read(xml('<Group>'.repeat(102) + '</Group>'.repeat(102)))).rejects.toThrow('fileTooDeep');
    await expect(read(`<!DOCTYPE x [<!ENTITY a "b">]>${xml(entry({ Title: '&a;' }))}`)).rejects.toThrow('fileDamaged');
  });
});

describe('KDBX', () => {
  const expected = { entries: [{ password: ' é ', note: 'a\tb' }] };

  test.each([3, 4])('version %i opens with its password alone', async (version) => {
    const file = await kdbx({ version });
    expect(await read(file, { password: 'pw' })).toMatchObject(expected);
    await expect(read(file)).rejects.toThrow('filePasswordNeeded');
    await expect(read(file, { password: 'other' })).rejects.toThrow('filePasswordWrong');
    await expect(read(file.slice(0, 90), { password: 'pw' })).rejects.toThrow('fileDamaged');
  });

  test.each(['pw', '', null])('a key file opens it, with the password %j', async (password) => {
    const keyFile = new Uint8Array(32).fill(7);
    expect(await read(await kdbx({ password, keyFile }), { password: password ?? undefined, keyFile })).toMatchObject(
      expected,
    );
  });

  test('ChaCha20 without compression opens', async () => {
    const prepare = ({ header }) =>
      Object.assign(header, { dataCipherUuid: new KdbxUuid(Consts.CipherId.ChaCha20), compression: 0 });
    expect(await read(await kdbx({ prepare }), { password: 'pw' })).toMatchObject(expected);
  });

  test.each([
    ['M', 2 ** 30 + 1024],
    ['I', 2 ** 30],
    ['R', 2 ** 40],
  ])('a huge key derivation (%s) is refused', async (name, value) => {
    const file = await withHeader(await kdbx(), (header) =>
      header.kdfParameters.set(name, VarDictionary.ValueType.UInt64, Int64.from(value)),
    );
    await expect(read(file, { password: 'pw' })).rejects.toThrow('fileTooCostly');
  });

  test('a changed header of version 3 is damage, not other passwords', async () => {
    const sample = readFileSync(new URL('fixtures/kdbx3-damaged-header.kdbx', import.meta.url));
    await expect(read(sample, { password: 'sample' })).rejects.toThrow('fileDamaged');
    // Only the header's hash can show a change to the minor version.
    await expect(read((await kdbx({ version: 3 })).with(8, 0), { password: 'pw' })).rejects.toThrow('fileDamaged');
  });

  test('without a header hash, a wrong key stream shows as text that is not UTF-8', () => {
    const source = xml('<Entry><String><Key>Password</Key><Value Protected="True">AAAA</Value></String></Entry>');
    const nextPad = (length) => new Uint8Array(length).fill(0xff);
    expect(() => readKeePassXml(source, { headerHash: 'unstated', nextPad })).toThrow();
  });

  test('protected attachments and earlier versions take their turn of the key stream', async () => {
    const prepare = async (database) => {
      const [first] = database.getDefaultGroup().entries;
      first.binaries.set(
        'a.bin',
        await database.createBinary(ProtectedValue.fromBinary(Uint8Array.of(0xff, 1).buffer)),
      );
      first.pushHistory();
      database.createEntry(database.getDefaultGroup()).fields.set('Password', ProtectedValue.fromString('next'));
    };
    const { entries } = await read(await kdbx({ version: 3, prepare }), { password: 'pw' });
    expect(entries).toMatchObject([{ password: ' é ' }, { password: 'next' }]);
  });

  test.each([2, 5])('version %i is named, and not called damaged', async (major) => {
    const file = (await kdbx({ version: 3 })).with(10, major);
    await expect(read(file)).rejects.toMatchObject({ code: 'fileKdbxVersion', details: [`${major}.1`] });
  });

  test('an export as version 3.1 needs no Argon2, and gives back every field', async () => {
    const entries = fc.sample(anyEntry, 20).map((sample) => ({ ...sample, folder: ['Work'] }));
    const file = await writeKdbx(entries, 'pw', 3);
    const header = KdbxHeader.read(new BinaryStream(file.buffer), new KdbxContext({ kdbx: new Kdbx() }));
    expect(header).toMatchObject({ versionMajor: 3, versionMinor: 1, keyEncryptionRounds: 20_000_000 });
    expect((await read(file, { password: 'pw' })).entries).toEqual(entries);
  });

  test('another cipher is named as unsupported', async () => {
    const file = await withHeader(await kdbx(), (header) => (header.dataCipherUuid = KdbxUuid.random()));
    await expect(read(file, { password: 'pw' })).rejects.toThrow('fileKeePassUnsupported');
  });

  test('an export uses Argon2id at 64 MiB, and gives back every field', async () => {
    const entries = fc.sample(anyEntry, 300);
    const file = await writeKdbx(entries, 'pw');
    const { versionMajor, kdfParameters } = KdbxHeader.read(
      new BinaryStream(file.buffer),
      new KdbxContext({ kdbx: new Kdbx() }),
    );
    const kdf = Buffer.from(kdfParameters.get('$UUID')).toString('base64');
    expect([versionMajor, kdf, Number(kdfParameters.get('M'))]).toEqual([4, Consts.KdfId.Argon2id, 64 * 2 ** 20]);

    const byFolder = (list) =>
      list.toSorted((a, b) =>
        JSON.stringify(a.folder) < JSON.stringify(b.folder)
          ? -1
          : +(JSON.stringify(a.folder) > JSON.stringify(b.folder)),
      );
    expect(byFolder((await read(file, { password: 'pw' })).entries)).toEqual(byFolder(entries));
    await expect(writeKdbx(entries, '')).rejects.toThrow('exportPasswordNeeded');
  });
});
