import { type Bitmap, bitmapLength, both, either, has, mayHold, mayStartWord, partsWords, set } from './grams';
import type { TypoFinder } from './query';
import { initialAt, type Layer, sizeOf, type Table, textAt } from './table';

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
  /** Set when the word may have a typo. */
  typo?: TypoFinder & { nearFolders: Set<string | null> };
}

export interface Visitor {
  /** Whether an item would be wanted if it got this score. One that would not is passed over unread. */
  wants(position: number, bestScore: number): boolean;
  visit(position: number, score: number): void;
}

function scoreAt(text: string, at: number, length: number, nameLength: number): number {
  if (at === 0) return length === nameLength ? SCORE.wholeName : SCORE.nameStart;
  const startsWord = partsWords(text.charCodeAt(at - 1));
  if (at < nameLength) return startsWord ? SCORE.nameWord : SCORE.inName;
  return startsWord ? SCORE.word : SCORE.elsewhere;
}

/** Undefined unless the item holds every word. With `forgiving`, it must hold all but one, and that one with a typo. */
function scoreOf(table: Table, position: number, terms: Term[], forgiving: boolean): number | undefined {
  const text = textAt(table, position);
  const nameLength = table.nameLengths[position] ?? 0;
  const folderId = table.folderIds[table.folders[position] ?? 0] ?? null;
  let score = 0;
  let missed: Term | undefined;
  for (const term of terms) {
    const at = text.indexOf(term.word);
    if (at >= 0) score += scoreAt(text, at, term.word.length, nameLength);
    else if (term.inFolders.has(folderId)) score += SCORE.folder;
    else if (term.typo && !missed) missed = term;
    else return undefined;
  }
  if (!forgiving) return score;
  if (!missed?.typo) return undefined;
  const at = missed.typo.find(text);
  if (at >= 0) return score + scoreAt(text, at, missed.word.length, nameLength) + SCORE.typo;
  return missed.typo.nearFolders.has(folderId) ? score + SCORE.typo : undefined;
}

function addFolders(bitmap: Bitmap, table: Table, folders: Set<string | null>): Bitmap {
  const isAmong = folders.size ? table.folderIds.map((id) => folders.has(id)) : [];
  if (isAmong.includes(true)) table.folders.forEach((folder, position) => isAmong[folder] && set(bitmap, position));
  return bitmap;
}

/** What the grams tell of a term: which items may have it, and where. */
function outlookOf(table: Table, { word, inFolders, typo }: Term) {
  const mayHave = (grams: Uint32Array) =>
    typo ? either(mayHold(grams, typo.head), mayHold(grams, typo.tail)) : mayHold(grams, word);
  const [inText, inName] = [mayHave(table.textGrams), mayHave(table.nameGrams)];
  return {
    candidates: addFolders(inText.slice(), table, typo ? typo.nearFolders : inFolders),
    inName,
    startsWord: typo ? inText : mayStartWord(table.textGrams, word),
    startsNameWord: typo ? inName : mayStartWord(table.nameGrams, word),
    initial: typo ? undefined : word.charCodeAt(0),
    length: word.length,
  };
}

function bestScoreOf(table: Table, position: number, outlook: ReturnType<typeof outlookOf>): number {
  if (!has(outlook.inName, position)) return has(outlook.startsWord, position) ? SCORE.word : SCORE.elsewhere;
  if (!has(outlook.startsNameWord, position)) return SCORE.inName;
  if (outlook.initial !== undefined && outlook.initial !== initialAt(table, position)) return SCORE.nameWord;
  return table.nameLengths[position] === outlook.length ? SCORE.wholeName : SCORE.nameStart;
}

/** Visits the layer's hits. Only items that the grams leave in, and that the visitor could want, have their text read. */
export function scan({ table, hidden }: Layer, terms: Term[], visitor: Visitor): void {
  const size = sizeOf(table);
  const forgiving = terms.some(({ typo }) => typo);
  const outlooks = terms.map((term) => outlookOf(table, term));
  const everything: Bitmap = new Uint32Array(bitmapLength(size)).fill(-1);
  const candidates = outlooks.reduce((left, outlook) => both(left, outlook.candidates), everything);
  for (let position = 0; position < size; position++) {
    // Most runs of 32 items have no candidate.
    if (!candidates[position >>> 5]) position |= 31;
    if (!has(candidates, position)) continue;
    let bestScore = forgiving ? SCORE.typo : 0;
    for (const outlook of outlooks) bestScore += bestScoreOf(table, position, outlook);
    if (!visitor.wants(position, bestScore) || hidden.has(position)) continue;
    const score = scoreOf(table, position, terms, forgiving);
    if (score !== undefined) visitor.visit(position, score);
  }
}
