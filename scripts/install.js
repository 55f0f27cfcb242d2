// Runs before anything is installed, so it uses Node alone. Installs the packages unless they match the lock file.
import { execSync } from 'node:child_process';
import { existsSync, lstatSync, readFileSync } from 'node:fs';

const packagesIn = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {});
const installed = packagesIn('node_modules/.package-lock.json');
const missing = Object.entries(packagesIn('package-lock.json')).some(
  ([path, { version, optional }]) => path && !optional && installed[path]?.version !== version,
);

// `npm ci` would empty the folder that a link leads to, which belongs to another checkout.
if (missing && lstatSync('node_modules', { throwIfNoEntry: false })?.isSymbolicLink()) {
  throw new Error(
    'node_modules is a link, and its packages differ from package-lock.json. Remove the link to install them here.',
  );
}

// Progress goes to stderr, as the commands that call this print results on stdout.
if (missing) execSync('npm ci --include=dev --ignore-scripts --loglevel=error', { stdio: ['ignore', 2, 2] });
