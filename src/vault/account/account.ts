import type { ServerIdentity } from '../../passbolt/discovery';
import type { RecoverySetting } from '../../passbolt/recovery';
import type { Versioned } from '../store/shelf';
import type { Wrapped } from '../store/wrapping';

/** Stored in the clear: it is what a locked Latchkey knows. */
export interface Account extends Versioned {
  id: string;
  server: ServerIdentity;
  userId: string;
  username: string;
  name: string;
  fingerprint: string;
  armoredPublicKey: string;
  /** Protected by the passphrase. */
  armoredPrivateKey: string;
  /** See `key-under-primary.ts`. */
  keyUnderPrimary?: Wrapped;
  /** The cache key, encrypted to and signed by the user's key. */
  wrappedCacheKey: string;
  /** An invitation's token, until the server is known to have the key. */
  invitation?: string;
  /** The decision on account recovery that goes to the server with the invitation. Any key in it is encrypted. */
  recoverySetting?: RecoverySetting;
}
