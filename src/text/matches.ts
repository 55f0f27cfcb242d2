import { fold } from './fold';

type Span = [from: number, to: number];

/** A folded text, and where each of its units comes from. Folding changes lengths, so each letter is folded alone. */
function foldedWithSources(text: string): { folded: string; sourceOf(at: number): Span | undefined } {
  const folded = fold(text);
  if (folded.length === text.length && folded === text.toLowerCase()) return { folded, sourceOf: (at) => [at, at + 1] };
  const letters = [...text.matchAll(/\P{M}\p{M}*|\p{M}+/gu)].map(({ 0: letter, index }) => ({
    units: fold(letter),
    source: [index, index + letter.length] as Span,
  }));
  const sources = letters.flatMap(({ units, source }) => Array<Span>(units.length).fill(source));
  return { folded: letters.map(({ units }) => units).join(''), sourceOf: (at) => sources[at] };
}

/** Where a text holds these folded words, blind to its case and accents. The spans may overlap. */
export function matchesIn(text: string, words: string[]): Span[] {
  const { folded, sourceOf } = foldedWithSources(text);
  const spans: Span[] = [];
  for (const word of words) {
    for (let at = folded.indexOf(word); at >= 0; at = folded.indexOf(word, at + word.length)) {
      spans.push([sourceOf(at)?.[0] ?? 0, sourceOf(at + word.length - 1)?.[1] ?? 0]);
    }
  }
  return spans;
}
