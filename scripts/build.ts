// Writes dist/chromium, dist/firefox and dist/cli, or only the ones named.
import { build } from 'vite';

const named = process.argv.slice(2);
for (const mode of named.length ? named : ['chromium', 'firefox', 'cli']) await build({ mode });
