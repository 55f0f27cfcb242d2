import { encode } from '@msgpack/msgpack';
import fc from 'fast-check';
import { spawnSync } from 'node:child_process';
import { createPrivateKey, randomBytes } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { countPasskeys, writeCsv, writeKdbx } from '..';
import { passkeysIn } from '../../passkeys/fields';
import { keePassXcFields, samplePasskey } from '../../passkeys/testing/samples';
import { emptyEntry } from '../entry';
import { problems, read, shown } from '../testing/entries';
import { passkeyField } from './found';

const hmac = { withUv: randomBytes(32).toString('base64url'), withoutUv: randomBytes(32).toString('base64url') };
const sample = samplePasskey('ec', { displayName: 'Ada Ü' });
const { passkey } = sample;
const [ed25519, rsa] = [samplePasskey('ed25519', { backupEligible: false }), samplePasskey('rsa', { backedUp: false })];

const passkeysOf = ({ entries }) => entries.flatMap(({ fields }) => passkeysIn(fields).map((found) => found.passkey));
const bytes = (base64url) => [...Buffer.from(base64url, 'base64url')];

const bitwarden = (changes) => ({
  encrypted: false,
  items: [
    {
      type: 1,
      name: 'Shop',
      login: {
        fido2Credentials: [
          {
            credentialId: `b64.${passkey.credentialId}`,
            keyValue: passkey.privateKey,
            rpId: 'shop.test',
            userHandle: passkey.userHandle,
            userName: 'ada',
            userDisplayName: 'Ada Ü',
            counter: '0',
            ...changes,
          },
        ],
      },
    },
  ],
});

const cxf = (changes) => ({
  exporterRpId: 'exporter.test',
  accounts: [
    {
      items: [
        {
          title: 'Shop',
          credentials: [{ ...passkey, type: 'passkey', key: passkey.privateKey, userDisplayName: 'Ada Ü', ...changes }],
        },
      ],
    },
  ],
});

function protonContent(changes, numbers = {}) {
  const { x, y, d } = { ...sample.privateKey.export({ format: 'jwk' }), ...numbers };
  const par = [x, y, d].map((number, at) => [
    { t: 'int', c: -2 - at },
    { t: 'bytes', c: bytes(number) },
  ]);
  const inner = { key: { par }, cid: bytes(passkey.credentialId), rid: 'shop.test', uhd: bytes(passkey.userHandle) };
  return Buffer.from(encode({ c: [...encode({ ...inner, cnt: null, ...changes })], v: 1 })).toString('base64');
}

function proton(content) {
  const passkeys = [{ content, userName: 'ada', userDisplayName: 'Ada Ü' }];
  return { vaults: { one: { items: [{ data: { metadata: { name: 'Shop' }, content: { passkeys } } }] } } };
}

const keePassXml = (fields) =>
  `<KeePassFile><Root><Group><Entry><Tags>Passkey</Tags>${[{ label: 'Title', value: 'Shop' }, ...fields]
    .map(({ label, value }) => `<String><Key>${label}</Key><Value>${value}</Value></String>`)
    .join('')}</Entry></Group></Root></KeePassFile>`;

const passkeyFile = (changes) => ({
  relyingParty: 'shop.test',
  url: 'https://www.shop.test/account',
  username: 'ada',
  credentialId: ed25519.passkey.credentialId,
  userHandle: ed25519.passkey.userHandle,
  privateKey: ed25519.privateKey.export({ type: 'pkcs8', format: 'pem' }),
  ...changes,
});

