import { expect, test, vi } from 'vitest';
import { sleep } from '../primitives/async';
import { allAccounts, updateAccount } from './vaults';

const disk = vi.hoisted(() => ({ account: { id: 'sample', name: 'Before', armoredPrivateKey: 'old' } }));

vi.mock('webextension-polyfill', () => ({ default: { storage: { session: { get: async () => ({}) } } } }));
vi.mock('./browser/lifetime');
vi.mock('./browser/wire');
vi.mock('./browser/database', () => ({
  shelfOf: () => ({}),
  readAccounts: async () => [{ ...disk.account }],
  writeAccount: (account) => sleep(0).then(() => (disk.account = account)),
}));

test('of two changes to an account at once, neither undoes the other on the disk', async () => {
  const [account] = await allAccounts();
  await Promise.all([updateAccount(account, { armoredPrivateKey: 'new' }), updateAccount(account, { name: 'After' })]);
  expect(disk.account).toEqual({ id: 'sample', name: 'After', armoredPrivateKey: 'new' });
});
