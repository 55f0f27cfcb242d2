// Shows that the zips are the same on every build, and that the npm tarball works once installed elsewhere.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const headless = { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '' };
const run = (cwd: string, command: string, ...args: string[]): string =>
  execFileSync(command, args, { cwd, env: headless, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).trim();

function zips(): Buffer[] {
  run('.', 'npx', 'tsx', 'scripts/package.ts');
  return readdirSync('release').map((name) => readFileSync(join('release', name)));
}

const folder = mkdtempSync(join(tmpdir(), 'latchkey-install-'));
try {
  run('.', 'npm', 'run', '-s', 'build');
  const first = zips();
  // Packing builds everything anew.
  run('.', 'npm', 'pack', '--silent', '--pack-destination', folder);
  assert.ok(
    zips().every((zip, position) => first[position]?.equals(zip)),
    'Two builds gave different zips.',
  );

  const [tarball = ''] = readdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{}');
  run(folder, 'npm', 'install', '--silent', '--prefer-offline', `./${tarball}`);
  assert.ok(existsSync(join(run(folder, 'npx', 'latchkey', 'path'), 'manifest.json')));
  console.log(run(folder, 'npx', 'latchkey', 'demo'));
  console.log('The zips are reproducible, and the installed tarball works.');
} finally {
  rmSync(folder, { recursive: true, force: true });
}
