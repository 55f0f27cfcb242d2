// Zips dist/chromium and dist/firefox into release/. The bytes depend on the files' names and content alone.
import { zipSync } from 'fflate';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import pkg from '../package.json' with { type: 'json' };

const MAX_BYTES = 1_500_000;
/** In local time, as a zip records it. */
const FIXED_DATE = new Date(2000, 0, 1);

mkdirSync('release', { recursive: true });
for (const browser of ['chromium', 'firefox']) {
  const folder = join('dist', browser);
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll('\\', '/'))
    .sort();
  const zip = zipSync(Object.fromEntries(paths.map((path) => [path, readFileSync(join(folder, path))])), {
    level: 9,
    mtime: FIXED_DATE,
  });
  const name = join('release', `latchkey-${pkg.version}-${browser}.zip`);
  if (zip.length > MAX_BYTES) throw new Error(`${name} would be ${zip.length} bytes, above the limit of ${MAX_BYTES}.`);
  writeFileSync(name, zip);
  console.log(`${name}: ${zip.length} bytes`);
}
