import type { FieldRole } from '../forms/detect/index';

// What the worker says unasked. None of it is secret but the clipboard's text: a frame must ask for a login.

export type OverlayState = 'intact' | 'obscured' | 'tooSoon';

/** To content scripts, with their replies. */
export interface ToContent {
  survey: { message: { id: string; pointedAt: boolean }; reply: true };
  /** Has the frame call `claimFill`. Replies with the roles that it filled. */
  collect: { message: object; reply: FieldRole[] };
  reopenMenu: { message: object; reply: undefined };
  showOverlay: { message: { id: string; view: 'offer' | 'notice'; lingers?: boolean }; reply: true };
  checkOverlay: { message: { id: string; byPointer: boolean }; reply: OverlayState };
  closeOverlay: { message: { id: string }; reply: undefined };
}

export type ContentNotice = {
  [Name in keyof ToContent]: { notice: Name } & ToContent[Name]['message'];
}[keyof ToContent];

/** To our own pages. */
export interface PageEvent {
  event: 'changed' | 'locked';
}

/** To the offscreen document: null reads the clipboard. */
export interface ClipboardOrder {
  clipboard: string | null;
}
