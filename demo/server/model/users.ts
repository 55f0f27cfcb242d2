import { randomUUID } from 'node:crypto';
import type { Key } from 'openpgp';
import { fingerprintOf } from '../../client/pgp';
import { formatDate, type State } from '../state';
import type { GpgkeyRow, UserRow } from '../store';
import { issueToken } from './tokens';

type NewUser = Pick<UserRow, 'username' | 'first_name' | 'last_name' | 'role'> & { id?: string };

const KEY_TYPES: Record<string, string> = { eddsaLegacy: 'EdDSA', ecdsa: 'ECDSA' };

export function createUser(state: State, members: NewUser): UserRow {
  const status = { active: false, deleted: false, disabled: null, last_logged_in: null, wrongCodes: 0 };
  const user = { ...state.dated(), ...status, locale: 'en-UK', ...members };
  state.store.users.set(user.id, user);
  return user;
}

export const isSuspended = (state: State, user: UserRow): boolean =>
  user.disabled !== null && new Date(user.disabled) <= state.now();

export function activeUser(state: State, id: unknown): UserRow | undefined {
  const user = state.store.users.get(String(id));
  return user?.active && !user.deleted ? user : undefined;
}

export const activeUsers = (state: State): UserRow[] =>
  [...state.store.users.values()].filter((user) => user.active && !user.deleted);

export const gpgkeyOf = (state: State, userId: string): GpgkeyRow | undefined => state.store.gpgkeys.of(userId)[0];

/** Gives the user this public key, in place of any other, and so makes the account active. */
export async function setUserKey(state: State, user: UserRow, key: Key): Promise<void> {
  const { algorithm, bits, curve } = key.getAlgorithmInfo();
  const expires = await key.getExpirationTime();
  const fingerprint = fingerprintOf(key);
  const previous = gpgkeyOf(state, user.id);
  state.store.gpgkeys.deleteOf(user.id);
  state.store.gpgkeys.add({
    ...state.dated(),
    id: previous?.id ?? randomUUID(),
    user_id: user.id,
    armored_key: key.toPublic().armor(),
    bits: bits ?? Number(/^nistP(\d+)/.exec(curve ?? '')?.[1] ?? 256),
    uid: key.getUserIDs()[0] ?? '',
    key_id: fingerprint.slice(-16),
    fingerprint,
    type: KEY_TYPES[algorithm] ?? 'RSA',
    expires: expires instanceof Date ? formatDate(expires) : null,
    key_created: formatDate(key.getCreationTime()),
    deleted: false,
  });
  user.active = true;
}

/** Mails a set-up link, or a recovery link to someone who has finished set-up. */
export function mailLink(state: State, user: UserRow, recoveryCase = 'default'): string {
  const token = issueToken(state, user.active ? 'recover' : 'setup', user.id).id;
  const link = user.active
    ? `${state.url}/setup/recover/start/${user.id}/${token}?case=${recoveryCase}`
    : `${state.url}/setup/start/${user.id}/${token}`;
  state.mailbox.push({ to: user.username, link });
  return link;
}
