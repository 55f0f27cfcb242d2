import { hmac } from '@noble/hashes/hmac.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { concatBytes, randomBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import { encodeBase64Url } from '../text/base64';
import { fromHex } from '../text/hex';
import type { CreateOptions, GetOptions, Options, PrfInputs } from './options';
import { bytesOf, ES256, type Passkey } from './passkey';
import { sign, WEB_CRYPTO } from './signature';

/** Who is asking, by the browser's record. */
export interface Client {
  origin: string;
  /** Only for a frame that is not of one origin with all around it. */
  topOrigin?: string;
}

/** What a site gets, in the form of `PublicKeyCredential.toJSON()`, less the members that never vary. */
export interface CredentialJson {
  id: string;
  response: { clientDataJSON: string; authenticatorData: string } & (
    | { attestationObject: string; publicKey: string; publicKeyAlgorithm: number; transports: string[] }
    | { signature: string; userHandle: string }
  );
  clientExtensionResults: { credProps?: { rk: true }; prf?: { enabled?: true; results?: PrfInputs } };
}

const FLAG = { present: 0x01, verified: 0x04, backupEligible: 0x08, backedUp: 0x10, attested: 0x40 };
/** Always zero: devices that share a passkey could not keep a rising one in step. */
const COUNTER = new Uint8Array(4);
/** Names Latchkey in a site's list of passkeys. */
const AAGUID = fromHex('7c1e5a934b0d4f6e9a52d3c8e01b76f4');
const CREDENTIAL_ID_BYTES = 16;
const PRF_SECRET_BYTES = 32;

// The only CBOR that we write has a fixed shape, so these are its constant runs.
/** `{1: 2, 3: -7, -1: 1, -2: ` and the head of 32 bytes. */
const COSE_BEFORE_X = fromHex('a5010203262001215820');
/** `-3: ` and the head of 32 bytes. */
const COSE_BEFORE_Y = fromHex('225820');
/** `{fmt: "none", attStmt: {}, authData: ` and the head of up to 255 bytes. */
const ATTESTATION_BEFORE_LENGTH = fromHex('a363666d74646e6f6e656761747453746d74a068617574684461746158');

const randomText = (bytes: number): string => encodeBase64Url(randomBytes(bytes));

/** Sites may compare its start as text, so the order of members matters. */
function clientData({ kind, challenge }: Options, { origin, topOrigin }: Client): Uint8Array {
  const members = { type: `webauthn.${kind}`, challenge, origin, crossOrigin: topOrigin !== undefined, topOrigin };
  return utf8ToBytes(JSON.stringify(members));
}

function authenticatorData(passkey: Passkey, verified: boolean, attested?: Uint8Array): Uint8Array {
  const flags =
    FLAG.present |
    (verified ? FLAG.verified : 0) |
    (passkey.backupEligible ? FLAG.backupEligible : 0) |
    (passkey.backedUp ? FLAG.backedUp : 0) |
    (attested ? FLAG.attested : 0);
  return concatBytes(sha256(utf8ToBytes(passkey.rpId)), Uint8Array.of(flags), COUNTER, attested ?? new Uint8Array());
}

function prfResults({ hmac: secrets }: Passkey, inputs: PrfInputs | undefined): PrfInputs | undefined {
  if (!secrets || !inputs) return undefined;
  const evaluate = (input: string) => {
    const salt = sha256(concatBytes(utf8ToBytes('WebAuthn PRF\0'), bytesOf(input)));
    return encodeBase64Url(hmac(sha256, bytesOf(secrets.withUv), salt));
  };
  return { first: evaluate(inputs.first), ...(inputs.second !== undefined && { second: evaluate(inputs.second) }) };
}

export async function makeCredential(
  options: CreateOptions,
  client: Client,
  verified: boolean,
): Promise<{ passkey: Passkey; credential: CredentialJson }> {
  const keys = await crypto.subtle.generateKey(WEB_CRYPTO[ES256], true, ['sign']);
  const exported = async (format: 'pkcs8' | 'spki' | 'raw', key: CryptoKey) =>
    new Uint8Array(await crypto.subtle.exportKey(format, key));
  const passkey: Passkey = {
    rpId: options.rpId,
    credentialId: randomText(CREDENTIAL_ID_BYTES),
    userHandle: options.user.id,
    username: options.user.name,
    displayName: options.user.displayName,
    privateKey: encodeBase64Url(await exported('pkcs8', keys.privateKey)),
    algorithm: ES256,
    backupEligible: true,
    backedUp: true,
    hmac: { withUv: randomText(PRF_SECRET_BYTES), withoutUv: randomText(PRF_SECRET_BYTES) },
  };
  const point = await exported('raw', keys.publicKey);
  const publicKey = concatBytes(COSE_BEFORE_X, point.subarray(1, 33), COSE_BEFORE_Y, point.subarray(33));
  const attested = concatBytes(AAGUID, Uint8Array.of(0, CREDENTIAL_ID_BYTES), bytesOf(passkey.credentialId), publicKey);
  const data = authenticatorData(passkey, verified, attested);
  const { credProps, prf } = options.extensions;
  const credential: CredentialJson = {
    id: passkey.credentialId,
    response: {
      clientDataJSON: encodeBase64Url(clientData(options, client)),
      authenticatorData: encodeBase64Url(data),
      attestationObject: encodeBase64Url(concatBytes(ATTESTATION_BEFORE_LENGTH, Uint8Array.of(data.length), data)),
      publicKey: encodeBase64Url(await exported('spki', keys.publicKey)),
      publicKeyAlgorithm: ES256,
      transports: ['internal'],
    },
    clientExtensionResults: {
      ...(credProps && { credProps: { rk: true } }),
      ...(prf && { prf: { enabled: true, results: prfResults(passkey, prf.eval) } }),
    },
  };
  return { passkey, credential };
}

export async function getAssertion(
  passkey: Passkey,
  options: GetOptions,
  client: Client,
  verified: boolean,
): Promise<CredentialJson> {
  const [data, signedClientData] = [authenticatorData(passkey, verified), clientData(options, client)];
  const { prf } = options.extensions;
  const inputs = prf?.evalByCredential?.[passkey.credentialId] ?? prf?.eval;
  return {
    id: passkey.credentialId,
    response: {
      clientDataJSON: encodeBase64Url(signedClientData),
      authenticatorData: encodeBase64Url(data),
      signature: encodeBase64Url(await sign(passkey, concatBytes(data, sha256(signedClientData)))),
      userHandle: passkey.userHandle,
    },
    clientExtensionResults: prf ? { prf: { results: prfResults(passkey, inputs) } } : {},
  };
}
