export type KeyStatus = 'valid' | 'expired' | 'revoked' | 'invalid';
export type UnfitReason = Exclude<KeyStatus, 'valid'> | 'weak' | 'bloated' | 'noEncryptionKey';
