// Runs the demo, and on each change to the source rebuilds the extension, reloads it and unlocks it.
import { watch } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'vite';
import type { ExtensionBrowser } from '../demo/browser';
import { onStage, PASSPHRASE } from '../demo/stage';
import { queue } from '../src/primitives/async';

const SOURCES = ['src', 'locales', 'public'];
/** An editor saves in several steps. */
const SETTLE_MS = 150;

async function reload({ context, worker: first }: ExtensionBrowser, workspaceUrl: string): Promise<void> {
  const worker = context.serviceWorkers().at(-1) ?? first;
  await Promise.all([
    context.waitForEvent('serviceworker'),
    worker.evaluate('void setTimeout(() => chrome.runtime.reload())'),
  ]);
  const workspace = await context.newPage();
  await workspace.goto(workspaceUrl);
  await workspace.getByLabel('Passphrase').fill(PASSPHRASE);
  await workspace.keyboard.press('Enter');
  await workspace.getByRole('searchbox').waitFor();
}

await build();
await onStage(resolve('dist/chromium'), async ({ browser }) => {
  // Without developer mode, Chromium does not start an unpacked extension again.
  const manager = await browser.context.newPage();
  await manager.goto('chrome://extensions');
  await manager.evaluate('chrome.developerPrivate.updateProfileConfiguration({ inDeveloperMode: true })');
  await manager.close();

  const inOrder = queue();
  const rebuild = () =>
    inOrder(async () => {
      await build();
      await reload(browser, browser.url('workspace'));
      console.log('Rebuilt and reloaded.');
    }).catch(console.error);
  let timer: NodeJS.Timeout | undefined;
  const onChange = () => {
    clearTimeout(timer);
    timer = setTimeout(rebuild, SETTLE_MS);
  };
  const watchers = SOURCES.map((folder) => watch(folder, { recursive: true }, onChange));
  console.log(`Watching ${SOURCES.join(', ')}. Close the browser to stop.`);
  await browser.context.waitForEvent('close', { timeout: 0 });
  for (const watcher of watchers) watcher.close();
});
