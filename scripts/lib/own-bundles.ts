import type { CrxPlugin } from '@crxjs/vite-plugin';
import { build, type BuildOptions } from 'vite';

/**
 * The browser takes some milliseconds to hand over each file of a page, and a bundler makes a file for each set of pages
 * that share code. So a page that must open at once is built alone, and starts from one script and one style sheet.
 */
export function ownBundles(pages: string[], options: BuildOptions, mode: string): CrxPlugin {
  let popup: string | undefined;
  return {
    name: 'latchkey-own-bundles',
    // The popup is kept out of the manifest meanwhile, or it would be built with the others too.
    transformCrxManifest({ action: { default_popup, ...action } = {}, ...manifest }) {
      popup = default_popup;
      return { ...manifest, action };
    },
    renderCrxManifest: (manifest) => ({ ...manifest, action: { ...manifest.action, default_popup: popup } }),
    async writeBundle() {
      for (const input of pages) {
        const rolldownOptions = { ...options.rolldownOptions, input };
        await build({
          configFile: false,
          logLevel: 'error',
          publicDir: false,
          mode,
          build: { ...options, emptyOutDir: false, rolldownOptions },
        });
      }
    },
  };
}
