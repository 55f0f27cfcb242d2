// Zips dist/chromium, dist/firefox and the source into release/. The bytes depend on the files' names and content alone.
import { zipSync } from 'fflate';
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import pkg from '../package.json' with { type: 'json' };

const MAX_EXTENSION_BYTES = 1_500_000;
/** In local time, as a zip records it. */
const FIXED_DATE = new Date(2000, 0, 1);
/** All that `npm run package` needs, for a store's reviewer. */
const SOURCE = [
  'src',
  'locales',
  'public',
  'scripts',
  'demo',
  'docs',
  'manifest.json',
  'package.json',
  'package-lock.json',
  '.npmrc',
  'tsconfig.json',
  'vite.config.ts',
  'README.md',
  'LICENSE',
];

const filesAt = (path: string): string[] =>
  statSync(path).isDirectory() ? readdirSync(path).flatMap((name) => filesAt(join(path, name))) : [path];

function writeZip(kind: string, root: string, paths: string[], maxBytes = Infinity): void {
  const names = paths
    .flatMap(filesAt)
    .map((path) => relative(root, path).replaceAll('\\', '/'))
    .sort();
  const zip = zipSync(Object.fromEntries(names.map((name) => [name, readFileSync(join(root, name))])), {
    level: 9,
    mtime: FIXED_DATE,
  });
  const name = join('release', `latchkey-${pkg.version}-${kind}.zip`);
  if (zip.length > maxBytes) throw new Error(`${name} would be ${zip.length} bytes, above the limit of ${maxBytes}.`);
  writeFileSync(name, zip);
  console.log(`${name}: ${zip.length} bytes`);
}

mkdirSync('release', { recursive: true });
for (const browser of ['chromium', 'firefox'])
  writeZip(browser, join('dist', browser), [join('dist', browser)], MAX_EXTENSION_BYTES);
writeZip('source', '.', SOURCE);
