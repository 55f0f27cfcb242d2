import { fold } from './fold';

export interface Run {
  text: string;
  matches: boolean;
}

/** Cuts a text into the runs that hold a word of the query and those between, blind to case and accents. */
export function splitByMatches(text: string, query: string): Run[] {
  const words = fold(query).split(/\s+/).filter(Boolean);
  if (!words.length) return [{ text, matches: false }];
  // Folding changes lengths, so each letter is folded alone, with its accents.
  const letters = text.match(/\P{M}\p{M}*|\p{M}+/gu) ?? [];
  const folded = letters.map(fold);
  const letterAt = folded.flatMap((units, position) => Array<number>(units.length).fill(position));
  const whole = folded.join('');
  const matched = new Set<number>();
  for (const word of words) {
    for (let at = whole.indexOf(word); at >= 0; at = whole.indexOf(word, at + word.length)) {
      for (const position of letterAt.slice(at, at + word.length)) matched.add(position);
    }
  }
  const runs: Run[] = [];
  letters.forEach((letter, position) => {
    const [last, matches] = [runs.at(-1), matched.has(position)];
    if (last?.matches === matches) last.text += letter;
    else runs.push({ text: letter, matches });
  });
  return runs;
}
