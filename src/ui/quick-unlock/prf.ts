import { LatchkeyError } from '../../problems/errors';
import { fromHex, toHex } from '../../text/hex';
import type { PrfAnswer } from '../../vault/quick-unlock/authenticator';

/**
 * Never a host that someone can serve, since its pages could ask for the same output. Without one, Chromium gives the
 * credential to the extension. Firefox needs a domain.
 */
const RP_ID = import.meta.env.MODE === 'firefox' ? 'latchkey.invalid' : undefined;
const PRF = { prf: { eval: { first: new TextEncoder().encode('Latchkey quick unlock') } } };
const ALGORITHMS = { ES256: -7, EdDSA: -8, RS256: -257 };
const FLAGS_AT = 32;
const USER_VERIFIED = 0x04;

const randomBytes = () => crypto.getRandomValues(new Uint8Array(32));

async function ceremony(run: () => Promise<Credential | null>): Promise<PublicKeyCredential> {
  try {
    return (await run()) as PublicKeyCredential;
  } catch (error) {
    const name = error instanceof DOMException ? error.name : '';
    if (name === 'AbortError') throw new LatchkeyError('cancelled');
    throw new LatchkeyError(name === 'NotAllowedError' ? 'authenticatorDeclined' : 'authenticatorUnavailable');
  }
}

function answerOf(credential: PublicKeyCredential, authenticatorData: ArrayBuffer): PrfAnswer | null {
  if (!(new DataView(authenticatorData).getUint8(FLAGS_AT) & USER_VERIFIED))
    throw new LatchkeyError('authenticatorDidNotVerify');
  const output = credential.getClientExtensionResults().prf?.results?.first as ArrayBuffer | undefined;
  return output
    ? { credentialId: toHex(new Uint8Array(credential.rawId)), output: toHex(new Uint8Array(output)) }
    : null;
}

export async function askAuthenticator(credentialIds: string[], signal: AbortSignal): Promise<PrfAnswer> {
  const publicKey: PublicKeyCredentialRequestOptions = {
    rpId: RP_ID,
    challenge: randomBytes(),
    allowCredentials: credentialIds.map((id) => ({ type: 'public-key', id: fromHex(id) })),
    userVerification: 'required',
    extensions: PRF,
  };
  const credential = await ceremony(() => navigator.credentials.get({ publicKey, signal }));
  const answer = answerOf(credential, (credential.response as AuthenticatorAssertionResponse).authenticatorData);
  if (!answer) throw new LatchkeyError('authenticatorLacksPrf');
  return answer;
}

export async function enrolAuthenticator(signal: AbortSignal): Promise<PrfAnswer> {
  const publicKey: PublicKeyCredentialCreationOptions = {
    rp: { id: RP_ID, name: 'Latchkey' },
    user: { id: randomBytes(), name: 'Latchkey', displayName: 'Latchkey' },
    challenge: randomBytes(),
    pubKeyCredParams: Object.values(ALGORITHMS).map((alg) => ({ type: 'public-key', alg })),
    authenticatorSelection: { userVerification: 'required', residentKey: 'discouraged' },
    extensions: PRF,
  };
  const credential = await ceremony(() => navigator.credentials.create({ publicKey, signal }));
  const answer = answerOf(credential, (credential.response as AuthenticatorAttestationResponse).getAuthenticatorData());
  if (answer) return answer;
  if (!credential.getClientExtensionResults().prf?.enabled) throw new LatchkeyError('authenticatorLacksPrf');
  // Most security keys give an output only when they sign in.
  return askAuthenticator([toHex(new Uint8Array(credential.rawId))], signal);
}
