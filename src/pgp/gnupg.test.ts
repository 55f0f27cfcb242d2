import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { readPrivateKeyInput } from './key-input';
import {
  EncryptionKey,
  fingerprintOf,
  generateUserKey,
  makeRevocationCertificate,
  protectKey,
  unlockKey,
} from './keys';
import { decryptFrom, encrypt } from './messages';

const PASSPHRASE = 'sample passphrase';

describe.runIf(spawnSync('gpg', ['--version']).status === 0)('with GnuPG', () => {
  const home = mkdtempSync(join(tmpdir(), 'gpg-'));
  const common = [
    '--homedir',
    home,
    '--batch',
    '--pinentry-mode',
    'loopback',
    '--passphrase',
    PASSPHRASE,
    '--trust-model',
    'always',
    '--armor',
  ];
  const gpg = (args, input) => execFileSync('gpg', [...common, ...args], { input, encoding: 'utf8', stdio: 'pipe' });
  beforeAll(() => void gpg(['--trust-model', 'pgp', '--list-keys']));
  afterAll(() => {
    spawnSync('gpgconf', ['--homedir', home, '--kill', 'gpg-agent']);
    rmSync(home, { recursive: true, force: true });
  });

  async function exchangeMessages(key) {
    const fingerprint = fingerprintOf(key);
    const ours = await encrypt('from Latchkey ✓', await EncryptionKey.check(key.toPublic(), new Date(), 'Sample'), [
      key,
    ]);
    const opened = gpg(['--status-fd', '1', '--decrypt'], ours);
    expect(opened).toContain('from Latchkey ✓');
    expect(opened).toContain(`VALIDSIG ${fingerprint}`);
    const theirs = gpg(
      ['--local-user', fingerprint, '--recipient', fingerprint, '--sign', '--encrypt'],
      'from GnuPG ✓',
    );
    expect(await decryptFrom(theirs, key, key.toPublic())).toBe('from GnuPG ✓');
  }

  test.each(['curve', 3072])('our %s key, messages and revocation work there', async (type) => {
    const key = await generateUserKey({ name: 'Sample', email: `${type}@example.test` }, type, new Date());
    gpg(['--import'], await protectKey(key, PASSPHRASE));
    await exchangeMessages(key);
    gpg(['--import'], await makeRevocationCertificate(key, new Date()));
    expect(gpg(['--with-colons', '--list-keys', fingerprintOf(key)])).toMatch(/^pub:r:/m);
  });

  test.each(['future-default', 'default'])('its %s key works here', async (algorithm) => {
    gpg(['--quick-generate-key', `${algorithm}@gnupg.test`, algorithm, 'default', 'never']);
    const exported = gpg(['--export-secret-keys', `<${algorithm}@gnupg.test>`]);
    await exchangeMessages(await unlockKey(await readPrivateKeyInput(new TextEncoder().encode(exported)), PASSPHRASE));
  });
});
