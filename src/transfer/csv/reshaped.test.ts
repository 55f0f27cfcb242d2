// Exports that were edited, or opened in a spreadsheet and saved again.
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { problems, read } from '../testing/entries';

const table = (rows, quotes = true) => Papa.unparse(rows, { quotes });
const logins = (row) => [row('A', 'ann', 'p', 'a.test'), row('B', 'bob', 'q', 'b.test')];
const LOGINS = [
  { name: 'A', username: 'ann', password: 'p', uris: ['a.test'], fields: [] },
  { name: 'B', username: 'bob', password: 'q', uris: ['b.test'], fields: [] },
];
const ENPASS = logins((name, user, password, uri) => [name, 'Username', user, '*Password', password, 'Website', uri]);
const DASHLANE = logins((name, user, password, uri) => [name, uri, user, password, '']);
const KEEPER = logins((name, user, password, uri) => ['Work', name, user, password, uri, '', '']);
const BUTTERCUP = [
  ['!type', '!group_id', '!group_name', '!group_parent', 'title', 'username', 'password', 'URL'],
  ...logins((...cells) => ['entry', '1', '', '', ...cells]),
];
const PLAIN = [['name', 'username', 'password', 'url'], ...logins((...cells) => cells)];
const doubts = (result) => problems(result).filter((problem) => !problem.includes('csvLayoutAssumed'));

describe.each([
  ['Enpass', ENPASS],
  ['Dashlane', DASHLANE],
  ['Keeper', KEEPER],
])('%s, which has no header', (format, rows) => {
  test.each([
    ['sep=,', []],
    ['"sep=,",,,,', []],
    ['My passwords', [' csvTitleRows 1']],
    ['"My passwords","","","",""\n,,,,', [' csvTitleRows 1']],
    ['sep=,\n# Exported: 2026\n# By: ann\n# From: home', [' csvTitleRows 3']],
  ])('under %j', async (top, expected) => {
    const result = await read(`${top}\n${table(rows)}`);
    expect(result).toMatchObject({ format, entries: LOGINS });
    expect(doubts(result)).toEqual(expected);
  });

  test('above a total', async () => {
    const result = await read(table([...rows, ...rows, ['Total', '', '4']]));
    expect(result.entries).toMatchObject([...LOGINS, ...LOGINS]);
    expect(doubts(result)).toEqual([expect.stringContaining('csvRowNoEntry')]);
  });
});

test('a title with a comma, which may be an Enpass note, is kept and named', async () => {
  expect(problems(await read(`Passwords, 2026\n${table(ENPASS)}`))).toEqual(['Passwords csvRowMaybeNoEntry']);
});

test.each([
  ['"Account","Login Name","Password","Web Site","Comments"\n"A","ann","a\\\\b\\"","",""', 'a\\b"'],
  ['Group/Title\tPassword\tNotes\nA\t"a"b\t""', '"a"b'],
])('a title does not hide the quoting of %j', async (file, password) => {
  expect((await read(`My passwords\n${file}`)).entries).toMatchObject([{ password }]);
});

describe.each([
  ['Buttercup', BUTTERCUP],
  ['a plain table', PLAIN],
])('under the header of %s', (_, [header, ...rows]) => {
  test.each([[['Total', '', '', '2']], [['Summe:', '1.234,5']], [['', '', '', '-']], [['(text)', '[id]']]])(
    '%j is left out and listed',
    async (row) => {
      const result = await read(table([header, row, ...rows]));
      expect(result.entries).toMatchObject(LOGINS);
      expect(problems(result)).toEqual([expect.stringContaining('csvRowNoEntry')]);
    },
  );
});

test.each([
  ['Total,,1234,', ['Total csvRowMaybeNoEntry']],
  ['Banking,,,', ['Banking csvRowMaybeNoEntry']],
  ['Name,Username,Password,URL', ['Name csvRowMaybeNoEntry']],
  ['Total,ann,,', []],
])('%j may be an entry, and is kept', async (row, expected) => {
  const result = await read(`${table(PLAIN)}\n${row}`);
  expect([result.entries.length, problems(result)]).toEqual([3, expected]);
});

describe('moved columns', () => {
  const moved = (rows, order) => table(rows.map((row) => [...order].map((at) => row[at])));

  test.each(['6543210', '1234560', '0214365', '0135246', '0123546', '0126543', '1023456'])(
    'Enpass in the order %s waits for its columns',
    async (order) => expect(problems(await read(moved(ENPASS, order)))).toEqual([' csvNoHeader']),
  );

  test('Enpass with its pairs moved whole is read', async () => {
    expect(await read(moved(ENPASS, '0563412'))).toMatchObject({ entries: LOGINS, leftOut: [] });
  });

  test('Enpass rows that may be backwards, or that alone are out of order, are named', async () => {
    expect(problems(await read(moved(ENPASS, '43210')))).toEqual(['p csvRowUncertain', 'q csvRowUncertain']);
    const shifted = ['C', 'Username', '*Password', 'r', 'Website', 'c.test'];
    expect(problems(await read(table([...ENPASS, shifted])))).toEqual(['C csvRowUncertain']);
  });

  test("columns behind RoboForm's form fields are still read", async () => {
    const file = table([['RfFieldsV2', 'Name', 'Login', 'Pwd', 'Url'], ...logins((...cells) => ['', ...cells])]);
    expect(await read(file)).toMatchObject({ entries: LOGINS, csv: { guessed: true } });
  });
});

describe("separators after Dashlane's rows", () => {
  const padded = (rows, end, quotes = true) => rows.map((row) => table([row], quotes) + end).join('\r\n');

  test.each([',', ',,', ',""', ',"","",""'])('%j moves no password', async (end) => {
    for (const quotes of [true, false]) {
      const result = await read(padded(DASHLANE, end, quotes));
      expect([result.entries, doubts(result)]).toMatchObject([LOGINS, []]);
    }
  });

  test('nor where each row has a note, or three login names', async () => {
    const rows = [DASHLANE[0].with(4, 'n'), ['B', 'b.test', '', '', 'bob', 'q', 'm']];
    expect((await read(padded(rows, ','))).entries).toMatchObject(LOGINS);
  });

  test('an empty note is not taken for one', async () => {
    const rows = logins((name, user, password, uri) => [name, uri, user, '', '', password, '']);
    expect((await read(table(rows))).entries).toMatchObject(LOGINS);
  });
});
