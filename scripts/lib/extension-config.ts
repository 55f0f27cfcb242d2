import { crx, type ManifestV3Export } from '@crxjs/vite-plugin';
import type { UserConfig } from 'vite';
import base from '../../manifest.json' with { type: 'json' };
import pkg from '../../package.json' with { type: 'json' };
import { contentScript, locales, notices } from './build-plugins';

const { version } = pkg;
const WORKER = 'src/background/worker.ts';
const MENU = 'src/ui/menu/menu.html';
const menuResource = { resources: [MENU], matches: base.host_permissions };

const MANIFESTS = {
  chromium: {
    ...base,
    version,
    minimum_chrome_version: '128',
    background: { service_worker: WORKER, type: 'module' },
    permissions: [...base.permissions, 'offscreen'],
    web_accessible_resources: [{ ...menuResource, use_dynamic_url: true }],
  },
  firefox: {
    ...base,
    version,
    background: { scripts: [WORKER], type: 'module' },
    permissions: [...base.permissions, 'webRequestBlocking'],
    web_accessible_resources: [menuResource],
    browser_specific_settings: {
      gecko: {
        id: '{5d1f7c0e-6f0b-4b56-9b5e-3f6c2a9e8d41}',
        strict_min_version: '140.0',
        data_collection_permissions: { required: ['none'] },
      },
    },
  },
};

export function extensionConfig(mode: string): UserConfig {
  const browser = mode === 'firefox' ? 'firefox' : 'chromium';
  const manifest = MANIFESTS[browser] as ManifestV3Export;
  const outDir = `dist/${browser}`;
  return {
    logLevel: 'error',
    plugins: [
      crx({ manifest, browser: browser === 'firefox' ? 'firefox' : 'chrome' }),
      locales(),
      notices(),
      contentScript(outDir, browser),
    ],
    build: {
      outDir,
      target: 'es2023',
      cssTarget: ['chrome128', 'firefox140'],
      modulePreload: { polyfill: false },
      chunkSizeWarningLimit: 1000,
      rolldownOptions: {
        // Inlining would copy the public suffix list's one long string to each place that reads it.
        optimization: { inlineConst: false },
        input: [MENU, 'src/ui/prompt/prompt.html', ...(browser === 'chromium' ? ['src/offscreen/offscreen.html'] : [])],
      },
    },
  };
}
