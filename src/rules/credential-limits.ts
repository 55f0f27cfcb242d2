// Limits that a page checks early and the worker enforces.

export const MIN_PASSPHRASE_LENGTH = 8;
export const MIN_PIN_LENGTH = 4;
/** How long an authenticator may stand in for the passphrase. */
export const PASSPHRASE_EVERY_DAYS = 14;
export const MAX_KEY_INPUT_BYTES = 1024 * 1024;
