import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parsePrivateKey } from '../../pgp/keys';
import { createAccount } from './account-keys';

test('no account is made from a key whose only signing part is kept offline', async () => {
  const file = new URL('../../pgp/fixtures/keys/offline-primary.asc', import.meta.url);
  const key = await parsePrivateKey(readFileSync(file, 'utf8'));
  await expect(createAccount({}, 'id', key, 'sample-passphrase', new Date())).rejects.toThrow('keyCannotSign');
});
