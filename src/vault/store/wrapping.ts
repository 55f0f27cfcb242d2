import { fromHex, toHex } from '../../text/hex';

/** A short text under AES-GCM, in hex. */
export interface Wrapped {
  iv: string;
  data: string;
}

const encoder = new TextEncoder();

export const randomHex = (bytes: number): string => toHex(crypto.getRandomValues(new Uint8Array(bytes)));

export async function wrappingKey(material: BufferSource, derivation: HkdfParams | Pbkdf2Params): Promise<CryptoKey> {
  const base = await crypto.subtle.importKey('raw', material, derivation.name, false, ['deriveKey']);
  return crypto.subtle.deriveKey(derivation, base, { name: 'AES-GCM', length: 256 }, false, ['encrypt', 'decrypt']);
}

const cipherFor = (boundTo: string, iv: string): AesGcmParams => ({
  name: 'AES-GCM',
  iv: fromHex(iv),
  additionalData: encoder.encode(boundTo),
});

/** @param boundTo must be given again to unwrap it. */
export async function wrap(text: string, key: CryptoKey, boundTo: string): Promise<Wrapped> {
  const iv = randomHex(12);
  const data = await crypto.subtle.encrypt(cipherFor(boundTo, iv), key, encoder.encode(text));
  return { iv, data: toHex(new Uint8Array(data)) };
}

/** Null when the key does not fit, or anything was altered. */
export async function unwrap({ iv, data }: Wrapped, key: CryptoKey, boundTo: string): Promise<string | null> {
  try {
    return new TextDecoder().decode(await crypto.subtle.decrypt(cipherFor(boundTo, iv), key, fromHex(data)));
  } catch {
    return null;
  }
}
