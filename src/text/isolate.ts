const CHANGES_DIRECTION =
  /[\p{Bidi_Control}\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** Makes a name safe to put in a sentence: it cannot turn the words around it, such as the site that a warning names. */
export const isolate = (text: string): string =>
  CHANGES_DIRECTION.test(text) ? `\u2068${text.replace(/\p{Bidi_Control}/gu, '')}\u2069` : text;
