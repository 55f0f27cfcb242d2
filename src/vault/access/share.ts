import { getResourcePermissions, shareResource, simulateShare } from '../../passbolt/permissions';
import { getResource } from '../../passbolt/resources';
import type { User } from '../../passbolt/users';
import { lazy } from '../../primitives/async';
import { Consent } from '../../problems/consent';
import { hasCode, LatchkeyError } from '../../problems/errors';
import { OWNER } from '../../rules/permission-levels';
import { assertLevel } from '../account/rights';
import { openItem } from '../read/open-item';
import { absorbRow, forgetRow } from '../sync/rows';
import { describeRecipient, fetchPeople, settleChangedKeys } from '../trust/pins';
import { agreeTo, noteAccessChange } from '../trust/recipients';
import { perVault, type Vault } from '../vault';
import { secretsFor } from '../write/body';
import { inTurn } from '../write/in-turn';
import { moveToSharedKey } from '../write/rewrite';
import { type Grant, toPermissionChanges } from './changes';
import type { Approved } from './review';

const directory = perVault(() => new Map<string, User>());

/** The server names who needs a secret. Anyone whom the user was not shown, with that very key, stops the share. */
async function approvedUsers(vault: Vault, ids: string[], approved: Approved, consent: Consent): Promise<User[]> {
  const known = directory(vault);
  if (ids.some((id) => !known.has(id))) for (const user of await fetchPeople(vault)) known.set(user.id, user);
  const users = ids.map((id) => {
    const user = known.get(id);
    if (!user) throw new LatchkeyError('recipientKeyUnusable', id);
    return user;
  });
  await settleChangedKeys(vault, ids, consent);
  const recipients = await Promise.all(users.map((user) => describeRecipient(vault, user)));
  const gain = recipients.filter(({ id, fingerprint }) => approved[id] !== fingerprint);
  if (gain.length) consent.require([{ kind: 'newRecipients', items: 1, gain, lose: [] }]);
  await agreeTo(vault, gain);
  return users;
}

/** The row as it is now, or undefined when the user has just given up their own access. */
async function reread(vault: Vault, id: string) {
  try {
    const row = await getResource(vault.api, id);
    await absorbRow(vault, row);
    return row;
  } catch (error) {
    if (!hasCode(error, 'notFound')) throw error;
    forgetRow(vault, id);
    return undefined;
  }
}

/** Safe to repeat: it sends only what the item's permissions still lack. */
export const shareItem = (
  vault: Vault,
  id: string,
  changes: Grant[],
  approved: Approved,
  consent: Consent,
): Promise<void> => inTurn(vault, id, () => share(vault, id, changes, approved, consent));

async function share(vault: Vault, id: string, changes: Grant[], approved: Approved, consent: Consent): Promise<void> {
  if (!changes.length) return;
  const row = await reread(vault, id);
  if (!row && changes.some(({ level }) => level === 0)) return;
  if (!row) throw new LatchkeyError('notFound');
  const permissions = toPermissionChanges(await getResourcePermissions(vault.api, id), changes, 'Resource', id);
  if (!permissions.length) return;
  assertLevel(row.permission.type, OWNER);

  // The server simulates nothing until the metadata has left the user's own key, and that cannot be taken back. So
  // the secret's questions come first.
  const open = lazy(() => openItem(vault, id, 'view', consent));
  if (row.metadata_key_type === 'user_key') await open();
  await moveToSharedKey(vault, row, consent);
  const people = await simulateShare(vault.api, id, permissions);
  const users = await approvedUsers(vault, people.added, approved, consent);
  const secrets = users.length ? await secretsFor(vault, (await open()).plaintext, users) : [];
  await noteAccessChange(vault, row, people);
  await shareResource(vault.api, id, permissions, secrets);
  await reread(vault, id);
}
