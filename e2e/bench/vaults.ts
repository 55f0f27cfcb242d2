import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { generateKey } from 'openpgp';
import { encryptBulkRows, makeMetadataKey } from '../../demo/server/bulk-rows';

const CACHE = '.cache/bench';
const PASSPHRASE = 'sample passphrase';

async function cached(name, make) {
  const path = `${CACHE}/${name}.json`;
  if (!existsSync(path)) {
    console.error(`Making ${path}, once.`);
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(path, JSON.stringify(await make()));
  }
  return JSON.parse(readFileSync(path, 'utf8'));
}

/**
 * A key with OpenPGP.js's own passphrase protection, and `count` distinct items really encrypted for it.
 * @param key `curve` for items under the shared Curve25519 key, or `rsa` for personal items under an RSA 3072 key.
 */
export async function sampleVault(count, key) {
  const suffix = key === 'rsa' ? '-rsa' : '';
  const keys = await cached(`keys${suffix}`, async () => {
    const date = new Date(Date.now() - 3_600_000);
    const { privateKey } = await generateKey({
      ...(key === 'rsa' && { type: 'rsa', rsaBits: 3072 }),
      userIDs: [{ name: 'Sample User', email: 'user@example.test' }],
      passphrase: PASSPHRASE,
      date,
    });
    return { armoredPrivateKey: privateKey, passphrase: PASSPHRASE, metadataKey: await makeMetadataKey() };
  });
  const rows = await cached(`rows-${count}${suffix}`, () =>
    encryptBulkRows(keys, key === 'rsa' ? null : keys.metadataKey, count),
  );
  return { keys, rows };
}
