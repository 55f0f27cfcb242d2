import { LatchkeyError } from '../problems/errors';
import { bytesOf, EDDSA, ES256, type Passkey, RS256 } from './passkey';

export const WEB_CRYPTO = {
  [ES256]: { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' },
  [EDDSA]: { name: 'Ed25519' },
  [RS256]: { name: 'RSASSA-PKCS1-v1_5', hash: 'SHA-256' },
};

const [DER_INTEGER, DER_SEQUENCE] = [0x02, 0x30];

function derInteger(bytes: Uint8Array): number[] {
  const digits = [...bytes];
  while (digits.length > 1 && digits[0] === 0) digits.shift();
  if ((digits[0] ?? 0) >= 0x80) digits.unshift(0);
  return [DER_INTEGER, digits.length, ...digits];
}

/** WebCrypto gives the two halves of a P-256 signature side by side, and WebAuthn wants DER. */
export function toDer(signature: Uint8Array): Uint8Array {
  const halves = [signature.subarray(0, 32), signature.subarray(32)].flatMap(derInteger);
  return Uint8Array.of(DER_SEQUENCE, halves.length, ...halves);
}

export async function sign({ privateKey, algorithm }: Passkey, data: BufferSource): Promise<Uint8Array> {
  const scheme = WEB_CRYPTO[algorithm];
  const key = await crypto.subtle.importKey('pkcs8', bytesOf(privateKey), scheme, false, ['sign']).catch(() => {
    throw new LatchkeyError('passkeyUnusable');
  });
  const signature = new Uint8Array(await crypto.subtle.sign(scheme, key, data));
  return algorithm === ES256 ? toDer(signature) : signature;
}
