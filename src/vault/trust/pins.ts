import { displayName, listFormerKeys, listUsers, type User } from '../../passbolt/users';
import {
  EncryptionKey,
  fingerprintOf,
  type Key,
  keyIdsOf,
  mergeKeys,
  notBeforeCreation,
  parsePublicKey,
} from '../../pgp/keys';
import { isBloated, unfitReason } from '../../pgp/policy';
import type { KeyState, Recipient } from '../../problems/concerns';
import { Consent } from '../../problems/consent';
import { LatchkeyError } from '../../problems/errors';
import { catalogRecord } from '../account/catalog';
import { lazyRecord, perVault, type Vault } from '../vault';

export interface PinnedKey {
  fingerprint: string;
  armoredKey: string;
  keyIds: string[];
  /** 0 once the user has compared it, as it is then no news. */
  firstSeen: number;
}

export interface PersonPin {
  name: string;
  key: PinnedKey;
  /** Keys that were pinned before. Their old signatures still count. */
  former: PinnedKey[];
  /** What the server now serves instead, until the user accepts it. */
  offered?: PinnedKey;
}

export interface Pins {
  people: Record<string, PersonPin>;
  /** When the directory was first pinned. */
  since?: number;
  /** Fingerprints. `accepted` is the last one that the user compared. */
  metadata: { current: string | null; accepted?: string; retired: string[] };
  /** Fingerprints that the user has checked in person. */
  checked: string[];
  /** By person, the key to which the user has agreed to encrypt. Null once they took that back. */
  agreed?: Record<string, string | null>;
}

export const pinsRecord = lazyRecord<Pins>('pins', () => ({
  people: {},
  metadata: { current: null, retired: [] },
  checked: [],
}));

const parsedKeys = perVault(() => new Map<string, Promise<Key | null>>());

export async function keyOf(vault: Vault, { armoredKey }: { armoredKey: string }): Promise<Key> {
  const parsed = parsedKeys(vault);
  if (!parsed.has(armoredKey)) parsed.set(armoredKey, parsePublicKey(armoredKey));
  const key = await parsed.get(armoredKey);
  if (!key) throw new LatchkeyError('damagedData', 'pins');
  return key;
}

/** The server holds its own key and usually the metadata keys, so none of them can pass for a person's. */
export function isHeldByServer(vault: Vault, fingerprint: string): boolean {
  const metadataKeys = catalogRecord(vault).value?.metadataKeys ?? [];
  return [vault.account.server, ...metadataKeys].some((key) => key.fingerprint === fingerprint);
}

/** What was last served for each person, so that an unchanged key is not parsed again. */
const lastServed = perVault(() => new Map<string, string>());

/** Pins a key at first sight, takes in updates to a pinned one, and sets a different one aside. */
async function notice(vault: Vault, pins: Pins, userId: string, name: string | null, armoredKey: string) {
  const pin = pins.people[userId];
  if (pin && name) pin.name = name;
  if (userId === vault.account.userId || lastServed(vault).get(userId) === armoredKey) return;
  if (pin && pin.key.armoredKey === armoredKey && !pin.offered) return;
  const key = await parsePublicKey(armoredKey);
  if (!key || isBloated(key) || isHeldByServer(vault, fingerprintOf(key))) return;
  const served = { fingerprint: fingerprintOf(key), armoredKey, keyIds: keyIdsOf(key), firstSeen: Date.now() };
  if (!pin) {
    pins.people[userId] ??= { name: name ?? key.getUserIDs()[0] ?? served.fingerprint, key: served, former: [] };
  } else if (pin.key.fingerprint === served.fingerprint) {
    const merged = await mergeKeys(await keyOf(vault, pin.key), key);
    pin.key = { ...pin.key, armoredKey: merged.armor(), keyIds: keyIdsOf(merged) };
    delete pin.offered;
    lastServed(vault).set(userId, armoredKey);
  } else {
    pin.offered = served;
    lastServed(vault).delete(userId);
  }
}

