// Prints the entries of an export file as the workspace would import them. What is left out goes to stderr.
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { fromProblem, LatchkeyError } from '../src/problems/errors';
import { type Entry, readExport } from '../src/transfer';
import { UNUSABLE_TOTP } from '../src/transfer/findings';
import { sentenceFor } from './lib/locale';

const USAGE = 'Usage: npm run -s read-export -- FILE [--password P] [--key-file F] [--encoding E]';

function summarize({ name, username, password, uris, note, folder, otpauth, fields }: Entry) {
  const totp = otpauth || (fields.find(({ label }) => label === UNUSABLE_TOTP)?.value ?? '');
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
  console.log(JSON.stringify(entries.map(summarize), null, 2));
  for (const { entry, problem } of leftOut) console.error(`${entry}: ${sentenceFor(fromProblem(problem))}`);
} catch (error) {
  // Only the arguments and the file system throw anything else.
  console.error(error instanceof LatchkeyError ? sentenceFor(error) : `${(error as Error).message}\n${USAGE}`);
  process.exitCode = 1;
}
