// Limits that a page checks early and the worker enforces.

export const MIN_PASSPHRASE_LENGTH = 8;
export const MAX_KEY_INPUT_BYTES = 1024 * 1024;
