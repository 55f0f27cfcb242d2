// Checks the importers against SAMPLES/exports/expected.json, and KDBX exports of all their entries with keepassxc-cli.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { type Entry, type KdbxVersion, readExport, type ReadResult, writeKdbx } from '../../src/transfer';

type Expected = Partial<Record<'title' | 'login' | 'password' | 'url' | 'comments' | 'group' | 'otpauth', string>> & {
  trashed?: boolean;
};

const PASSWORD = 'sample password';

function matches(entry: Entry, expected: Expected): boolean {
  const { title = '', login = '', password = '', comments = '', url, group, otpauth = '' } = expected;
  return (
    isDeepStrictEqual([entry.name, entry.username, entry.password, entry.note], [title, login, password, comments]) &&
    (!url || entry.uris[0] === url) &&
    (!group || entry.folder.join('/') === group) &&
    [entry.otpauth, ...entry.fields.map(({ value }) => value)].some((value) => value.includes(otpauth))
  );
}

/** The titles that are missing from the result, or in it without being expected. */
function misses({ entries, leftOut }: ReadResult, expected: Expected[]): string[] {
  const unmatched = [...entries];
  const missing = expected.filter((wanted) => {
    if (wanted.trashed) return !leftOut.some(({ entry }) => entry === wanted.title);
    const at = unmatched.findIndex((entry) => matches(entry, wanted));
    return at < 0 || !unmatched.splice(at, 1);
  });
  return [...missing.map(({ title = '' }) => title), ...unmatched.map(({ name }) => name)];
}

/** KeePassXC opens our file and saves it again; both its XML and the saved file must give back every entry. */
async function survivesKeePassXc(entries: Entry[], version: KdbxVersion): Promise<boolean> {
  const scratch = mkdtempSync(join(tmpdir(), 'latchkey-'));
  const file = join(scratch, 'export.kdbx');
  const run = (...command: string[]) =>
    execFileSync('keepassxc-cli', command, { input: `${PASSWORD}\n`, stdio: 'pipe' });
  const sorted = (list: Entry[]) => list.map((entry) => JSON.stringify(entry)).sort();
  try {
    writeFileSync(file, await writeKdbx(entries, PASSWORD, version));
    const fromXml = await readExport(run('export', '-q', file));
    run('mkdir', '-q', file, 'Added');
    const resaved = await readExport(readFileSync(file), { password: PASSWORD });
    return [fromXml, resaved].every((result) => isDeepStrictEqual(sorted(result.entries), sorted(entries)));
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

const folder = resolve(process.argv[2] ?? '.', 'exports');
const read = (name: string) => readFileSync(join(folder, name));
const samples = Object.entries<{ password?: string; keyFile?: string; entries: Expected[] }>(
  JSON.parse(read('expected.json').toString()),
);
const all: Entry[] = [];
let right = 0;
for (const [name, { password, keyFile, entries }] of samples) {
  const result = await readExport(read(name), { password, keyFile: keyFile ? read(keyFile) : undefined });
  const wrong = misses(result, entries);
  if (wrong.length) console.error(`${name} differs in: ${wrong.join(', ')}`);
  else right++;
  all.push(...result.entries);
}
const survived = (await survivesKeePassXc(all, 4)) && (await survivesKeePassXc(all, 3));
console.log(
  `exports: ${right} of ${samples.length} samples read as expected; ${all.length} entries ${survived ? 'survive' : 'DO NOT survive'} KeePassXC as KDBX 4 and 3.1`,
);
process.exitCode = right === samples.length && survived ? 0 : 1;
