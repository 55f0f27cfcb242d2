import { isRecord } from '../text/json';
import { labelOf } from './fields';
import { fromMembers } from './members';
import type { Passkey } from './passkey';

// Passbolt's own type for passkeys. No release has fixed its shape, so it is read and never written.

/** One draft of the type nests the members under `passkey`, and another has them at the top of the secret. */
export function fromPassboltType(metadata: Record<string, unknown>, secret: unknown): Passkey | null {
  if (!isRecord(secret) || secret.resource_type_slug !== 'v5-passkey') return null;
  return fromMembers({
    user_handle: isRecord(metadata.passkey) ? metadata.passkey.user_handle : undefined,
    ...secret,
    ...(isRecord(secret.passkey) && secret.passkey),
  });
}

/** The label that the item's passkey would have as a custom field. */
export function labelInMetadata({ passkey }: Record<string, unknown>): string | undefined {
  const { rp_id: rpId, credential_id: credentialId } = isRecord(passkey) ? passkey : {};
  return typeof rpId === 'string' && typeof credentialId === 'string' ? labelOf({ rpId, credentialId }) : undefined;
}
