import type { CredentialJson } from '../passkeys/authenticator';

// Between the wrapper in a page's own world and our content script. The page can read and forge all of it.

/** Events on `window`. Each detail is JSON text, the only kind that Firefox lets a page read from an extension. */
export const CALL_EVENT = 'latchkey-passkey-call';
export const ANSWER_EVENT = 'latchkey-passkey-answer';

/** Without a `kind`, it withdraws the call of that number. */
export interface PasskeyCall {
  number: number;
  kind?: 'create' | 'get';
  conditional?: boolean;
  options?: unknown;
}

/**
 * `declined`: not a call that Latchkey takes. `browser`: the user chose the browser's own way. `exists`: the user agreed,
 * and has a passkey that the site excluded.
 */
export type PasskeyAnswer = CredentialJson | 'declined' | 'browser' | 'refused' | 'exists';

/** Where the build puts the two scripts that pages get while passkeys are on. */
export const PASSKEY_SCRIPTS = {
  wrapper: 'src/content/passkeys/wrapper.js',
  relay: 'src/content/passkeys/relay.js',
};
