// Writes dist/chromium, dist/firefox and dist/cli, or only the ones named.
import { build, type InlineConfig } from 'vite';
import { extensionConfig } from './lib/extension-config';

const cliConfig: InlineConfig = {
  logLevel: 'error',
  publicDir: false,
  build: {
    ssr: 'demo/cli.ts',
    outDir: 'dist/cli',
    rolldownOptions: { output: { banner: ({ isEntry }) => (isEntry ? '#!/usr/bin/env node' : '') } },
  },
};

const named = process.argv.slice(2);
for (const mode of named.length ? named : ['chromium', 'firefox', 'cli']) {
  await build({ ...(mode === 'cli' ? cliConfig : extensionConfig(mode)), mode, configFile: false });
}
