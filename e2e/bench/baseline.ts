import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { ExtensionBrowser } from '../../demo/browser';

/** A popup of the same size with nothing in it, a content script that does nothing, and OpenPGP.js in the worker. */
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
};

export function launchBaseline(spki) {
  const extension = resolve('.cache/bench/empty-extension');
  mkdirSync(extension, { recursive: true });
  for (const [name, text] of Object.entries(FILES)) writeFileSync(`${extension}/${name}`, text);
  copyFileSync('node_modules/openpgp/dist/openpgp.min.mjs', `${extension}/openpgp.js`);
  return ExtensionBrowser.launch({ extension, spki });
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
export async function plainLoop({ worker }, { metadataKey }, rows) {
  let total = 0;
  for (let from = 0; from < rows.length; from += 5000) {
    total += await worker.evaluate(
      async ([armoredKey, messages]) => {
        const { openpgp } = globalThis;
        const decryptionKeys = await openpgp.readPrivateKey({ armoredKey });
        const began = performance.now();
        for (const armoredMessage of messages) {
          JSON.parse(
            (await openpgp.decrypt({ message: await openpgp.readMessage({ armoredMessage }), decryptionKeys })).data,
          );
        }
        return performance.now() - began;
      },
      [metadataKey, rows.slice(from, from + 5000).map(({ metadata }) => metadata)],
    );
  }
  return total;
}
