import { toPasskey } from '../../passkeys/passkey';
import { type FoundPasskey, warningIf } from '../draft';
import { type Json, record, text } from '../json';

export function cxfPasskey(credential: Json): FoundPasskey {
  const { hmacCredentials, credBlob, largeBlob } = record(credential.fido2Extensions);
  const { algorithm, credWithUV, credWithoutUV } = record(hmacCredentials);
  const hmac = algorithm === 'hmac-sha256' ? { withUv: credWithUV, withoutUv: credWithoutUV } : undefined;
  const passkey = toPasskey({
    rpId: credential.rpId,
    credentialId: credential.credentialId,
    userHandle: credential.userHandle,
    username: text(credential.username),
    displayName: text(credential.userDisplayName),
    privateKey: credential.key,
    ...(hmac && { hmac }),
  });
  return { passkey, warnings: warningIf(credBlob || largeBlob || (hmacCredentials && !hmac), 'leftOutPasskeyData') };
}