describe('import', () => {
  test.each([
    ['Bitwarden', bitwarden(), passkey, []],
    [
      'Bitwarden, by UUID and with a counter',
      bitwarden({ credentialId: '00112233-4455-6677-8899-aabbccddeeff', counter: '7' }),
      { ...passkey, credentialId: 'ABEiM0RVZneImaq7zN3u_w' },
      ['Shop passkeyHasCounted'],
    ],
    ['Proton Pass', proton(protonContent()), passkey, []],
    [
      'Proton Pass, with PRF and a counter',
      proton(
        protonContent({
          cnt: 2,
          ext: { hmac_secret: { cred_with_uv: bytes(hmac.withUv), cred_without_uv: bytes(hmac.withoutUv) } },
        }),
      ),
      { ...passkey, hmac },
      ['Shop passkeyHasCounted'],
    ],
    [
      'CXF, with PRF and a blob',
      cxf({
        fido2Extensions: {
          hmacCredentials: { algorithm: 'hmac-sha256', credWithUV: hmac.withUv, credWithoutUV: hmac.withoutUv },
          largeBlob: { data: 'AA' },
        },
      }),
      { ...passkey, hmac },
      ['Shop leftOutPasskeyData'],
    ],
    ['KeePassXC, RSA', keePassXml(keePassXcFields(rsa, { FLAG_BE: '1', FLAG_BS: '0' })), rsa.passkey, []],
    ['KeePassXC, before its flags', keePassXml(keePassXcFields(ed25519)), ed25519.passkey, ['Shop passkeyFlagAssumed']],
    ['a .passkey file', passkeyFile(), ed25519.passkey, ['shop.test passkeyFlagAssumed']],
  ])('%s', async (_, file, expected, warnings) => {
    const result = await read(file);
    expect(passkeysOf(result)).toEqual([expected]);
    expect(result.entries.map((entry) => [entry.fields.length, countPasskeys(entry)])).toEqual([[1, 1]]);
    expect(problems(result)).toEqual(warnings);
  });

  test('a passkey on its own gives its login a username and an address', async () => {
    expect((await read(cxf())).entries).toMatchObject([{ username: 'ada', uris: ['https://shop.test'] }]);
    expect((await read(passkeyFile())).entries).toMatchObject([{ uris: ['https://www.shop.test/account'] }]);
  });

  test.each([
    ['a key that is cut short', bitwarden({ keyValue: passkey.privateKey.slice(0, 80) })],
    ['an id of no known form', bitwarden({ credentialId: 'abcd' })],
    ['no site', cxf({ rpId: undefined })],
    ['a point that is off the curve', proton(protonContent({}, { y: hmac.withUv }))],
    ['a list that claims four billion members', proton(Buffer.from('ddffffffff', 'hex').toString('base64'))],
    ['no key', passkeyFile({ privateKey: '' })],
  ])('one with %s is named, and nothing of it is kept', async (_, file) => {
    const result = await read(file);
    expect(result.entries.flatMap(({ fields }) => fields)).toEqual([]);
    expect(result.leftOut.map(({ problem }) => problem.code)).toEqual(['leftOutDamagedPasskey']);
  });

  test('whatever a member holds, the passkey is either kept or named', async () => {
    const whole = Buffer.from(protonContent(), 'base64');
    const change = (...members) => fc.dictionary(fc.constantFrom(...members), fc.jsonValue({ maxDepth: 2 }));
    const files = fc.oneof(
      change('credentialId', 'keyValue', 'rpId', 'userHandle', 'userName', 'counter').map(bitwarden),
      change('credentialId', 'key', 'rpId', 'userHandle', 'username', 'fido2Extensions').map(cxf),
      change('credentialId', 'privateKey', 'relyingParty', 'url', 'userHandle').map(passkeyFile),
      change('key', 'cid', 'rid', 'uhd', 'cnt', 'ext').map((changes) => proton(protonContent(changes))),
      fc
        .tuple(fc.nat(whole.length - 1), fc.nat(255))
        .map(([at, byte]) => proton(Buffer.from(whole.with(at, byte)).toString('base64'))),
    );
    await fc.assert(
      fc.asyncProperty(files, async (file) => {
        const result = await read(file);
        const named = result.leftOut.filter(({ problem }) => problem.code === 'leftOutDamagedPasskey');
        expect(passkeysOf(result).length + named.length).toBe(1);
      }),
      { numRuns: 300 },
    );
  });
});

describe('export', () => {
  const withPrf = { ...passkey, hmac };
  const entry = (name, fields) => ({ ...emptyEntry(), name, username: 'ada', uris: ['https://shop.test'], fields });
  const entries = [
    entry('Own', [shown('Room', '1'), passkeyField(withPrf), passkeyField(rsa.passkey)]),
    entry(
      'Spread',
      keePassXcFields(ed25519).map(({ label, value }) => shown(label, value)),
    ),
  ];
  const all = [withPrf, rsa.passkey, ed25519.passkey];
  let written;
  const kdbx = () => (written ??= writeKdbx(entries, 'pw'));

  test('KDBX gives each back, a second one in an entry of its own', async () => {
    const result = await read(await kdbx(), { password: 'pw' });
    expect(result.entries.map(({ name, fields }) => `${name} ${fields.length}`)).toEqual([
      'Own 2',
      'Own 1',
      'Spread 1',
    ]);
    expect(passkeysOf(result)).toEqual(all);
    expect(problems(result)).toEqual([]);
  });

  test('CSV gives each back', async () => {
    expect((await read(writeCsv(entries))).entries).toEqual(entries);
  });

  test('PRF keys stay with their own passkey when KeePassXC replaces it', async () => {
    const rest = JSON.stringify({ credentialId: passkey.credentialId, hmac });
    const file = keePassXml(keePassXcFields(ed25519, { LATCHKEY: rest }));
    expect(passkeysOf(await read(file))).toEqual([ed25519.passkey]);
  });

  test.skipIf(spawnSync('keepassxc-cli', ['--version']).error)(
    'KeePassXC finds its strings, and keeps them',
    async () => {
      const folder = mkdtempSync(join(tmpdir(), 'latchkey-'));
      onTestFinished(() => rmSync(folder, { recursive: true }));
      const file = join(folder, 'export.kdbx');
      writeFileSync(file, await kdbx());
      const run = (command, ...rest) =>
        spawnSync('keepassxc-cli', [command, '-q', file, ...rest], { input: 'pw\n', encoding: 'utf8' }).stdout;
      const names = [
        'RELYING_PARTY',
        'USERNAME',
        'CREDENTIAL_ID',
        'USER_HANDLE',
        'FLAG_BE',
        'FLAG_BS',
        'PRIVATE_KEY_PEM',
      ];
      const lines = run('show', 'Spread', '-s', ...names.flatMap((name) => ['-a', `KPEX_PASSKEY_${name}`])).split('\n');
      const { credentialId, userHandle } = ed25519.passkey;
      expect(lines.slice(0, 6)).toEqual(['shop.test', 'ada', credentialId, userHandle, '0', '0']);
      expect(createPrivateKey(lines.slice(6).join('\n')).equals(ed25519.privateKey)).toBe(true);
      run('mkdir', 'Added');
      expect(readFileSync(file).equals(await kdbx())).toBe(false);
      expect(passkeysOf(await read(readFileSync(file), { password: 'pw' }))).toEqual(all);
    },
  );
});
