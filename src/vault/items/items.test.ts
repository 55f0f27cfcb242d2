import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { EMPTY_CONTENT } from './content';
import { decodeItem, decodeMetadata } from './decode';
import { encodeMetadata, encodeSecret, NO_ORIGINAL } from './encode';
import { fromEntry } from './entries';
import { codeAt, parseTotp, totpLink } from './totp';
import { checkContent } from './validate';

const text = fc.string({ unit: 'grapheme' });
const totp = fc.record({
  secret_key: fc.stringMatching(/^[A-Z2-7]{8,40}$/),
  period: fc.integer({ min: 1, max: 300 }),
  digits: fc.constantFrom(6, 7, 8),
  algorithm: fc.constantFrom('SHA1', 'SHA256', 'SHA512'),
});
const described = { name: 'Sample', username: '', uris: [], description: '', original: {} };
const read = (type, metadata, secret) => decodeItem(type, decodeMetadata(metadata), secret, null);

describe('the two halves of an item', () => {
  test('give back what was written', () => {
    const field = fc.record({ id: fc.uuid(), type: fc.constant('text'), label: text, value: text });
    const content = fc.record({
      name: text,
      username: text,
      uris: fc.array(fc.webUrl()),
      description: text,
      password: text,
      note: text,
      totp,
      fields: fc.array(field),
    });
    const type = 'v5-default-with-totp';
    fc.assert(
      fc.property(content, (parts) => {
        const written = { ...EMPTY_CONTENT, ...parts };
        expect(
          read(type, encodeMetadata(type, written, NO_ORIGINAL), encodeSecret(type, written, NO_ORIGINAL)).content,
        ).toEqual(written);
      }),
    );
  });

  test('keep unknown members, and each label and value in its own half', () => {
    const metadata = {
      object_type: 'PASSBOLT_RESOURCE_METADATA',
      name: 'a',
      uris: [null],
      icon: null,
      custom_fields: [
        { id: '1', type: 'text' },
        { id: '2', type: 'text', metadata_key: 'k', metadata_value: 'v', future: 1 },
      ],
    };
    const secret = {
      password: null,
      future: 2,
      custom_fields: [
        { id: '1', type: 'text', secret_key: 'hidden', secret_value: 'x' },
        { id: '2', type: 'text' },
      ],
    };
    const { content, original } = read('v5-default', JSON.stringify(metadata), JSON.stringify(secret));
    expect(JSON.parse(encodeMetadata('v5-default', content, original))).toMatchObject({
      icon: null,
      uris: [],
      custom_fields: metadata.custom_fields,
    });
    expect(encodeMetadata('v5-default', content, original)).not.toContain('hidden');
    expect(JSON.parse(encodeSecret('v5-default', content, original))).toMatchObject({
      future: 2,
      custom_fields: secret.custom_fields,
    });
  });

  test.each([
    ['password-string', '{"password":"x","description":"a note"}'],
    ['v5-default', 'bare'],
    ['v5-default', '{"password":7}'],
    ['v5-default-with-totp', '{"password":"x"}'],
    ['v5-pin-code', '{"password":"x"}'],
  ])('a %s secret cannot be %s', (type, plaintext) => {
    expect(() => decodeItem(type, described, plaintext, null)).toThrow('secretMismatch');
  });

  test('a password that is some other JSON, or sits beside a mistyped code key, still opens', () => {
    const json = '{"user":"a","password":"b"}';
    expect(decodeItem('password-string', described, json, null).content.password).toBe(json);
    const { content } = decodeItem(
      'v5-default-with-totp',
      described,
      '{"password":"x","totp":{"secret_key":"0189","digits":"6"}}',
      null,
    );
    expect(content.password).toBe('x');
    expect(() => codeAt(content.totp, new Date())).toThrow('badTotp');
  });

  test('a secret cannot pass for metadata, and no JSON crashes the reader', () => {
    fc.assert(
      fc.property(
        fc.dictionary(fc.constantFrom('name', 'uris', 'password'), fc.jsonValue()),
        (json) => void expect(() => decodeMetadata(JSON.stringify(json))).toThrow('badMetadata'),
      ),
    );
  });

  test('are held to the official client’s limits', () => {
    const content = {
      ...EMPTY_CONTENT,
      name: 'x'.repeat(256),
      uris: ['a', 'b'],
      note: 'x'.repeat(10_001),
      fields: [{ type: 'number', label: '', value: 'x' }],
    };
    expect(Object.keys(checkContent('password-and-description', content))).toEqual(['name', 'uris', 'note', 'fields']);
    expect(Object.keys(checkContent('v5-default', content))).toEqual(['name', 'fields']);
  });
});

