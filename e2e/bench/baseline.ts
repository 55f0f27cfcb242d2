import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { ExtensionBrowser } from '../../demo/browser';

/** A popup with nothing in it, a content script that does nothing, and OpenPGP.js in the worker. */
const FILES = {
  'manifest.json': JSON.stringify({
    manifest_version: 3,
    name: 'Empty',
    version: '1',
    background: { service_worker: 'worker.js', type: 'module' },
    action: { default_popup: 'popup.html' },
    content_scripts: [{ matches: ['https://*/*'], js: ['content.js'], run_at: 'document_start', all_frames: true }],
  }),
  'worker.js': "import * as openpgp from './openpgp.js'; globalThis.openpgp = openpgp;",
  'popup.html': '<!doctype html><body style="margin:0;width:380px;height:520px">Empty',
  'content.js': '',
  'rows/popup.html':
    '<!doctype html><body style="margin:0;width:380px;height:520px"><input role=combobox autofocus><script src=/rows.js></script>',
  'rows.js': `const rows = Array.from({ length: 10 }, () => document.body.appendChild(document.createElement('div')));
    for (const row of rows) row.style.height = '48px';
    addEventListener('input', ({ target }) => rows.forEach((row, at) => (row.textContent = \`Row \${at} for \${target.value}\`)));`,
};

export function launchBaseline(spki) {
  const extension = resolve('.cache/bench/empty-extension');
  mkdirSync(`${extension}/rows`, { recursive: true });
  for (const [name, text] of Object.entries(FILES)) writeFileSync(`${extension}/${name}`, text);
  copyFileSync('node_modules/openpgp/dist/openpgp.min.mjs', `${extension}/openpgp.js`);
  return ExtensionBrowser.launch({ extension, spki });
}

/** The least that a popup can do for a key: it writes ten rows anew. */
export async function openRowsPopup(browser, page) {
  await browser.worker.evaluate(() => chrome.action.setPopup({ popup: 'rows/popup.html' }));
  return browser.openPopup(page);
}

export const bareDecryptKey = ({ worker }, keys) =>
  worker.evaluate(async ({ armoredPrivateKey, passphrase }) => {
    const { openpgp } = globalThis;
    const began = performance.now();
    await openpgp.decryptKey({
      privateKey: await openpgp.readPrivateKey({ armoredKey: armoredPrivateKey }),
      passphrase,
    });
    return performance.now() - began;
  }, keys);

/** Decrypts and parses every row, one after another. The key is parsed once, and no signature is checked. */
export async function plainLoop({ worker }, { metadataKey, armoredPrivateKey, passphrase }, rows) {
  let total = 0;
  for (let from = 0; from < rows.length; from += 5000) {
    total += await worker.evaluate(
      async ([armoredKey, passphrase, messages]) => {
        const { openpgp } = globalThis;
        const privateKey = await openpgp.readPrivateKey({ armoredKey });
        const decryptionKeys = privateKey.isDecrypted()
          ? privateKey
          : await openpgp.decryptKey({ privateKey, passphrase });
        const began = performance.now();
        for (const armoredMessage of messages) {
          JSON.parse(
            (await openpgp.decrypt({ message: await openpgp.readMessage({ armoredMessage }), decryptionKeys })).data,
          );
        }
        return performance.now() - began;
      },
      [
        rows[0].personal ? armoredPrivateKey : metadataKey,
        passphrase,
        rows.slice(from, from + 5000).map(({ metadata }) => metadata),
      ],
    );
  }
  return total;
}
