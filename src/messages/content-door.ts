import type { ContentNotice } from './notices';

/**
 * Names the symbol under which a content script takes notices, on the global object of its own world. A page can
 * reach neither, whereas a named element would show up under a plain name.
 */
export const NOTICE_DOOR = 'latchkey';
export type ContentGlobal = Record<symbol, ((notice: ContentNotice) => Promise<unknown>) | undefined>;

/** Where the build puts `content/main.ts`. */
export const CONTENT_MODULE = 'src/content/main.js';

/**
 * The key in `storage.local` that is set when the user has taught fields on this origin. Every content script can read
 * that storage, so many origins share each key, and it names none.
 */
export const lessonMark = (origin: string): string =>
  `taught/${[...origin].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 4093, 0)}`;
