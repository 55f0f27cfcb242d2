// Checks the importers, and the making of an account from a key, against SAMPLES/awkward/expected.json.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { ServerIdentity } from '../../src/passbolt/discovery';
import { readPrivateKeyInput } from '../../src/pgp/key-input';
import { fromProblem } from '../../src/problems/errors';
import { type Entry, readExport } from '../../src/transfer';
import { createAccount } from '../../src/vault/account/account-keys';
import { sentenceFor } from '../lib/locale';

interface Sample {
  password?: string;
  entries?: { title: string; trashed?: boolean; [member: string]: unknown }[];
  /** Patterns that the message must match. */
  error?: string;
  warning?: string;
  noWarning?: boolean;
}

interface Outcome {
  entries: Entry[];
  /** Each after the name of its entry. */
  warnings: string[];
  error?: string;
}

/** Making an account only stores its server. */
const NO_SERVER = {} as ServerIdentity;

async function attempt(name: string, file: Uint8Array, password: string | undefined): Promise<Outcome> {
  try {
    if (name.endsWith('.asc')) {
      await createAccount(NO_SERVER, '', await readPrivateKeyInput(file), password ?? '', new Date());
      return { entries: [], warnings: [] };
    }
    const { entries, leftOut } = await readExport(file, { password });
    const warnings = leftOut.map(({ entry, problem }) => `${entry}: ${sentenceFor(fromProblem(problem))}`);
    return { entries, warnings, error: entries.length ? undefined : warnings[0] };
  } catch (error) {
    return { entries: [], warnings: [], error: sentenceFor(error) };
  }
}

/** As `expected.json` lists an entry, without its empty values. */
function listed({ name, username, password, uris, note, folder, otpauth }: Entry): object {
  const all = {
    title: name,
    login: username,
    password,
    url: uris[0],
    comments: note,
    group: folder.join('/'),
    otpauth,
  };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value));
}

function faults(sample: Sample, { entries, warnings, error }: Outcome): string[] {
  const matches = (pattern: string, text = '') => new RegExp(pattern, 'i').test(text);
  if (sample.error) return matches(sample.error, error) ? [] : [error ?? 'no error'];
  if (error) return [error];
  const expected = sample.entries ?? [];
  const live = expected.filter(({ trashed }) => !trashed);
  const isNamed = (title: string) => warnings.some((warning) => warning.startsWith(`${title}: `));
  return [
    ...(isDeepStrictEqual(entries.map(listed), live) ? [] : ['other entries']),
    ...expected.filter(({ trashed, title }) => trashed && !isNamed(title)).map(({ title }) => `${title} is not named`),
    ...(sample.warning && !matches(sample.warning, warnings.join('\n')) ? ['no such warning'] : []),
    ...(sample.noWarning ? warnings : []),
  ];
}

const folder = resolve(process.argv[2] ?? '.', 'awkward');
const samples = Object.entries<Sample>(JSON.parse(readFileSync(resolve(folder, 'expected.json'), 'utf8')));
let right = 0;
for (const [name, sample] of samples) {
  const wrong = faults(sample, await attempt(name, readFileSync(resolve(folder, name)), sample.password));
  if (wrong.length) console.error(`${name}: ${wrong.join('; ')}`);
  else right++;
}
console.log(`awkward: ${right} of ${samples.length} samples read as expected`);
process.exitCode = right === samples.length ? 0 : 1;
