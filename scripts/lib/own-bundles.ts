import type { CrxPlugin } from '@crxjs/vite-plugin';
import { build, type BuildOptions, type Rolldown } from 'vite';

/**
 * The browser takes some milliseconds to hand over each file of a page, and a bundler makes a file for each set of pages
 * that share code. So a page that must open at once is built alone, and starts from one script and one style sheet.
 * @param modules gains the id of every module that these pages hold.
 */
export function ownBundles(pages: string[], options: BuildOptions, mode: string, modules: Set<string>): CrxPlugin {
  let popup: string | undefined;
  return {
    name: 'latchkey-own-bundles',
    // The popup is kept out of the manifest meanwhile, or it would be built with the others too.
    transformCrxManifest({ action: { default_popup, ...action } = {}, ...manifest }) {
      popup = default_popup;
      return { ...manifest, action };
    },
    renderCrxManifest: (manifest) => ({ ...manifest, action: { ...manifest.action, default_popup: popup } }),
    async generateBundle(_, others) {
      const fileNames = new Set(Object.keys(others));
      for (const input of pages) {
        const rolldownOptions = { ...options.rolldownOptions, input };
        const { output } = (await build({
          configFile: false,
          logLevel: 'error',
          publicDir: false,
          mode,
          build: { ...options, write: false, rolldownOptions },
        })) as Rolldown.RolldownOutput;
        // A name holds the hash of the content, so a library that comes out the same is shipped once.
        for (const file of output.filter(({ fileName }) => !fileNames.has(fileName))) {
          if (file.type === 'chunk') for (const id of file.moduleIds) modules.add(id);
          fileNames.add(file.fileName);
          this.emitFile({
            type: 'asset',
            fileName: file.fileName,
            source: file.type === 'chunk' ? file.code : file.source,
          });
        }
      }
    },
  };
}
