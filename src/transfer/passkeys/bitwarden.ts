import { toPasskey } from '../../passkeys/passkey';
import { encodeBase64Url } from '../../text/base64';
import { fromHex } from '../../text/hex';
import { type FoundPasskey, warningIf } from '../draft';
import { type Json, text } from '../json';

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** A UUID stands for its 16 bytes. Any other id is marked. */
function credentialIdOf(given: string): string | undefined {
  return UUID.test(given) ? encodeBase64Url(fromHex(given.replaceAll('-', ''))) : /^b64\.(.+)/.exec(given)?.[1];
}

export function bitwardenPasskey(credential: Json): FoundPasskey {
  const passkey = toPasskey({
    rpId: credential.rpId,
    credentialId: credentialIdOf(text(credential.credentialId)),
    userHandle: credential.userHandle,
    username: text(credential.userName),
    displayName: text(credential.userDisplayName),
    privateKey: credential.keyValue,
  });
  return { passkey, warnings: warningIf(Number(text(credential.counter)) > 0, 'passkeyHasCounted') };
}
