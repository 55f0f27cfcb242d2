import type * as Kdbxweb from 'kdbxweb';
import { LatchkeyError } from '../../problems/errors';
import { argon2 } from '../derive';

export type Library = typeof Kdbxweb;

const ARGON2_VERSION = 0x13;

/** Loads kdbxweb on first use, and gives it the Argon2 that it lacks. */
export async function loadKdbxweb(): Promise<Library> {
  // Node finds no named exports in this CommonJS bundle.
  const loaded: Library & { default?: Library } = await import('kdbxweb');
  const library = loaded.default ?? loaded;
  library.CryptoEngine.setArgon2Impl(
    async (password, salt, memorySize, iterations, _length, parallelism, type, version) => {
      if (version !== ARGON2_VERSION) throw new LatchkeyError('fileKeePassUnsupported');
      const variant = type === library.CryptoEngine.Argon2TypeArgon2d ? 'argon2d' : 'argon2id';
      const job = {
        password: new Uint8Array(password),
        salt: new Uint8Array(salt),
        memorySize,
        iterations,
        parallelism,
      };
      return (await argon2({ variant, ...job })).buffer;
    },
  );
  return library;
}
