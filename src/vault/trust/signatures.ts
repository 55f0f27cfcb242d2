import { isTransient } from '../../passbolt/transport';
import { type Key, keyIdsOf } from '../../pgp/keys';
import type { Decrypted, MessageSignature } from '../../pgp/messages';
import { Consent } from '../../problems/consent';
import { hasCode, LatchkeyError } from '../../problems/errors';
import { perVault, type Vault } from '../vault';
import { fetchPeople, isHeldByServer, keyOf, pinFormerMembers, pinsRecord, settleChangedKeys } from './pins';

export interface Signer {
  name: string;
  fingerprint: string;
  firstSeen: number;
}

const LOOKUP_INTERVAL_MS = 60_000;
const lookups = perVault(() => new Map<string, number>());

async function peopleWithKeyId(vault: Vault, keyId: string, consent: Consent): Promise<(Signer & { key: Key })[]> {
  const { account } = vault;
  const own = await keyOf(vault, { armoredKey: account.armoredPublicKey });
  if (keyIdsOf(own).includes(keyId)) {
    return [{ name: account.name || account.username, fingerprint: account.fingerprint, firstSeen: 0, key: own }];
  }
  const pins = (await pinsRecord(vault)).value;
  const people = Object.entries(pins.people);
  const changed = people.filter(([, { offered }]) => offered?.keyIds.includes(keyId)).map(([id]) => id);
  await settleChangedKeys(vault, changed, consent);
  const pinned = people
    .flatMap(([, { name, key, former }]) => [key, ...former].map((pin) => ({ name, pin })))
    .filter(({ pin }) => pin.keyIds.includes(keyId) && !isHeldByServer(vault, pin.fingerprint));
  return Promise.all(
    pinned.map(async ({ name, pin }) => ({
      name,
      fingerprint: pin.fingerprint,
      // A key that the user has checked in person is no news.
      firstSeen: pins.checked.includes(pin.fingerprint) ? 0 : pin.firstSeen,
      key: await keyOf(vault, pin),
    })),
  );
}

/** An unknown key may be a newcomer's or a former member's, so the server is asked, though not for every item. */
async function candidatesFor(vault: Vault, keyId: string, consent: Consent) {
  let candidates = await peopleWithKeyId(vault, keyId, consent);
  if (candidates.length || Date.now() - (lookups(vault).get(keyId) ?? 0) < LOOKUP_INTERVAL_MS) return candidates;
  for (const lookUp of [fetchPeople, pinFormerMembers]) {
    try {
      await lookUp(vault);
    } catch (error) {
      if (isTransient(error) || hasCode(error, 'forbidden', 'rejected', 'notFound')) return [];
      throw error;
    }
    candidates = await peopleWithKeyId(vault, keyId, consent);
    if (candidates.length) return candidates;
  }
  lookups(vault).set(keyId, Date.now());
  return [];
}

async function firstGood<T extends { key: Key }>(signature: MessageSignature, candidates: T[]): Promise<T | undefined> {
  const results = await Promise.all(candidates.map(({ key }) => signature.check(key)));
  if (results.includes('mismatch') && !results.includes('good')) throw new LatchkeyError('signatureFailed');
  return candidates[results.indexOf('good')];
}

/**
 * The person who signed a message, or null when nobody known did. Throws when a signature does not match.
 * @param machineKeys keys that may sign honestly but vouch for nothing.
 */
export async function signerOf(vault: Vault, message: Decrypted, consent: Consent, machineKeys: Key[] = []) {
  let signer: Signer | null = null;
  for (const signature of message.signatures) {
    const machines = machineKeys.filter((key) => keyIdsOf(key).includes(signature.keyId));
    if (machines.length) {
      await firstGood(
        signature,
        machines.map((key) => ({ key })),
      );
      continue;
    }
    const person = await firstGood(signature, await candidatesFor(vault, signature.keyId, consent));
    if (person) signer ??= { name: person.name, fingerprint: person.fingerprint, firstSeen: person.firstSeen };
  }
  return signer;
}
