import { crx, type ManifestV3Export } from '@crxjs/vite-plugin';
import { type BuildOptions, defineConfig, type UserConfig } from 'vite';
import { contentModule, locales, notices, passkeyScripts } from './scripts/lib/build-plugins.ts';
import { MANIFESTS, MENU } from './scripts/lib/manifests.ts';
import { ownBundles } from './scripts/lib/own-bundles.ts';

const cli: UserConfig = {
  logLevel: 'error',
  publicDir: false,
  build: {
    ssr: 'demo/cli.ts',
    outDir: 'dist/cli',
    rolldownOptions: { output: { banner: ({ isEntry }) => (isEntry ? '#!/usr/bin/env node' : '') } },
  },
};

function extension(browser: 'chromium' | 'firefox'): UserConfig {
  const manifest = MANIFESTS[browser] as ManifestV3Export;
  const build: BuildOptions = {
    outDir: `dist/${browser}`,
    target: 'es2023',
    cssTarget: ['chrome128', 'firefox140'],
    modulePreload: { polyfill: false },
    chunkSizeWarningLimit: 1000,
    rolldownOptions: {
      // Inlining would copy the public suffix list's one long string to each place that reads it.
      optimization: { inlineConst: false },
      preserveEntrySignatures: false,
    },
  };
  const builtApart = new Set<string>();
  const input = ['src/ui/prompt/prompt.html', ...(browser === 'chromium' ? ['src/offscreen/offscreen.html'] : [])];
  return {
    logLevel: 'error',
    plugins: [
      crx({ manifest, browser: browser === 'firefox' ? 'firefox' : 'chrome' }),
      locales(),
      ownBundles([MANIFESTS[browser].action.default_popup, MENU], build, browser, builtApart),
      notices(builtApart),
      contentModule(browser),
      passkeyScripts(),
    ],
    build: { ...build, rolldownOptions: { ...build.rolldownOptions, input } },
  };
}

/** `vite build` writes dist/chromium, `--mode firefox` dist/firefox, and `--mode cli` the `latchkey` command. */
export default defineConfig(({ mode }) =>
  mode === 'cli' ? cli : extension(mode === 'firefox' ? 'firefox' : 'chromium'),
);
