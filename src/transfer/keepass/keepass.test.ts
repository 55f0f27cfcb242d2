import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { writeKdbx } from '..';
import { anyEntry, hidden, KEY, problems, read, shown } from '../testing/entries';
import { loadKdbxweb } from './library';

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
      'A leftOutPasskey',
      'A leftOutHistory 1',
      'A leftOutTotp',
      'A leftOutReference',
      'B leftOutTrashed',
    ]);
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
