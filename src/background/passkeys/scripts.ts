import browser, { type Scripting } from 'webextension-polyfill';
import { PASSKEY_SCRIPTS } from '../../messages/passkey-channel';
import { ignore, queue } from '../../primitives/async';
import { readSettings } from '../settings';

const MATCHES = ['https://*/*', 'http://*.localhost/*'];
const SCRIPTS = [
  { id: 'passkey-relay', js: [PASSKEY_SCRIPTS.relay], world: 'ISOLATED' },
  { id: 'passkey-wrapper', js: [PASSKEY_SCRIPTS.wrapper], world: 'MAIN' },
] satisfies Scripting.RegisteredContentScript[];

const inOrder = queue();

async function addToPages(): Promise<void> {
  const everywhere = {
    matches: MATCHES,
    allFrames: true,
    matchOriginAsFallback: true,
    runAt: 'document_start',
  } as const;
  await browser.scripting.registerContentScripts(SCRIPTS.map((script) => ({ ...script, ...everywhere })));
  for (const { id: tabId } of await browser.tabs.query({ url: MATCHES, discarded: false })) {
    for (const { js: files, world } of SCRIPTS)
      if (tabId) browser.scripting.executeScript({ target: { tabId, allFrames: true }, files, world }).catch(ignore);
  }
}

/** Pages get the two scripts only while the setting is on. An update of the extension drops them, so each start looks. */
export function providePasskeysIfWanted(): Promise<void> {
  return inOrder(async () => {
    const ids = SCRIPTS.map(({ id }) => id);
    const [{ passkeys }, { length: registered }] = await Promise.all([
      readSettings(),
      browser.scripting.getRegisteredContentScripts({ ids }),
    ]);
    if (passkeys && !registered) await addToPages();
    if (!passkeys && registered) await browser.scripting.unregisterContentScripts({ ids });
  });
}
