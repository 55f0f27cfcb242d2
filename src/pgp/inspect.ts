import { enums, type Key, type Subkey, type User } from 'openpgp';
import { succeeds } from '../primitives/async';
import type { KeyStatus } from '../rules/key-fitness';
import { describeRevocation, newestOwn, type Revocation } from './inspect-signatures';
import { ENCRYPTION_FLAGS, isBloated, keyStatus, subkeyFlags, subkeyStatus, unfitReason } from './policy';
import { parseUserId, type UserIdParts } from './user-id';

export type { Revocation };
type Usage = 'sign' | 'encrypt' | 'authenticate';

interface Standing {
  revoked: boolean;
  revocation?: Revocation;
}

interface KeyFacts {
  fingerprint: string;
  algorithm: string;
  bits?: number;
  created: string;
  expires: string | null;
  status: KeyStatus;
  revocation?: Revocation;
}

export interface KeyReport extends KeyFacts {
  version: number;
  private: boolean;
  canEncrypt: boolean;
  canSign: boolean;
  userIds: (UserIdParts & Standing & { text: string; primary: boolean })[];
  photos: (Standing & { dataUrl: string; bytes: number })[];
  subkeys: (KeyFacts & { usage: Usage[] })[];
}

const ALGORITHM_NAMES: [RegExp, string][] = [
  [/^rsa/, 'RSA'],
  [/^dsa/, 'DSA'],
  [/^elgamal/, 'ElGamal'],
  [/ed25519/, 'Ed25519'],
  [/(curve|x)25519/, 'X25519'],
  [/^ed448/, 'Ed448'],
  [/^x448/, 'X448'],
];
const USAGE_FLAGS: [Usage, number][] = [
  ['sign', enums.keyFlags.signData],
  ['encrypt', ENCRYPTION_FLAGS],
  ['authenticate', enums.keyFlags.authentication],
];
const IMAGE_SUBPACKET = '\x01';
/** The subpacket's type, then the 16-byte image header. */
const IMAGE_OFFSET = 17;
const JPEG_START = '\xff\xd8\xff';

function basicFacts(key: Key | Subkey, expiry: Date | number | null) {
  const { algorithm, bits, curve = '' } = key.getAlgorithmInfo();
  const name = ALGORITHM_NAMES.find(([pattern]) => pattern.test(algorithm + curve))?.[1];
  return {
    fingerprint: key.getFingerprint().toUpperCase(),
    algorithm: name ?? `${algorithm.toUpperCase()} ${curve.replace('nistP', 'P-')}`.trim(),
    ...(bits && { bits }),
    created: key.getCreationTime().toISOString(),
    expires: expiry instanceof Date ? expiry.toISOString() : null,
  };
}

/** Null for an ID or photo that the key never signed. A certification after a revocation brings it back. */
async function standingOf(key: Key, user: User, at: Date): Promise<Standing | null> {
  const subject = { userID: user.userID, userAttribute: user.userAttribute };
  const madeByThen = user.revocationSignatures.filter(({ created }) => Number(created) <= Number(at));
  const certification = await newestOwn(key, user.selfCertifications, subject);
  const revocation = await newestOwn(key, madeByThen, subject);
  if (revocation && Number(revocation.created) >= Number(certification?.created ?? 0)) {
    return { revoked: true, ...describeRevocation(revocation) };
  }
  return certification ? { revoked: false } : null;
}

/** The library keeps an attribute's subpackets as binary strings, in a member that its types leave out. */
function jpegsOf({ userAttribute }: User): string[] {
  const subpackets = (userAttribute as { attributes?: string[] } | null)?.attributes ?? [];
  return subpackets
    .filter((subpacket) => subpacket.startsWith(IMAGE_SUBPACKET) && subpacket.startsWith(JPEG_START, IMAGE_OFFSET))
    .map((subpacket) => subpacket.slice(IMAGE_OFFSET));
}

async function inspectUsers(key: Key, at: Date): Promise<Pick<KeyReport, 'userIds' | 'photos'>> {
  const primary = await key.getPrimaryUser(at).catch(() => null);
  const report: Pick<KeyReport, 'userIds' | 'photos'> = { userIds: [], photos: [] };
  for (const user of key.users) {
    const standing = await standingOf(key, user, at);
    if (!standing) continue;
    const text = user.userID?.userID;
    if (text !== undefined) {
      report.userIds.push({ text, ...parseUserId(text), primary: user === primary?.user, ...standing });
    }
    for (const jpeg of jpegsOf(user)) {
      report.photos.push({ dataUrl: `data:image/jpeg;base64,${btoa(jpeg)}`, bytes: jpeg.length, ...standing });
    }
  }
  return report;
}

async function inspectSubkey(key: Key, subkey: Subkey, at: Date): Promise<KeyReport['subkeys'][number]> {
  const status = await subkeyStatus(subkey, at);
  const revocations = status === 'revoked' ? subkey.revocationSignatures : [];
  return {
    ...basicFacts(subkey, await subkey.getExpirationTime(at)),
    usage: USAGE_FLAGS.filter(([, flags]) => subkeyFlags(subkey) & flags).map(([usage]) => usage),
    status,
    ...describeRevocation(await newestOwn(key, revocations, { bind: subkey.keyPacket })),
  };
}

/** Everything the key inspector shows, as of `at`. A bloated key is called invalid, and none of it is verified. */
export async function inspectKey(key: Key, at: Date): Promise<KeyReport> {
  const form = { version: key.keyPacket.version, private: key.isPrivate() };
  if (isBloated(key)) {
    const nothing = { canEncrypt: false, canSign: false, userIds: [], photos: [], subkeys: [] };
    return { ...basicFacts(key, null), ...form, status: 'invalid', ...nothing };
  }
  const status = await keyStatus(key, at);
  return {
    ...basicFacts(key, await key.getExpirationTime()),
    ...form,
    status,
    ...describeRevocation(await newestOwn(key, status === 'revoked' ? key.revocationSignatures : [], {})),
    canEncrypt: (await unfitReason(key, at)) === null,
    canSign: await succeeds(key.getSigningKey(undefined, at)),
    ...(await inspectUsers(key, at)),
    subkeys: await Promise.all(key.subkeys.map((subkey) => inspectSubkey(key, subkey, at))),
  };
}
