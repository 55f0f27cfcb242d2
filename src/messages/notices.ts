import type { FieldRole } from '../forms/detect/index';
import type { FormKind } from '../forms/detect/types';
import type { PasskeyAnswer, PasskeyCall } from './passkey-channel';

// What the worker says unasked. None of it is secret but the clipboard's text: a frame must ask for a login.

export type OverlayState = 'intact' | 'obscured' | 'tooSoon';

/**
 * What a page has done since a login was sent. `undecided`: nothing. `doubtful`: its form stays, emptied or under an
 * older error. `back`: the form has come again, without a word.
 */
export type Verdict = 'leaving' | 'undecided' | 'doubtful' | 'accepted' | 'back' | 'refused';

/** To content scripts, with their replies. */
export interface ToContent {
  survey: { message: { id: string; pointedAt: boolean }; reply: true };
  /** Has the frame call `claimFill`. Replies with the roles that it filled. */
  collect: { message: object; reply: FieldRole[] };
  /** Has the frame call `fieldReady` when a form asks for one of these. */
  awaitStep: { message: { roles: FieldRole[] }; reply: undefined };
  outcome: { message: { origin: string; domain: string; kind: FormKind; asks: string }; reply: Verdict };
  /** Replies with a name for the field in focus that holds on a later visit. */
  nameField: { message: object; reply: string | undefined };
  relearn: { message: object; reply: undefined };
  resizeOverlay: { message: { id: string; height: number }; reply: undefined };
  reopenMenu: { message: object; reply: undefined };
  showOverlay: { message: { id: string; view: 'offer' | 'notice'; lingers?: boolean }; reply: true };
  checkOverlay: { message: { id: string; byPointer: boolean }; reply: OverlayState };
  closeOverlay: { message: { id: string }; reply: undefined };
  awaitsPasskey: { message: { id: string }; reply: boolean };
  /** Has the frame call `claimPasskeyAnswer`. */
  passkeyAnswered: { message: { id: string }; reply: undefined };
  /** From the frame's own relay, not from the worker. */
  passkeyCall: { message: { call: PasskeyCall }; reply: PasskeyAnswer | undefined };
}

export type ContentNotice = {
  [Name in keyof ToContent]: { notice: Name } & ToContent[Name]['message'];
}[keyof ToContent];

/** To our own pages. */
export interface PageEvent {
  event: 'changed' | 'locked' | 'menuFiltered';
}

/** To the offscreen document: null reads the clipboard. */
export interface ClipboardOrder {
  clipboard: string | null;
}
