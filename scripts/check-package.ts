// Shows that the source archive rebuilds the same zips, and that the npm tarball works once installed elsewhere.
import { unzipSync } from 'fflate';
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import pkg from '../package.json' with { type: 'json' };

const headless = { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '' };
const run = (cwd: string, command: string, ...args: string[]): string =>
  execFileSync(command, args, { cwd, env: headless, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).trim();

function zipsIn(project: string): Buffer[] {
  run(project, 'npm', 'run', '-s', 'package');
  return ['chromium', 'firefox', 'source'].map((kind) =>
    readFileSync(join(project, 'release', `latchkey-${pkg.version}-${kind}.zip`)),
  );
}

function unpack(zip: Buffer, to: string): void {
  for (const [name, bytes] of Object.entries(unzipSync(zip))) {
    mkdirSync(dirname(join(to, name)), { recursive: true });
    writeFileSync(join(to, name), bytes);
  }
}

const folder = mkdtempSync(join(tmpdir(), 'latchkey-install-'));
try {
  const zips = zipsIn('.');
  const source = join(folder, 'source');
  unpack(zips.at(-1) ?? Buffer.of(), source);
  assert.ok(
    zipsIn(source).every((zip, position) => zips[position]?.equals(zip)),
    'The source archive gave different zips.',
  );
  rmSync(source, { recursive: true });

  run('.', 'npm', 'pack', '--silent', '--pack-destination', folder);
  const [tarball = ''] = readdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{}');
  run(folder, 'npm', 'install', '--silent', '--prefer-offline', `./${tarball}`);
  assert.ok(existsSync(join(run(folder, 'npx', 'latchkey', 'path'), 'manifest.json')));
  console.log(run(folder, 'npx', 'latchkey', 'demo'));
  console.log('The source archive rebuilds the same zips, and the installed tarball works.');
} finally {
  rmSync(folder, { recursive: true, force: true });
}
