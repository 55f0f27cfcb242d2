import * as v from 'valibot';
import { decodeBase64Url, encodeBase64Url } from '../text/base64';
import { toHex } from '../text/hex';

/** COSE's numbers. */
export const ES256 = -7;
export const EDDSA = -8;
export const RS256 = -257;
export type Algorithm = typeof ES256 | typeof EDDSA | typeof RS256;

/** Binary members are unpadded base64url. */
export interface Passkey {
  rpId: string;
  credentialId: string;
  userHandle: string;
  username: string;
  displayName: string;
  /** PKCS#8. */
  privateKey: string;
  algorithm: Algorithm;
  /** The site was told this at registration, and may refuse the passkey if it changes. */
  backupEligible: boolean;
  backedUp: boolean;
  /** The secrets behind the `prf` extension. */
  hmac?: { withUv: string; withoutUv: string };
}

/** Of a binary member. */
export const bytesOf = (member: string) => decodeBase64Url(member) ?? new Uint8Array();

/** The identifier that follows the version in a PKCS#8 key. */
const KEY_TYPES: [identifier: string, Algorithm][] = [
  ['301306072a8648ce3d020106082a8648ce3d030107', ES256],
  ['300506032b6570', EDDSA],
  ['300d06092a864886f70d010101', RS256],
];
const KEY_HEADER_BYTES = 32;

function algorithmOf(privateKey: string): Algorithm | undefined {
  const header = toHex(bytesOf(privateKey).subarray(0, KEY_HEADER_BYTES));
  return KEY_TYPES.find(([identifier]) => header.includes(identifier))?.[1];
}

const binary = v.pipe(
  v.string(),
  v.transform((text) => encodeBase64Url(bytesOf(text))),
  v.nonEmpty(),
);

const Parts = v.object({
  rpId: v.pipe(v.string(), v.trim(), v.toLowerCase(), v.regex(/^[a-z\d_.-]{1,253}$/)),
  credentialId: binary,
  userHandle: binary,
  username: v.nullish(v.string(), ''),
  displayName: v.nullish(v.string(), ''),
  privateKey: binary,
  backupEligible: v.nullish(v.boolean(), true),
  backedUp: v.nullish(v.boolean(), true),
  hmac: v.optional(v.object({ withUv: binary, withoutUv: binary })),
});

/**
 * The one way from stored or imported values to a passkey. Binary members may be in either base64, padded or not.
 * Null if one is missing or damaged, or the key is not P-256, Ed25519 or RSA.
 */
export function toPasskey(given: { [Member in keyof v.InferInput<typeof Parts>]: unknown }): Passkey | null {
  const parts = v.safeParse(Parts, given);
  if (!parts.success) return null;
  const { privateKey, backupEligible, backedUp } = parts.output;
  const algorithm = algorithmOf(privateKey);
  return algorithm ? { ...parts.output, algorithm, backedUp: backupEligible && backedUp } : null;
}
