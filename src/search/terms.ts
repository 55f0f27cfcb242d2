import { type Filter, holding, IN, partsWords, START_LENGTH, startingText, startingWord } from './grams';
import type { TypoFinder } from './query';
import { type Table, textAt } from './table';

export const SCORE = {
  wholeName: 40,
  nameStart: 30,
  nameWord: 24,
  inName: 14,
  word: 10,
  elsewhere: 5,
  folder: 4,
  typo: -200,
};

/** One word of a query. */
export interface Term {
  word: string;
  /** The folders whose path holds it. */
  inFolders: Set<string | null>;
  /** Set for the one word that is taken to have a typo. */
  typo?: TypoFinder & { nearFolders: Set<string | null> };
  tiers: Tier[];
}

/** Of the items in the tier before, those in which a term may get this score or a higher one. */
export interface Tier {
  score: number;
  filter: Filter;
}

/** From the lowest score up. @param shapes a match holds all the pieces of one of these, and begins with the first. */
export function tiersOf(shapes: string[][]): Tier[] {
  const held = (part: number) => shapes.map((pieces) => pieces.flatMap((piece) => holding(piece, part)));
  const starts = [...new Set(shapes.map(([first = '']) => first.slice(0, START_LENGTH)))];
  return [
    { score: SCORE.elsewhere, filter: held(IN.text) },
    { score: SCORE.word, filter: [...starts.map((start) => startingWord(start, IN.text)), ...held(IN.name)] },
    { score: SCORE.inName, filter: held(IN.name) },
    { score: SCORE.nameWord, filter: starts.map((start) => startingWord(start, IN.name)) },
    { score: SCORE.nameStart, filter: starts.map(startingText) },
  ];
}

function scoreAt(text: string, at: number, length: number, nameLength: number): number {
  if (at === 0) return length === nameLength ? SCORE.wholeName : SCORE.nameStart;
  const startsWord = partsWords(text.charCodeAt(at - 1));
  if (at < nameLength) return startsWord ? SCORE.nameWord : SCORE.inName;
  return startsWord ? SCORE.word : SCORE.elsewhere;
}

/** Undefined unless the item holds every word; one that may have a typo, only with a typo. */
export function scoreOf(table: Table, position: number, terms: Term[]): number | undefined {
  const text = textAt(table, position);
  const nameLength = table.nameLengths[position] ?? 0;
  const folderId = table.folderIds[table.folders[position] ?? 0] ?? null;
  let score = 0;
  for (const { word, inFolders, typo } of terms) {
    if (typo && (text.includes(word) || inFolders.has(folderId))) return undefined;
    const at = typo ? typo.find(text) : text.indexOf(word);
    if (at >= 0) score += scoreAt(text, at, word.length, nameLength);
    else if (!(typo?.nearFolders ?? inFolders).has(folderId)) return undefined;
    else if (!typo) score += SCORE.folder;
  }
  return score;
}
