import { expect, test, vi } from 'vitest';
import { previewedVaults } from '../vaults';
import { menuView } from './menu';

vi.mock('../../vault/account/rights', () => ({ may: (vault, right) => vault.rights.includes(right) }));
vi.mock('../passkeys/views', () => ({ passkeyRow: async () => [] }));
vi.mock('../vaults', () => ({ previewedVaults: vi.fn(), allAccounts: async () => [{}] }));
vi.mock('./candidates', () => ({ candidatesFor: () => [] }));
vi.mock('./carry', () => ({ stillCarried: async () => undefined }));
vi.mock('./steps', () => ({ nameTypedBefore: async () => '' }));

test('a role that may not use the menu gets no passkey row', async () => {
  const menu = { id: 'one', role: 'username', target: { place: { page: {} }, form: { roles: [] } } };
  vi.stubGlobal('chrome', { storage: { session: { get: async (key) => ({ [key]: menu }) } } });
  const rowWith = async (rights) => {
    previewedVaults.mockResolvedValue([{ rights }]);
    return (await menuView('one', { tab: { id: 1 } })).passkeys;
  };
  expect([await rowWith(['menu']), await rowWith([])]).toEqual([[], null]);
});
