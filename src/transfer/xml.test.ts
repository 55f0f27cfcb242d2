import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hidden, KEY, problems, read, shown } from './testing/entries';

const passwordSafe = (content) => `<?xml version="1.0"?><passwordsafe delimiter="^">${content}</passwordsafe>`;

test('markup inside text, comments and attributes never ends an entry', async () => {
  const pieces = ['</entry>', '<entry>', '<!--', '-->', '<![CDATA[', ']]>', '&', '"', '>', ' ', '😀'];
  const escaped = (text) => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  const cdata = (text) => `<![CDATA[${text.replaceAll(']]>', ']]]]><![CDATA[>')}]]>`;
  const passwords = fc.array(fc.string({ unit: fc.constantFrom(...pieces) }), { minLength: 1, maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(passwords, fc.constantFrom(escaped, cdata), async (passwords, write) => {
      const entries = passwords.map(
        (text) => `<entry id='/>'><!-- </entry> --><password>${write(text)}</password></entry >`,
      );
      expect((await read(passwordSafe(entries.join('\r\n')))).entries.map(({ password }) => password)).toEqual(
        passwords,
      );
    }),
  );
});

test('a document that is cut short anywhere, or wrongly nested, is refused', async () => {
  const whole = passwordSafe('<entry><title>A</title></entry><entry><title><![CDATA[B]]></title></entry>');
  for (let length = whole.indexOf('<entry'); length < whole.length; length++)
    await expect(read(whole.slice(0, length))).rejects.toThrow('fileDamaged');
  await expect(read(passwordSafe('<a><entry></a></entry>'))).rejects.toThrow('fileDamaged');
});

test('Password Safe', async () => {
  const result = await read(
    passwordSafe(`<entry><group>Work.a\\.test</group><title>A</title><username>ann</username><password>p^</password>
      <email>ann@example.test</email><url>a.test</url><notes>a^b</notes>
      <twofactorkey>${KEY}</twofactorkey><totplength>8</totplength>
      <pwhistory><history_entries><history_entry/></history_entries></pwhistory>
      <custom_fields><custom_field><name>k</name><value>v</value><sensitive>1</sensitive></custom_field></custom_fields>
    </entry><entry><title>B</title><password>[~Work:A:ann~]</password></entry>`),
  );
  expect(result.entries[0]).toMatchObject({
    username: 'ann',
    password: 'p^',
    uris: ['a.test'],
    note: 'a\nb',
    folder: ['Work', 'a.test'],
    otpauth: `otpauth://totp/A?secret=${KEY}&digits=8`,
    fields: [shown('Email', 'ann@example.test'), hidden('k', 'v')],
  });
  expect(problems(result)).toEqual(['A leftOutHistory 1', 'B leftOutReference']);
});

test('KeePassX, known by its document type', async () => {
  const entry = '<entry><title>A</title><password>p</password><comment>a<br/>b</comment><expire>Never</expire></entry>';
  const database = `<database><group><title>Work</title><group><title>Web</title>${entry}</group>${entry}</group></database>`;
  expect((await read(`<!DOCTYPE KEEPASSX_DATABASE>${database}`)).entries).toMatchObject([
    { name: 'A', password: 'p', note: 'a\nb', expires: null, folder: ['Work', 'Web'] },
    { folder: ['Work'] },
  ]);
  await expect(read(database)).rejects.toThrow('fileUnknown');
});
