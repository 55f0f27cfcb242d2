import type { peopleRequests } from '../../messages/people-requests';
import { createGroup, listGroups } from '../../passbolt/groups';
import { inviteUser, listRoles, updateUser } from '../../passbolt/users';
import { fetchDirectory, handOverMetadataKeys, setMembership } from '../../vault/access/people';
import { assertMay, may } from '../../vault/account/rights';
import { refreshCatalog } from '../../vault/sync/fetch-catalog';
import type { Vault } from '../../vault/vault';
import type { Handlers } from '../router';
import { vaultOf } from '../vaults';

async function asAdmin(account: string): Promise<Vault> {
  const vault = await vaultOf(account);
  assertMay(vault, 'admin');
  return vault;
}

export const peopleHandlers: Handlers<typeof peopleRequests> = {
  directory: async ({ account }) => fetchDirectory(await vaultOf(account)),
  async myGroups({ account }) {
    const vault = await vaultOf(account);
    const groups = may(vault, 'filterByGroup') ? await listGroups(vault.api) : [];
    const mine = groups.filter(({ groups_users }) =>
      groups_users.some(({ user_id }) => user_id === vault.account.userId),
    );
    return mine.map(({ id, name }) => ({ id, name }));
  },
  async rename({ account, firstName, lastName }) {
    const vault = await vaultOf(account);
    await updateUser(vault.api, vault.account.userId, { profile: { first_name: firstName, last_name: lastName } });
    await refreshCatalog(vault);
  },

  invite: async ({ account, username, firstName, lastName }) =>
    void (await inviteUser((await asAdmin(account)).api, username.trim(), {
      first_name: firstName,
      last_name: lastName,
    })),
  roles: async ({ account }) => (await listRoles((await asAdmin(account)).api)).filter(({ name }) => name !== 'guest'),
  setRole: async ({ account, userId, roleId }) =>
    void (await updateUser((await asAdmin(account)).api, userId, { role_id: roleId })),
  async addGroup({ account, name }) {
    const vault = await vaultOf(account);
    assertMay(vault, 'createGroups');
    await createGroup(vault.api, name.trim(), vault.account.userId);
  },
  setMembership: async ({ account, groupId, userId, role }, { consent }) =>
    setMembership(await vaultOf(account), groupId, userId, role, consent),
  handOverKeys: async ({ account, userId }, { consent }) =>
    handOverMetadataKeys(await vaultOf(account), userId, consent),
};
