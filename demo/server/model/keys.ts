import { randomUUID } from 'node:crypto';
import * as openpgp from 'openpgp';
import { hasStrictArmor, parseKey } from '../../client/pgp';
import { DAY } from '../state';

/** Backdated, so that the key is valid whichever way a test moves the clock. */
export async function generateKey(name: string, email: string, type: 'ecc' | 'rsa' = 'ecc') {
  const algorithm = type === 'rsa' ? { type, rsaBits: 3072 } : { type, curve: 'curve25519Legacy' as const };
  const date = new Date(Date.now() - 30 * DAY);
  return (await openpgp.generateKey({ ...algorithm, userIDs: { name, email }, date, format: 'object' })).privateKey;
}

export const generateServerKey = () => generateKey('Practice Server', 'server@example.test');
export const generateStrangerKey = () => generateKey('Sample Stranger', 'stranger@example.test');
export const generateMetadataKey = () => generateKey('Sample Metadata Key', `no-reply+${randomUUID()}@example.test`);

/** The message, if Passbolt would take this for one. */
export async function parseMessage(armoredMessage: unknown) {
  if (!hasStrictArmor(armoredMessage, 'MESSAGE')) return undefined;
  return openpgp.readMessage({ armoredMessage }).catch(() => undefined);
}

/** True for a message with exactly one recipient, visible, and belonging to this key. */
export async function isEncryptedTo(armoredMessage: unknown, armoredKey: string | undefined): Promise<boolean> {
  const [recipient, ...others] = (await parseMessage(armoredMessage))?.getEncryptionKeyIDs() ?? [];
  if (!recipient || others.length > 0 || !armoredKey) return false;
  return (await parseKey(armoredKey)).getKeyIDs().some((id) => id.toHex() === recipient.toHex());
}

/** The key, if Passbolt can parse it: a v4 public key, without the algorithms that RFC 9580 added. */
export async function parsePublicKey(armoredKey: unknown): Promise<openpgp.Key | undefined> {
  if (!hasStrictArmor(armoredKey, 'PUBLIC KEY BLOCK')) return undefined;
  const key = await openpgp.readKey({ armoredKey }).catch(() => undefined);
  const isRecent = key?.getKeys().some((part) => /^(ed|x)(25519|448)$/.test(part.getAlgorithmInfo().algorithm));
  return key?.keyPacket.version === 4 && !isRecent && !key.isPrivate() ? key : undefined;
}

/** The names of the rules that a new user's key breaks. */
export async function brokenKeyRules(key: openpgp.Key, now: Date): Promise<string[]> {
  const { algorithm, bits = 0 } = key.getAlgorithmInfo();
  const broken = {
    isValidAlgorithmStrictRule: key.getKeys().some((part) => /^(dsa|elgamal)$/.test(part.getAlgorithmInfo().algorithm)),
    isValidKeySizeStrictRule: algorithm.startsWith('rsa') && bits !== 3072 && bits !== 4096,
    hasNoExpiryDateRule: key.users.some((user) => user.selfCertifications.some((self) => self.keyExpirationTime)),
    isNotCreatedInTheFutureRule: key.getCreationTime() > now,
    isNotRevokedRule: key.revocationSignatures.length > 0,
  };
  return Object.entries(broken).flatMap(([rule, isBroken]) => (isBroken ? [rule] : []));
}
