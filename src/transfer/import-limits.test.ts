// Each file is damaged as well, where a parser would stop. So the limit's error shows that the limit came first.
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { read } from './testing/entries';

const keePass = (content) => `<KeePassFile><Root><Group>${content}</Group></Root></KeePassFile>`;
const BAD_ENTRY = '<Entry>&nothing;</Entry>';
const BAD_TABLE = 'name,password\nA,"p"q"\n';
const LONG = 'x'.repeat(5_000_001);
const jsonList = (count) => `[${'0,'.repeat(count)}0],`;

test.each([
  ['fileTooManyEntries', 'XML entries', () => keePass(BAD_ENTRY + '<Entry/>'.repeat(100_000))],
  ['fileTooManyEntries', 'XML groups', () => keePass(BAD_ENTRY + '<Group/>'.repeat(100_010))],
  ['fileTooManyEntries', 'a JSON list', () => `{"items":[?${'{},'.repeat(100_000)}`],
  ['fileTooManyEntries', '1PIF records', () => '{?}\n'.repeat(100_001)],
  ['fileTooManyEntries', 'CSV rows', () => BAD_TABLE + 'A,p\n'.repeat(100_100)],
  ['fileTooManyEntries', 'links', () => `${'otpauth://\n'.repeat(100_001)}otpauth-migration://`],
  ['fileTooManyValues', 'JSON values', () => `{"items":[?${jsonList(90_000).repeat(45)}`],
  ['fileTooManyValues', 'CSV cells', () => `name,password\n${`A${','.repeat(999)}\n`.repeat(4001)}"`],
  [
    'fileTooManyValues',
    'XML strings',
    () => keePass(BAD_ENTRY + `<Entry>${'<String>'.repeat(1005)}</Entry>`.repeat(2001)),
  ],
  ['fileTooManyValues', 'our own fields', () => BAD_TABLE + `"${'{""label"":'.repeat(1000)}"\n`.repeat(2001)],
  ['fileEntryTooLarge', 'an XML text', () => keePass(`<Entry>&nothing;${LONG}</Entry>`)],
  ['fileEntryTooLarge', 'XML elements', () => keePass(`<Entry>&nothing;${'<a/>'.repeat(400_000)}</Entry>`)],
  ['fileEntryTooLarge', 'a CSV row', () => BAD_TABLE + LONG],
  ['fileTooDeep', 'XML nesting', () => keePass('<a>'.repeat(300))],
  ['fileTooDeep', 'JSON nesting', () => '{"a":'.repeat(300)],
])('%s for %s, before parsing', (code, _, file) => expect(read(file())).rejects.toThrow(code));

test('fields are counted before the first entry is made', async () => {
  const tooDeep = 'a/'.repeat(101);
  const table = `folder,password${',f'.repeat(900)}\n${`${tooDeep},p${',v'.repeat(900)}\n`.repeat(2300)}`;
  await expect(read(table)).rejects.toThrow('fileTooManyValues');
  const record = {
    title: 'A',
    folders: [{ folder: tooDeep.replaceAll('/', '\\') }],
    custom_fields: Object.fromEntries(Array.from({ length: 900 }, (_, at) => [at, 1])),
  };
  await expect(read({ records: Array(2300).fill(record) })).rejects.toThrow('fileTooManyValues');
});

test('what entries grow to counts too, across the files of an archive', async () => {
  const table = Buffer.from(`name,password,folder\n${`A,p,${'a/'.repeat(100)}\n`.repeat(10_001)}`);
  await expect(read(zipSync({ 'a.csv': table, 'b.csv': table }, { level: 0 }))).rejects.toThrow('fileTooManyValues');
  await expect(read({ items: [{ login: {}, notes: LONG }] })).rejects.toThrow('fileEntryTooLarge');
});

test('brackets and commas inside a JSON string count for nothing', async () => {
  const notes = '\\"[,'.repeat(100_001);
  expect((await read({ items: [{ login: {}, notes }] })).entries).toMatchObject([{ note: notes }]);
});
