/** Where a text differs from its folded form: each position, with what is written from there on. */
export type Spelling = [position: number, written: string][];

export function spellingOf(written: string, folded: string): Spelling {
  const spelling: Spelling = [];
  for (let at = 0; at < written.length; at++) {
    const from = at;
    while (at < written.length && written.charCodeAt(at) !== folded.charCodeAt(at)) at++;
    if (at > from) spelling.push([from, written.slice(from, at)]);
  }
  return spelling;
}

/** The written text, and after it whatever folding had added to its length. */
export function respell(folded: string, spelling: Spelling): string {
  let text = '';
  for (const [position, written] of spelling) text += folded.slice(text.length, position) + written;
  return text + folded.slice(text.length);
}
