import { Resource } from '../../passbolt/resources';
import { listUsersWithAccess, User } from '../../passbolt/users';
import { ignore } from '../../primitives/async';
import { unique } from '../../primitives/collections';
import type { Recipient } from '../../problems/concerns';
import { Consent } from '../../problems/consent';
import type { Item } from '../items/item';
import { addNotes, notesOn, notesRecord } from '../items/item-notes';
import { Vault } from '../vault';
import { describeRecipient, noticeUsers, pinsRecord, settleChangedKeys } from './pins';

const isUserAlone = ({ account }: Vault, recipients: string[] | undefined): boolean =>
  recipients?.every((id) => id === account.userId) ?? false;

/** A server that adds someone to a private item also stops calling it personal, so this device remembers that it was. */
export function noticePrivacy(vault: Vault, before: Item | undefined, { id, personal }: Item): void {
  if (!before || Boolean(before.personal) === Boolean(personal)) return;
  const { recipients } = notesOn(vault, id);
  const isOutdated = personal ? recipients && !isUserAlone(vault, recipients) : !recipients;
  // Not awaited, so that a sync which finds thousands writes the notes a few times.
  if (isOutdated) addNotes(vault, id, { recipients: [vault.account.userId] }).catch(ignore);
}

/** Everyone with access, once the user has seen any changed key, and anyone to whom they have not agreed yet. */
export async function confirmedRecipients(vault: Vault, row: Resource, consent: Consent): Promise<User[]> {
  const users = await listUsersWithAccess(vault.api, row.id);
  await noticeUsers(vault, users);
  await settleChangedKeys(
    vault,
    users.map(({ id }) => id),
    consent,
  );
  const { people, since = 0, agreed = {}, checked } = (await pinsRecord(vault)).value;
  const { recipients, removed = [] } = notesOn(vault, row.id);
  const isPrivate = row.personal || row.metadata_key_type === 'user_key' || isUserAlone(vault, recipients);
  const isNew = ({ id }: User): boolean => {
    const key = people[id]?.key;
    if (id === vault.account.userId || recipients?.includes(id)) return false;
    if (!key || isPrivate || removed.includes(id)) return true;
    if (agreed[id] === key.fingerprint || (agreed[id] !== null && checked.includes(key.fingerprint))) return false;
    // For an item that this device has never written, those count as new who joined the server after it was connected.
    return recipients !== undefined || key.firstSeen > since || agreed[id] === null;
  };
  const gain = await Promise.all(users.filter(isNew).map((user) => describeRecipient(vault, user)));
  if (gain.length) consent.require([{ kind: 'newRecipients', items: 1, gain, lose: [] }]);
  await agreeTo(vault, gain);
  return users;
}

/** Agreeing to a person counts for every shared item, for as long as they have this key. */
export async function agreeTo(vault: Vault, people: Recipient[]): Promise<void> {
  const pins = await pinsRecord(vault);
  const news = people.filter(({ id, fingerprint }) => fingerprint && pins.value.agreed?.[id] !== fingerprint);
  if (!news.length) return;
  pins.value.agreed = {
    ...pins.value.agreed,
    ...Object.fromEntries(news.map(({ id, fingerprint }) => [id, fingerprint])),
  };
  await pins.save();
}

/** So that a server which goes on naming them is noticed at the next edit. */
export async function withdrawAgreement(vault: Vault, userId: string): Promise<void> {
  const [pins, notes] = [await pinsRecord(vault), notesRecord(vault)];
  pins.value.agreed = { ...pins.value.agreed, [userId]: null };
  for (const item of Object.values(notes.value.items))
    item.recipients &&= item.recipients.filter((id) => id !== userId);
  await Promise.all([pins.save(), notes.save()]);
}

export function noteAccessChange(
  vault: Vault,
  row: Resource,
  { added, removed }: { added: string[]; removed: string[] },
): Promise<void> {
  const notes = notesOn(vault, row.id);
  const before = notes.recipients ?? (row.personal || row.metadata_key_type === 'user_key' ? [] : undefined);
  const gone = unique([...(notes.removed ?? []), ...removed]).filter((id) => !added.includes(id));
  return addNotes(vault, row.id, {
    recipients: before && unique([...before, ...added]).filter((id) => !removed.includes(id)),
    removed: gone.length ? gone : undefined,
  });
}
