import type { accountRequests } from '../../messages/account-requests';
import { getServerKey } from '../../passbolt/discovery';
import { fingerprintOf, makeRevocationCertificate } from '../../pgp/keys';
import { keyBehind, protectWithNew } from '../../vault/account/account-keys';
import { catalogRecord } from '../../vault/account/catalog';
import { wrapUnderPrimary } from '../../vault/account/key-under-primary';
import { assertMeetsServersPolicy } from '../../vault/account/passphrase-policy';
import { sync } from '../../vault/sync/sync';
import { inspect, markChecked } from '../../vault/trust/key-reports';
import { isActive, keyToWrite, refreshMetadataKeys } from '../../vault/trust/metadata-keys';
import { fetchPeople, pinsRecord, settleChangedKeys } from '../../vault/trust/pins';
import { afterUnlock } from '../after-unlock';
import { applySettings } from '../apply-settings';
import { addContextMenu } from '../pages/context-menu';
import { endQuickUnlock, notePassphraseGiven } from '../quick-unlock';
import { statusView } from '../reply-views';
import type { Handlers } from '../router';
import { changeSettings, readSettings } from '../settings';
import { endSingleSignOn } from '../single-sign-on';
import { catchUp, finishInvitation } from '../unfinished-work';
import * as vaults from '../vaults';
import { setupHandlers } from './setup';

const { accountById, vaultOf } = vaults;

export const accountHandlers: Handlers<typeof accountRequests> = {
  ...setupHandlers,

  status: statusView,

  async touch() {
    await vaults.noteUse();
    await catchUp();
  },
  prepareUnlock: () => vaults.prepareUnlock(),
  async unlock({ passphrase }) {
    await vaults.unlock(passphrase);
    await Promise.all([notePassphraseGiven(), afterUnlock()]);
  },
  lock: () => vaults.lock(),

  async refresh({ account }) {
    const vault = await vaultOf(account);
    await finishInvitation(vault);
    await sync(vault);
  },
  async reviewServerKey({ account: id }, { consent }) {
    const vault = await vaultOf(id);
    const { server } = vault.account;
    const key = await getServerKey(vault.api.transport);
    const offered = fingerprintOf(key);
    if (offered !== server.fingerprint) {
      consent.require([{ kind: 'serverKey', owner: new URL(server.url).host, pinned: server.fingerprint, offered }]);
      await vaults.updateAccount(vault.account, {
        server: { ...server, fingerprint: offered, armoredKey: key.armor() },
      });
    }
    await sync(vault);
  },
  async removeAccount({ account }) {
    // Before the session closes, which alone can delete the server's half.
    await endSingleSignOn(account);
    await vaults.removeAccount(account);
    await endQuickUnlock(account);
  },

  settings: () => readSettings(),
  async changeSettings(changes) {
    await changeSettings(() => changes);
    await applySettings();
    if (changes.language) await addContextMenu();
    return readSettings();
  },

  inspectKey: async ({ account, holder }) => inspect(await vaultOf(account), holder),
  async metadataKeys({ account }) {
    const vault = await vaultOf(account);
    const { current } = (await pinsRecord(vault)).value.metadata;
    return (catalogRecord(vault).value?.metadataKeys ?? []).map((row) => ({
      id: row.id,
      retired: !isActive(row),
      missing: !row.metadata_private_keys.length,
      pinned: row.fingerprint === current,
    }));
  },
  async reviewMetadataKey({ account }, { consent }) {
    const vault = await vaultOf(account);
    await refreshMetadataKeys(vault);
    await keyToWrite(vault, consent);
  },
  async reviewPersonKey({ account, userId }, { consent }) {
    const vault = await vaultOf(account);
    await fetchPeople(vault);
    await settleChangedKeys(vault, [userId], consent);
  },
  markChecked: async ({ account, fingerprint, checked }) => markChecked(await vaultOf(account), fingerprint, checked),
  // The protected key is given while locked too: someone removing an account must be able to keep it.
  async ownKey({ account: id, part }) {
    const account = await accountById(id);
    return part === 'public' ? account.armoredPublicKey : account.armoredPrivateKey;
  },
  async revocationCertificate({ account, passphrase }) {
    const vault = await vaultOf(account);
    return makeRevocationCertificate(await keyBehind(vault.account, passphrase), vault.now());
  },
  async changePassphrase({ account: id, passphrase, newPassphrase }) {
    const vault = await vaultOf(id);
    const { account } = vault;
    await assertMeetsServersPolicy(vault, newPassphrase);
    const key = await keyBehind(account, passphrase);
    const armoredPrivateKey = await protectWithNew(key, newPassphrase);
    await vaults.updateAccount(account, {
      armoredPrivateKey,
      keyUnderPrimary: await wrapUnderPrimary(key, armoredPrivateKey),
    });
    await endQuickUnlock(id);
  },
};
