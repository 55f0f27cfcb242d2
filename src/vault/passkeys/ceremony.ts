import type { Client } from '../../passkeys/authenticator';
import type { Options } from '../../passkeys/options';
import { LatchkeyError } from '../../problems/errors';

/** A site's request that the user has agreed to. */
export interface Ceremony<Kind extends Options> {
  options: Kind;
  client: Client;
  /** The user proved who they are for this very request. */
  verified: boolean;
  /** In a private window, where this device notes no use. */
  traceless: boolean;
}

export function assertVerifiedIfRequired({ options, verified }: Ceremony<Options>): void {
  if (options.verification === 'required' && !verified) throw new LatchkeyError('passkeyNeedsPassphrase');
}
