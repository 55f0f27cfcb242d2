import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

/** Made-up `.test` names lead to this machine, and no other name resolves. */
const LOOPBACK_ONLY = 'MAP *.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1';

const QUIET_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
  '--no-proxy-server',
  // Parts of the browser's own interface that it would load ahead of time, at a third of the cost of a launch.
  '--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,InitialWebUI,PreloadTopChromeWebUI,SpareRendererForSitePerProcess,' +
    // This flag replaces Playwright's, so the ones that it turns off and that matter here are named again.
    'MediaRouter,DialMediaRouteProvider,Translate,OptimizationHints,HttpsUpgrades,PaintHolding,DestroyProfileOnBrowserClose',
];

export const OFFLINE_FLAGS = [...QUIET_FLAGS, `--host-resolver-rules=${LOOPBACK_ONLY}`];

/** As `OFFLINE_FLAGS`, but one real host stays reachable. */
export function flagsReaching(host: string): string[] {
  return [...QUIET_FLAGS, `--host-resolver-rules=${LOOPBACK_ONLY}, EXCLUDE ${host}`];
}

export function findOnPath(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

export const canUseApt = (): boolean => process.getuid?.() === 0 && existsSync('/etc/debian_version');

export function aptInstall(...packages: string[]): void {
  // Progress goes to stderr, as callers print results on stdout.
  const options = {
    stdio: ['ignore', 2, 2] as ['ignore', 2, 2],
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  };
  execFileSync('apt-get', ['update', '-qq'], options);
  execFileSync('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...packages], options);
}

/** The path of a Chromium, installed if need be. Branded Chrome will not do: it loads no extension from a flag. */
export async function findChromium(): Promise<string> {
  const chosen = process.env.CHROMIUM;
  if (chosen) {
    const path = existsSync(chosen) ? chosen : findOnPath(chosen);
    if (!path) throw new Error(`CHROMIUM names ${chosen}, which does not exist.`);
    return path;
  }
  const installed = findOnPath('chromium', 'chromium-browser');
  if (installed) return installed;
  if (canUseApt()) {
    aptInstall('chromium', 'fonts-liberation');
    return '/usr/bin/chromium';
  }
  if (!existsSync(chromium.executablePath())) {
    const cli = join(createRequire(import.meta.url).resolve('playwright-core/package.json'), '..', 'cli.js');
    execFileSync(process.execPath, [cli, 'install', 'chromium'], { stdio: ['ignore', 2, 2] });
  }
  return chromium.executablePath();
}
