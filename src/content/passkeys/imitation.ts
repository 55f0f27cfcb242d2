import type { CredentialJson } from '../../passkeys/authenticator';

const bufferOf = (text: string): ArrayBuffer =>
  Uint8Array.from(atob(text.replaceAll('-', '+').replaceAll('_', '/')), (letter) => letter.charCodeAt(0)).buffer;

/** It passes `instanceof`. The native getters and methods throw on an imitation, so each member is its own. */
const instanceOf = ({ prototype }: { prototype: object }, members: object): object =>
  Object.setPrototypeOf(members, prototype) as object;

function responseOf({ response }: CredentialJson): object {
  const clientDataJSON = bufferOf(response.clientDataJSON);
  if ('signature' in response) {
    return instanceOf(AuthenticatorAssertionResponse, {
      clientDataJSON,
      authenticatorData: bufferOf(response.authenticatorData),
      signature: bufferOf(response.signature),
      userHandle: bufferOf(response.userHandle),
    });
  }
  return instanceOf(AuthenticatorAttestationResponse, {
    clientDataJSON,
    attestationObject: bufferOf(response.attestationObject),
    getAuthenticatorData: () => bufferOf(response.authenticatorData),
    getPublicKey: () => bufferOf(response.publicKey),
    getPublicKeyAlgorithm: () => response.publicKeyAlgorithm,
    getTransports: () => [...response.transports],
  });
}

export function imitate(credential: CredentialJson): Credential {
  const constant = { type: 'public-key', authenticatorAttachment: 'platform' };
  return instanceOf(PublicKeyCredential, {
    ...constant,
    id: credential.id,
    rawId: bufferOf(credential.id),
    response: responseOf(credential),
    getClientExtensionResults: (): unknown =>
      JSON.parse(JSON.stringify(credential.clientExtensionResults), (name, value: string) =>
        name === 'first' || name === 'second' ? bufferOf(value) : value,
      ),
    toJSON: () => structuredClone({ ...constant, ...credential, rawId: credential.id }),
  }) as Credential;
}
