import type { PartialConfig } from 'openpgp';

/** OpenPGP.js leaves these open by default. Every call that reads outside data passes them. */
export const LIMITS = {
  // The largest honest message is a session-key bundle, of at most 10 million characters.
  maxDecompressedMessageSize: 16 * 1024 * 1024,
  // 2^20 KiB is 1 GiB.
  maxArgon2MemoryExponent: 20,
} satisfies PartialConfig;
