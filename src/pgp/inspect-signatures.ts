import { enums, type Key, type SignaturePacket } from 'openpgp';
import { succeeds } from '../primitives/async';

export interface Revocation {
  reason: 'none' | 'superseded' | 'compromised' | 'retired' | 'userIdInvalid';
  text: string;
}

const REASONS = new Map<number | null, Revocation['reason']>([
  [enums.reasonForRevocation.keySuperseded, 'superseded'],
  [enums.reasonForRevocation.keyCompromised, 'compromised'],
  [enums.reasonForRevocation.keyRetired, 'retired'],
  [enums.reasonForRevocation.userIDInvalid, 'userIdInvalid'],
]);

/** The newest of these signatures that the key itself made over `subject`. Anyone can attach the others. */
export async function newestOwn(
  key: Key,
  signatures: SignaturePacket[],
  subject: object,
): Promise<SignaturePacket | undefined> {
  for (const signature of signatures.toSorted((a, b) => Number(b.created) - Number(a.created))) {
    const { signatureType, created } = signature;
    if (signatureType === null || !created) continue;
    const data = { key: key.keyPacket, ...subject };
    if (await succeeds(signature.verify(key.keyPacket, signatureType, data, created))) return signature;
  }
  return undefined;
}

export function describeRevocation(signature: SignaturePacket | undefined): { revocation?: Revocation } {
  if (!signature) return {};
  const reason = REASONS.get(signature.reasonForRevocationFlag) ?? 'none';
  return { revocation: { reason, text: signature.reasonForRevocationString ?? '' } };
}
