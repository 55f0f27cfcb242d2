import { isRecord } from '../text/json';
import { type Passkey, toPasskey } from './passkey';

// A passkey as JSON, under the names of Passbolt's coming type, with the two backup flags added.

export function toMembers(passkey: Passkey): Record<string, unknown> {
  const { hmac } = passkey;
  return {
    rp_id: passkey.rpId,
    credential_id: passkey.credentialId,
    user_handle: passkey.userHandle,
    username: passkey.username,
    user_display_name: passkey.displayName,
    algorithm: passkey.algorithm,
    private_key: passkey.privateKey,
    hmac_credentials: hmac && { algorithm: 'hmac-sha256', cred_with_uv: hmac.withUv, cred_without_uv: hmac.withoutUv },
    backup_eligible: passkey.backupEligible,
    backup_state: passkey.backedUp,
  };
}

export function fromMembers(members: unknown): Passkey | null {
  if (!isRecord(members)) return null;
  const hmac = members.hmac_credentials;
  return toPasskey({
    rpId: members.rp_id,
    credentialId: members.credential_id,
    userHandle: members.user_handle,
    username: members.username,
    displayName: members.user_display_name,
    privateKey: members.private_key,
    backupEligible: members.backup_eligible,
    backedUp: members.backup_state,
    ...(isRecord(hmac) && { hmac: { withUv: hmac.cred_with_uv, withoutUv: hmac.cred_without_uv } }),
  });
}
