import type { FieldRole } from '../forms/detect/index';

// What the worker says unasked. None of it is secret but the clipboard's text: a frame must ask for a login.

export type OverlayState = 'intact' | 'obscured' | 'tooSoon';

/** To content scripts, with their replies. */
export interface ToContent {
  survey: { message: { id: string; pointedAt: boolean }; reply: true };
  /** Has the frame call `claimFill`. Replies with the roles that it filled. */
  collect: { message: object; reply: FieldRole[] };
  reopenMenu: { message: object; reply: undefined };
  showOverlay: { message: { id: string; view: 'offer' | 'notice' }; reply: true };
  checkOverlay: { message: { id: string; byPointer: boolean }; reply: OverlayState };
  closeOverlay: { message: { id: string }; reply: undefined };
}

export type ContentNotice = {
  [Name in keyof ToContent]: { notice: Name } & ToContent[Name]['message'];
}[keyof ToContent];

/**
 * Names the symbol under which a content script takes notices, on the global object of its own world. A page can
 * reach neither, whereas a named element would show up under a plain name.
 */
export const NOTICE_DOOR = 'latchkey';
export type ContentGlobal = Record<symbol, ((notice: ContentNotice) => Promise<unknown>) | undefined>;

/** To our own pages. */
export interface PageEvent {
  event: 'changed' | 'locked';
}

/** To the offscreen document: null reads the clipboard. */
export interface ClipboardOrder {
  clipboard: string | null;
}

/** Messages from content scripts reach every extension page too, so each listener checks this first. */
export const isFromWorker = (sender: chrome.runtime.MessageSender): boolean =>
  sender.id === chrome.runtime.id && sender.tab === undefined;
