import browser, { type Scripting } from 'webextension-polyfill';
import { PASSKEY_SCRIPTS } from '../../messages/passkey-channel';
import { ignore, queue } from '../../primitives/async';
import { sameJson } from '../../primitives/collections';
import { readSettings } from '../settings';
import { declineAllRequests } from './requests';

const MATCHES = ['https://*/*', 'http://*.localhost/*'];
const SCRIPTS = [
  { id: 'passkey-relay', js: [PASSKEY_SCRIPTS.relay], world: 'ISOLATED' },
  { id: 'passkey-wrapper', js: [PASSKEY_SCRIPTS.wrapper], world: 'MAIN' },
] satisfies Scripting.RegisteredContentScript[];

const inOrder = queue();

/** A host in the settings stands for its `www` too. One malformed pattern would fail the whole registration. */
const patternsFor = (hosts: string[]): string[] =>
  hosts
    .filter((host) => /^[a-z\d-]+(\.[a-z\d-]+)*$/.test(host))
    .flatMap((host) => [`*://${host}/*`, `*://www.${host}/*`]);

async function register(excludeMatches: string[]): Promise<void> {
  const everywhere = {
    matches: MATCHES,
    ...(excludeMatches.length > 0 && { excludeMatches }),
    allFrames: true,
    matchOriginAsFallback: true,
    runAt: 'document_start',
  } as const;
  await browser.scripting.registerContentScripts(SCRIPTS.map((script) => ({ ...script, ...everywhere })));
}

async function addToOpenPages(): Promise<void> {
  for (const { id: tabId } of await browser.tabs.query({ url: MATCHES, discarded: false })) {
    for (const { js: files, world } of SCRIPTS)
      if (tabId) browser.scripting.executeScript({ target: { tabId, allFrames: true }, files, world }).catch(ignore);
  }
}

/** Pages get the two scripts only while the setting is on. An update of the extension drops them, so each start looks. */
export function providePasskeysIfWanted(): Promise<void> {
  return inOrder(async () => {
    const ids = SCRIPTS.map(({ id }) => id);
    const [{ passkeys, passkeysOffOn }, [registered]] = await Promise.all([
      readSettings(),
      browser.scripting.getRegisteredContentScripts({ ids }),
    ]);
    const excluded = patternsFor(passkeysOffOn);
    if (passkeys && registered && sameJson(registered.excludeMatches?.toSorted() ?? [], excluded.toSorted())) return;
    if (registered) await browser.scripting.unregisterContentScripts({ ids });
    if (passkeys) await register(excluded);
    if (passkeys && !registered) await addToOpenPages();
    if (!passkeys && registered) await declineAllRequests();
  });
}
