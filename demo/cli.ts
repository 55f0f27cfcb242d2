// The `latchkey` command. It is bundled to dist/cli, beside the built extensions.
import { fileURLToPath } from 'node:url';

const [command, browser = 'chromium'] = process.argv.slice(2);
const folder = (name: string) => fileURLToPath(new URL(/* @vite-ignore */ `../${name}`, import.meta.url));

if (command === 'demo') {
  process.exitCode = await (
    await import('./start')
  ).runDemo(folder('chromium'), { team: process.argv.includes('--team'), pro: process.argv.includes('--pro') });
} else if (command === 'path' && ['chromium', 'firefox'].includes(browser)) {
  console.log(folder(browser));
} else {
  console.error(
    'Usage:\n  latchkey demo [--team] [--pro]  try Latchkey with a practice server: with 2,000 items, with strict policies\n  latchkey path [firefox]         print the folder to load in a browser',
  );
  process.exitCode = 2;
}
