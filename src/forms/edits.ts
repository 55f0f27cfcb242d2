export interface Edit {
  /** The field's text before the edit, and where its selection began. */
  before: string;
  start: number;
  /** Its text afterwards, and where the caret is. */
  after: string;
  caret: number;
}

/**
 * Carries an edit over to the text that the user means, when the page shows something else in its place, letter for
 * letter, as a field that draws its own bullets does.
 */
export function applyEdit(meant: string, { before, start, after, caret }: Edit): string {
  const untouchedEnd = after.length - caret;
  const from = Math.min(start, caret);
  const followsCaret = after.startsWith(before.slice(0, from)) && before.endsWith(after.slice(caret));
  if (meant.length !== before.length || from + untouchedEnd > before.length || !followsCaret) return after;
  return meant.slice(0, from) + after.slice(from, caret) + meant.slice(meant.length - untouchedEnd);
}

export const looksMasked = (text: string): boolean => /[•●∙*]{3}|^[.·•●∙*]+$/.test(text);
