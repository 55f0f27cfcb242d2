import { decode } from '@msgpack/msgpack';
import * as v from 'valibot';
import { toPasskey } from '../../passkeys/passkey';
import { decodeBase64Url, encodeBase64Url } from '../../text/base64';
import { fromHex, toHex } from '../../text/hex';
import { type FoundPasskey, warningIf } from '../draft';
import { type Json, text } from '../json';

/** A real one takes under 1 kB. The decoder allocates whatever length a header claims, unless it is told a limit. */
const MAX_BYTES = 16_384;
const LIMITS = { maxArrayLength: 2048, maxMapLength: 64 };
const COSE = { x: -2, y: -3, d: -4 };
const COORDINATE_DIGITS = 64;
/** PKCS#8 of a P-256 key, up to the private number, and from there to the public point. */
const PKCS8_START = '308187020100301306072a8648ce3d020106082a8648ce3d030107046d306b0201010420';
const PKCS8_MIDDLE = 'a14403420004';

const Bytes = v.union([
  v.instance(Uint8Array),
  v.pipe(
    v.array(v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(255))),
    v.transform((values) => Uint8Array.from(values)),
  ),
]);
const Base64Url = v.pipe(
  Bytes,
  v.transform((bytes) => encodeBase64Url(bytes)),
);
const Tagged = v.object({ c: v.optional(v.unknown()) });

const Envelope = v.object({ v: v.literal(1), c: Bytes });
const Credential = v.object({
  key: v.object({ par: v.array(v.tuple([Tagged, Tagged])) }),
  cid: Base64Url,
  rid: v.string(),
  uhd: v.nullish(Base64Url),
  cnt: v.nullish(v.number(), 0),
  ext: v.nullish(
    v.object({ hmac_secret: v.nullish(v.object({ cred_with_uv: Base64Url, cred_without_uv: v.nullish(Base64Url) })) }),
  ),
});

function unpack(content: string) {
  const bytes = decodeBase64Url(content);
  if (!bytes || bytes.length > MAX_BYTES) return null;
  try {
    const { key, ...credential } = v.parse(Credential, decode(v.parse(Envelope, decode(bytes, LIMITS)).c, LIMITS));
    const part = (label: number) =>
      toHex(v.parse(Bytes, key.par.find(([{ c }]) => c === label)?.[1].c)).padStart(COORDINATE_DIGITS, '0');
    const pkcs8 = fromHex(PKCS8_START + part(COSE.d) + PKCS8_MIDDLE + part(COSE.x) + part(COSE.y));
    return { ...credential, privateKey: encodeBase64Url(pkcs8) };
  } catch {
    return null;
  }
}

/** `content` is MessagePack, around bytes that are MessagePack again. */
export function protonPasskey({ content, userHandle, userName, userDisplayName }: Json): FoundPasskey {
  const credential = unpack(text(content));
  if (!credential) return { passkey: null };
  const { cred_with_uv: withUv, cred_without_uv: withoutUv } = credential.ext?.hmac_secret ?? {};
  const passkey = toPasskey({
    rpId: credential.rid,
    credentialId: credential.cid,
    userHandle: credential.uhd ?? userHandle,
    username: text(userName),
    displayName: text(userDisplayName),
    privateKey: credential.privateKey,
    // With only the first, no site has seen an output without verification, so any value will do for the second.
    ...(withUv && {
      hmac: { withUv, withoutUv: withoutUv ?? encodeBase64Url(crypto.getRandomValues(new Uint8Array(32))) },
    }),
  });
  return { passkey, warnings: warningIf(credential.cnt > 0, 'passkeyHasCounted') };
}