export async function noticeUsers(vault: Vault, users: User[]): Promise<void> {
  const pins = await pinsRecord(vault);
  const before = users.map(({ id }) => JSON.stringify(pins.value.people[id]));
  for (const user of users) {
    if (user.gpgkey) await notice(vault, pins.value, user.id, displayName(user), user.gpgkey.armored_key);
  }
  if (users.some(({ id }, position) => JSON.stringify(pins.value.people[id]) !== before[position])) await pins.save();
}

export async function fetchPeople(vault: Vault): Promise<User[]> {
  const users = await listUsers(vault.api, catalogRecord(vault).value?.me.admin ?? false);
  await noticeUsers(vault, users);
  const pins = await pinsRecord(vault);
  if (!pins.value.since) await pins.save(Object.assign(pins.value, { since: Date.now() }));
  return users;
}

export async function pinFormerMembers(vault: Vault): Promise<void> {
  const pins = await pinsRecord(vault);
  for (const { user_id, armored_key } of await listFormerKeys(vault.api)) {
    if (!pins.value.people[user_id]) await notice(vault, pins.value, user_id, null, armored_key);
  }
  await pins.save();
}

/** Stops until the user has compared the fingerprints of each changed key among these people, then pins it. */
export async function settleChangedKeys(vault: Vault, userIds: string[], consent: Consent): Promise<void> {
  const pins = await pinsRecord(vault);
  const changed = userIds.flatMap((id) => {
    const pin = pins.value.people[id];
    return pin?.offered ? [{ pin, offered: pin.offered }] : [];
  });
  if (!changed.length) return;
  consent.require(
    changed.map(({ pin, offered }) => ({
      kind: 'personKey',
      owner: pin.name,
      pinned: pin.key.fingerprint,
      offered: offered.fingerprint,
    })),
  );
  for (const { pin, offered } of changed) {
    pin.former.push(pin.key);
    pin.key = { ...offered, firstSeen: 0 };
    delete pin.offered;
  }
  await pins.save();
}

export async function ownEncryptionKey(vault: Vault): Promise<EncryptionKey> {
  const key = await keyOf(vault, { armoredKey: vault.account.armoredPublicKey });
  return EncryptionKey.check(key, vault.now(), vault.account.username);
}

/** Always the pinned key, and for ourselves the one on this device: never what the server just sent. */
export async function encryptionKeyFor(vault: Vault, user: User): Promise<EncryptionKey> {
  if (user.id === vault.account.userId) return ownEncryptionKey(vault);
  const pin = (await pinsRecord(vault)).value.people[user.id];
  if (!pin || pin.offered) throw new LatchkeyError('recipientKeyUnusable', displayName(user));
  return EncryptionKey.check(await keyOf(vault, pin.key), vault.now(), displayName(user));
}

async function stateOf(vault: Vault, pins: Pins, pin: PersonPin | undefined): Promise<KeyState> {
  if (!pin) return 'none';
  if (pin.offered) return 'changed';
  const key = await keyOf(vault, pin.key);
  const unfit = await unfitReason(key, notBeforeCreation(key, vault.now()));
  return unfit ?? (pins.checked.includes(pin.key.fingerprint) ? 'checked' : 'pinned');
}

export async function describeRecipient(vault: Vault, user: User, groups: string[] = []): Promise<Recipient> {
  const pins = (await pinsRecord(vault)).value;
  const pin = pins.people[user.id];
  const own = user.id === vault.account.userId;
  return {
    id: user.id,
    name: displayName(user),
    username: user.username,
    fingerprint: own ? vault.account.fingerprint : (pin?.key.fingerprint ?? null),
    keyState: own ? 'own' : await stateOf(vault, pins, pin),
    suspended: Boolean(user.disabled) && Date.parse(user.disabled ?? '') <= vault.now().getTime(),
    groups,
  };
}
