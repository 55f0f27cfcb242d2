// The `latchkey` command. It is bundled to dist/cli, beside the built extensions.
import { fileURLToPath } from 'node:url';

const [command, browser = 'chromium'] = process.argv.slice(2);
const folder = (name: string) => fileURLToPath(new URL(/* @vite-ignore */ `../${name}`, import.meta.url));

if (command === 'demo') {
  process.exitCode = await (await import('./start')).runDemo(folder('chromium'), process.argv.includes('--team'));
} else if (command === 'path' && ['chromium', 'firefox'].includes(browser)) {
  console.log(folder(browser));
} else {
  console.error(
    'Usage:\n  latchkey demo [--team]   try Latchkey with a practice server; --team gives it 2,000 items\n  latchkey path [firefox]  print the folder to load in a browser',
  );
  process.exitCode = 2;
}
