import * as v from 'valibot';
import type { Verification } from '../passkeys/options';
import type { PasskeyAnswer } from './passkey-channel';
import { flag, from, id, page, text } from './row';

const content = from('content');

const choice = v.strictObject({ account: id, id: v.nullable(id), tag: v.nullable(text) });

/** A passkey to sign in with, or a login to keep a new one in. */
export interface PasskeyChoice {
  /** Its `id` is null for a new login. */
  choice: v.InferOutput<typeof choice>;
  name: string;
  username: string;
  folder: string;
  accountLabel: string;
  shared: boolean;
  hasPasskey: boolean;
  /** Its vault was unlocked for this very request. */
  verified: boolean;
}

export interface PasskeyView {
  kind: 'create' | 'get';
  rpId: string;
  host: string;
  /** The host of the page around a frame of another origin. */
  embeddedIn: string | null;
  /** Of the account that a new passkey is for. */
  username: string;
  verification: Verification;
  choices: PasskeyChoice[];
}

export const passkeyRequests = {
  /** Replies with the request's id, or null to leave it to the browser. Neither depends on what the vault holds. */
  askForPasskey: content({
    document: v.pipe(text, v.maxLength(64)),
    kind: v.picklist(['create', 'get']),
    conditional: flag,
    options: v.unknown(),
    /** By the frame's permissions policy. */
    permitted: flag,
    crossOrigin: flag,
  }).replies<string | null>(),
  claimPasskeyAnswer: content({ id }).replies<PasskeyAnswer | null>(),
  withdrawPasskeyRequest: content({ id }).replies(),

  /** Null once the page has stopped waiting. */
  passkeyView: page({ id }).replies<PasskeyView | null>(),
  /** `passphrase` is empty if none was typed. */
  confirmPasskey: page({ id, choice, passphrase: text }).replies(),
  /** `always` leaves this site to the browser from now on. */
  leavePasskeyToBrowser: page({ id, always: flag }).replies(),
  canKeepPasskeys: page({ account: id }).replies<boolean>(),
};
