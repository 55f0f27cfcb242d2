// Runs the public suffix list's own test cases, each line `input expected`, through the client's site matching.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { registrableDomain } from '../../src/vault/find/sites';

const cases = readFileSync(join(process.argv[2] ?? '', 'sites/public-suffix-tests.txt'), 'utf8')
  .split('\n')
  .filter((line) => line.trim() && !line.startsWith('//'))
  .map((line) => line.trim().split(/\s+/));
const misses = cases.filter(
  ([input = '', expected]) => String(registrableDomain(input === 'null' ? '' : input)) !== expected,
);
for (const miss of misses) console.log(`MISS ${miss.join(' should give ')}`);
console.log(`public suffixes: ${cases.length - misses.length} of ${cases.length} right`);
if (misses.length || !cases.length) process.exitCode = 1;
