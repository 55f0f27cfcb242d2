// Prints the entries of an export file as the workspace would import them. What is left out goes to stderr.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { fromProblem, LatchkeyError } from '../src/problems/errors';
import { type Entry, readExport } from '../src/transfer';
import { UNUSABLE_TOTP } from '../src/transfer/findings';
import { sentenceFor } from './lib/locale';

const USAGE = 'Usage: npm run -s read-export -- FILE [--password P] [--key-file F] [--encoding E]';

function summarize({ name, username, password, uris, note, folder, otpauth, fields }: Entry) {
  const totp = otpauth || (fields.find(({ label, hidden }) => hidden && label === UNUSABLE_TOTP)?.value ?? '');
  return {
    title: name,
    login: username,
    password,
    url: uris[0] ?? '',
    comments: note,
    group: folder.join('/'),
    otpauth: totp,
  };
}

/** One at a time, as the text of them all can take more memory than reading them did. */
async function printEntries(entries: Entry[]): Promise<void> {
  for (const [at, entry] of entries.entries()) {
    const json = JSON.stringify(summarize(entry), null, 2).replace(/^|(?<=\n)/g, '  ');
    if (!process.stdout.write(`${at ? ',' : '['}\n${json}`)) await once(process.stdout, 'drain');
  }
  console.log(entries.length ? '\n]' : '[]');
}

try {
  const text = { type: 'string' } as const;
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { password: text, 'key-file': text, encoding: text },
  });
  const { password, encoding, 'key-file': keyFile } = values;
  const [file, ...surplus] = positionals;
  if (!file || surplus.length) throw new Error('Give exactly one file.');

  const options = { password, encoding, keyFile: keyFile ? readFileSync(keyFile) : undefined };
  const { entries, leftOut } = await readExport(readFileSync(file), options);
  if (leftOut.some(({ problem }) => problem.code === 'csvNoHeader')) throw new LatchkeyError('csvNoHeader');
  await printEntries(entries);
  const sentences = new Map<string, string>();
  for (const { entry, problem } of leftOut) {
    const key = JSON.stringify(problem);
    const sentence = sentences.get(key) ?? sentenceFor(fromProblem(problem));
    sentences.set(key, sentence);
    console.error(entry ? `${entry}: ${sentence}` : sentence);
  }
  if (!entries.length) process.exitCode = 1;
} catch (error) {
  // Only the arguments and the file system throw anything else.
  console.error(error instanceof LatchkeyError ? sentenceFor(error) : `${(error as Error).message}\n${USAGE}`);
  process.exitCode = 1;
}
