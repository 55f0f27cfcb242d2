import { toServerDate } from '../../passbolt/envelope';
import { type Resource, updateResource } from '../../passbolt/resources';
import { persist } from '../../passbolt/retry';
import { listUsersWithAccess, type User } from '../../passbolt/users';
import { sameJson } from '../../primitives/collections';
import { Consent } from '../../problems/consent';
import { UPDATE } from '../../rules/permission-levels';
import { catalogRecord } from '../account/catalog';
import { assertLevel } from '../account/rights';
import type { Content } from '../items/content';
import { encodeMetadata, encodeSecret } from '../items/encode';
import { isExpired, type Item } from '../items/item';
import { addNotes, notesOn } from '../items/item-notes';
import { withTotp } from '../items/types';
import { assertValid } from '../items/validate';
import { replaceOfflineCopy } from '../read/offline-copies';
import { type OpenedItem, openItem, passwordNote } from '../read/open-item';
import { absorbRow } from '../sync/rows';
import { refreshMetadataKeys } from '../trust/metadata-keys';
import { describeRecipient, noticeUsers, pinsRecord, settleChangedKeys } from '../trust/pins';
import type { Vault } from '../vault';
import { describeForServer, secretsFor, staysPersonal } from './body';
import { mergeContent, type Merged } from './merge';

/** Both sides changed the same parts. Nothing was written. */
export interface Clash extends Merged {
  theirs: Content;
}

/** Everyone with access, once the user has seen any changed key and anyone new since this device last wrote. */
async function confirmedRecipients(vault: Vault, row: Resource, consent: Consent): Promise<User[]> {
  const { id } = row;
  const users = await listUsersWithAccess(vault.api, id);
  await noticeUsers(vault, users);
  await settleChangedKeys(
    vault,
    users.map((user) => user.id),
    consent,
  );
  const { people, since = 0 } = (await pinsRecord(vault)).value;
  const alone = row.personal || row.metadata_key_type === 'user_key';
  const known = notesOn(vault, id).recipients ?? (alone ? [] : undefined);
  // For an item that this device has never written, those count as new who joined the server after it was connected.
  const isNew = (user: User) =>
    known ? !known.includes(user.id) : (people[user.id]?.key.firstSeen ?? Infinity) > since;
  const newcomers = users.filter((user) => user.id !== vault.account.userId && isNew(user));
  if (newcomers.length) {
    const gain = await Promise.all(newcomers.map((user) => describeRecipient(vault, user)));
    consent.require([{ kind: 'newRecipients', items: 1, gain, lose: [] }]);
  }
  return users;
}

/** A new password ends an expiry, where the server's policy says so and the user has not set a date themselves. */
function withRenewedExpiry(vault: Vault, current: OpenedItem, content: Content): Content {
  const policy = catalogRecord(vault).value?.policies.expiry;
  const renewed = content.password !== current.content.password && content.expires === current.content.expires;
  if (!renewed || !policy?.automatic_update) return content;
  const now = vault.now().getTime();
  const days = policy.default_expiry_period;
  if (days) return { ...content, expires: toServerDate(new Date(now + days * 86_400_000)) };
  return isExpired(current.item, now) ? { ...content, expires: null } : content;
}

/** Brings the index and any offline copy up to what was just written. */
export async function absorbWritten(
  vault: Vault,
  before: Resource,
  saved: Resource,
  ownSecret?: string,
): Promise<Item> {
  const row = { ...saved, permission: before.permission, favorite: before.favorite };
  await replaceOfflineCopy(vault, row, ownSecret);
  return absorbRow(vault, row);
}

async function write(vault: Vault, current: OpenedItem, content: Content, consent: Consent): Promise<void> {
  const { row, original } = current;
  const type = withTotp(current.type, content.totp !== null);
  assertValid(type, content);
  const plaintext = encodeSecret(type, content, original);
  const secretChanged = plaintext !== encodeSecret(current.type, current.content, original);
  const recipients = secretChanged ? await confirmedRecipients(vault, row, consent) : undefined;
  const personal = staysPersonal(vault, row, content.name, consent);
  if (!personal && row.metadata) await refreshMetadataKeys(vault);
  const secrets = recipients && (await secretsFor(vault, plaintext, recipients));
  const saved = await updateResource(vault.api, row.id, {
    ...(await describeForServer(
      vault,
      { type, visible: content, metadata: encodeMetadata(type, content, original), personal },
      consent,
    )),
    ...(content.expires !== current.content.expires && {
      expired: content.expires && toServerDate(new Date(content.expires)),
    }),
    ...(secrets && { secrets }),
  });
  const item = await absorbWritten(
    vault,
    row,
    saved,
    secrets?.find(({ user_id }) => user_id === vault.account.userId)?.data,
  );
  await addNotes(vault, row.id, {
    known: { domains: item.domains, at: notesOn(vault, row.id).known?.at ?? Date.now() },
    password: await passwordNote(vault, item, content.password),
    ...(recipients && { recipients: recipients.map(({ id }) => id) }),
  });
}

/**
 * Applies the changes from `base` to `content` on top of the item as it is now, since the server checks for no
 * conflict. After a lost reply the same merge finds the changes already there, and writes nothing.
 * @param base null to replace the item whole.
 */
export function updateItem(vault: Vault, id: string, base: Content | null, content: Content, consent: Consent) {
  return persist(async (): Promise<Clash | null> => {
    const current = await openItem(vault, id, 'write', consent);
    assertLevel(current.item.level, UPDATE);
    const merged = mergeContent(base ?? current.content, content, current.content);
    if (merged.clashes.length) return { ...merged, theirs: current.content };
    if (!sameJson(merged.content, current.content)) {
      await write(vault, current, withRenewedExpiry(vault, current, merged.content), consent);
    }
    return null;
  });
}
