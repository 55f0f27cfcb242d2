import { LatchkeyError } from '../problems/errors';
import { decodeBase64 } from '../text/base64';
import { argon2 } from './derive';
import { type Json, record, text } from './json';
import { parseWithinLimits } from './json-limits';
import { concat } from './unpack';

const ARGON2ID = 1;
/** Five times the most that Bitwarden allows. */
const MAX_PBKDF2_ITERATIONS = 10_000_000;
const HMAC = { name: 'HMAC', hash: 'SHA-256' };
const utf8 = (value: string) => new TextEncoder().encode(value);

async function deriveKey(file: Json, password: string): Promise<BufferSource> {
  const salt = utf8(text(file.salt));
  const iterations = Number(file.kdfIterations);
  if (file.kdfType === ARGON2ID) {
    return argon2({
      variant: 'argon2id',
      password: utf8(password),
      salt: new Uint8Array(await crypto.subtle.digest('SHA-256', salt)),
      memorySize: Number(file.kdfMemory) * 1024,
      iterations,
      parallelism: Number(file.kdfParallelism),
    });
  }
  if (iterations > MAX_PBKDF2_ITERATIONS) throw new LatchkeyError('fileTooCostly');
  const base = await crypto.subtle.importKey('raw', utf8(password), 'PBKDF2', false, ['deriveBits']);
  return crypto.subtle.deriveBits({ name: 'PBKDF2', hash: 'SHA-256', salt, iterations }, base, 256);
}

/** The first block of HKDF-Expand. WebCrypto's HKDF cannot skip the extract step, which Bitwarden does. */
async function expand(key: BufferSource, purpose: string): Promise<ArrayBuffer> {
  return crypto.subtle.sign(
    HMAC,
    await crypto.subtle.importKey('raw', key, HMAC, false, ['sign']),
    utf8(`${purpose}\x01`),
  );
}

/** Opens `2.iv|ciphertext|mac`; null when the MAC does not match. */
async function open(sealed: unknown, key: BufferSource): Promise<ArrayBuffer | null> {
  const [iv, data, mac] = text(sealed).replace(/^2\./, '').split('|').map(decodeBase64);
  if (!iv || !data || !mac) throw new LatchkeyError('fileDamaged');
  const macKey = await crypto.subtle.importKey('raw', await expand(key, 'mac'), HMAC, false, ['verify']);
  if (!(await crypto.subtle.verify(HMAC, macKey, mac, concat(iv, data)))) return null;
  const cipherKey = await crypto.subtle.importKey('raw', await expand(key, 'enc'), 'AES-CBC', false, ['decrypt']);
  return crypto.subtle.decrypt({ name: 'AES-CBC', iv }, cipherKey, data);
}

/** The plain export inside a password-protected one. */
export async function openBitwarden(file: Json, password: string | undefined): Promise<Json> {
  if (file.passwordProtected !== true) throw new LatchkeyError('fileAccountBound');
  if (!password) throw new LatchkeyError('filePasswordNeeded');
  const key = await deriveKey(file, password);
  if (!(await open(file.encKeyValidation_DO_NOT_EDIT, key))) throw new LatchkeyError('filePasswordWrong');
  const plain = await open(file.data, key);
  if (!plain) throw new LatchkeyError('fileDamaged');
  return record(parseWithinLimits(new TextDecoder().decode(plain)));
}
