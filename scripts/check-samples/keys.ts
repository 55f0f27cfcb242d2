// Checks `npm run read-key` against SAMPLES/keys/expected.json.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';

type Reading = Record<string, unknown>;

const folder = resolve(process.argv[2] ?? '.', 'keys');
const expected: Record<string, Reading> = JSON.parse(readFileSync(resolve(folder, 'expected.json'), 'utf8'));
const files = Object.keys(expected).map((name) => resolve(folder, name));
const output = execFileSync('npm', ['run', '-s', 'read-key', '--', ...files], { encoding: 'utf8' });

let right = 0;
for (const line of output.trim().split('\n')) {
  const reading: Reading = JSON.parse(line);
  const wrong = Object.entries(expected[basename(String(reading.file))] ?? {}).filter(([member, value]) =>
    member === 'error'
      ? !new RegExp(String(value), 'i').test(String(reading.error))
      : !isDeepStrictEqual(reading[member], value),
  );
  if (wrong.length) console.error(`Wrong ${wrong.map(([member]) => member).join(', ')}: ${line}`);
  else right++;
}
console.log(`keys: ${right} of ${files.length} samples read as expected`);
process.exitCode = right === files.length ? 0 : 1;