describe('one-time codes', () => {
  test('agree with RFC 6238', () => {
    expect(
      codeAt(parseTotp('otpauth://totp/x?secret=gezdgnbvgy3tqojqgezdgnbvgy3tqojq&digits=8'), new Date(59_000)),
    ).toBe('94287082');
  });

  test.each([
    ['otpauth://totp/x?secret=JBSWY3DP&amp;digits=8', 8],
    ['otpauth://totp/x?secret=JBSWY3DP&digits=7#fragment', 7],
    ['otpauth://totp/x?secret=JBSWY3DP&digits=&period=', 6],
    ['otpauth://totp/Who?:me?digits=8&secret=JBSWY3DP', 8],
  ])('%s is read', (typed, digits) => {
    expect(parseTotp(typed)).toEqual({ secret_key: 'JBSWY3DP', digits, period: 30, algorithm: 'SHA1' });
  });

  test('a code is not taken for a key', () => {
    expect(() => parseTotp('234 567')).toThrow('totpIsCode');
  });

  test('survive a link, whatever its label', () => {
    fc.assert(
      fc.property(totp, text, (settings, label) => void expect(parseTotp(totpLink(settings, label))).toEqual(settings)),
    );
  });

  test.each([
    '0189!',
    'otpauth://hotp/x?secret=JBSWY3DP&counter=1',
    'otpauth://totp/x?secret=JBSWY3DP&digits=5',
    'otpauth://totp/x?secret=JBSWY3DP&encoder=steam',
    'otpauth://totp/x',
    'otpauth://totp/x?secret=JBSWY3DP&issuer=Steam',
    'otpauth://totp/Steam:me?secret=JBSWY3DP',
  ])('%s is refused', (typed) => {
    expect(() => parseTotp(typed)).toThrow('badTotp');
  });
});

test('an imported entry keeps its password as it is, and loses no other text, on a v5 or a v4 server', () => {
  const maybe = fc.oneof(fc.constant(''), fc.stringMatching(/^\w{3,8}$/), fc.constant('long '.repeat(60)));
  const entry = fc.record({
    name: maybe,
    username: maybe,
    password: text,
    uris: fc.array(fc.webUrl(), { maxLength: 3 }),
    note: maybe,
    description: maybe,
    otpauth: fc.constantFrom('', 'otpauth://totp/x?secret=JBSWY3DP', 'steam://JBSWY3DP'),
    pin: fc.constantFrom('', '0042', 'abc'),
    fields: fc.array(fc.record({ label: maybe, value: maybe, hidden: fc.boolean() }), { maxLength: 2 }),
    expires: fc.constant(null),
  });
  const v5 = Object.entries({
    login: 'v5-default',
    totp: 'v5-totp-standalone',
    note: 'v5-note',
    fields: 'v5-custom-fields',
    pin: 'v5-pin-code',
  });
  const v4 = Object.entries({ login: 'password-and-description', totp: 'totp' });
  fc.assert(
    fc.property(entry, fc.constantFrom(v5, v4), (given, types) => {
      const { type, content } = fromEntry(
        given,
        types.map(([kind, slug]) => ({ kind, type: slug })),
      );
      expect(checkContent(type, content)).toEqual({});
      expect(content.password).toBe(given.password);
      const stored =
        encodeMetadata(type, content, NO_ORIGINAL) + encodeSecret(type, content, NO_ORIGINAL) + content.uris;
      const texts = [
        given.name.trim(),
        given.username,
        given.note,
        given.description,
        given.pin,
        given.otpauth.slice(-8),
        ...given.uris,
        ...given.fields.map(({ value }) => value),
      ];
      for (const value of texts) expect(stored).toContain(value);
    }),
    { numRuns: 400 },
  );
});

test('a note that is too long is cut and reported, and its password still arrives', () => {
  const entry = { ...EMPTY_CONTENT, name: 'Long', password: 'kept', otpauth: '', note: 'x'.repeat(10_001) };
  const { content, problem } = fromEntry(entry, [{ kind: 'login', type: 'password-and-description' }]);
  expect([content.password, content.note.length, problem.code]).toEqual(['kept', 10_000, 'noteShortened']);
});
