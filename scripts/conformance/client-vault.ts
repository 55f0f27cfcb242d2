import type { Api } from '../../src/passbolt/api';
import { getServerSettings } from '../../src/passbolt/discovery';
import { getPolicies, UNKNOWN_POLICIES } from '../../src/passbolt/policies';
import { fingerprintOf, parsePrivateKey, parsePublicKey } from '../../src/pgp/keys';
import { createAccount } from '../../src/vault/account/account-keys';
import { catalogRecord } from '../../src/vault/account/catalog';
import { openVault } from '../../src/vault/account/open-vault';
import { Vault } from '../../src/vault/vault';

import { memoryShelf } from '../../src/vault/testing/memory-shelf';

interface Holder {
  id: string;
  armoredPrivateKey: string;
  passphrase: string;
}

/** A vault with no disk and no server, to be handed recorded rows. @param recorded answers the policy routes. */
export async function offlineVault(holder: Holder, armoredServerKey: string, recorded: Api): Promise<Vault> {
  const serverKey = await parsePublicKey(armoredServerKey);
  if (!serverKey) throw new Error('The recordings hold no server key.');
  const server = {
    url: 'https://recorded.invalid',
    domain: '',
    armoredKey: armoredServerKey,
    fingerprint: fingerprintOf(serverKey),
  };
  const key = await parsePrivateKey(holder.armoredPrivateKey);
  const { account, keys } = await createAccount(server, holder.id, key, holder.passphrase, new Date());
  const refuse = () => {
    throw new Error('The client asked the network for something that the recordings should have given it.');
  };
  const vault = await openVault(account, keys, {
    shelf: memoryShelf(),
    wire: { watch: refuse, sendCookie: async () => undefined },
    tokens: { get: async () => undefined, set: refuse },
    untilLockKey: { get: refuse, set: refuse },
    settings: refuse,
    updateAccount: refuse,
    changed: () => undefined,
  });
  const me = { admin: false, manager: false, mfa: false };
  const policies = await getPolicies(recorded, await getServerSettings(recorded), UNKNOWN_POLICIES, (name) => {
    throw new Error(`The recordings do not give the policy ${name}.`);
  });
  catalogRecord(vault).value = { me, policies, folders: [], metadataKeys: [] };
  return vault;
}
