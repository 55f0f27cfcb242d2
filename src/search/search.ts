import { fold } from '../text/fold';
import { readPassboltLink } from '../text/passbolt-link';
import { typoFinder, wordsOf } from './query';
import { type Bar, scan, type Visitor } from './scan';
import { type Layer, positionOf, type Table } from './table';
import { SCORE, type Term, tiersOf } from './terms';

/** One account's items. */
export interface Haystack {
  layers: Layer[];
  /** Each folder's names from the top down, by id. */
  folderPaths: Map<string, string[]>;
}

export interface RankedHaystack extends Haystack {
  /** Ids of the items that have been used, and of those for the site in view. */
  used: string[];
  onThisSite: string[];
}

/** Typos are looked for only when a query, as it stands, finds less than this, and only in the middle of words. */
const ENOUGH_WITHOUT_TYPOS = 5;
const BOOST = { site: 30, used: 3, favourite: 2 };

const folderTexts = new WeakMap<Haystack['folderPaths'], { id: string; text: string }[]>();

function foldersWhere({ folderPaths }: Haystack, test: (text: string) => boolean): Set<string | null> {
  const folders =
    folderTexts.get(folderPaths) ?? [...folderPaths].map(([id, path]) => ({ id, text: fold(path.join('/')) }));
  folderTexts.set(folderPaths, folders);
  return new Set(folders.filter(({ text }) => test(text)).map(({ id }) => id));
}

function termOf(haystack: Haystack, word: string, forgiving: boolean): Term {
  const typo = forgiving ? typoFinder(word) : null;
  return {
    word,
    tiers: tiersOf(typo?.shapes ?? [[word]]),
    inFolders: foldersWhere(haystack, (text) => text.includes(word)),
    ...(typo && { typo: { ...typo, nearFolders: foldersWhere(haystack, (text) => typo.find(text) >= 0) } }),
  };
}

/** Visits every item that holds all the query's words, in any order, with at most one typo among them, or that it links to. */
export function forEachHit<Stack extends Haystack>(
  haystacks: Stack[],
  query: string,
  visitorFor: (table: Table, haystack: Stack) => Visitor,
): void {
  const link = readPassboltLink(query);
  for (const haystack of link ? haystacks : []) {
    for (const { table, hidden } of haystack.layers) {
      const position = positionOf(table, link?.id ?? '');
      if (position >= 0 && !hidden.has(position)) return visitorFor(table, haystack).visit(position, SCORE.wholeName);
    }
  }
  const words = wordsOf(query);
  let [hits, best] = [0, 0];
  const pass = (mistyped?: number) => {
    for (const haystack of haystacks) {
      const terms = words.map((word, at) => termOf(haystack, word, at === mistyped));
      if (mistyped !== undefined && !terms[mistyped]?.typo) return;
      for (const layer of haystack.layers) {
        const visitor = visitorFor(layer.table, haystack);
        scan(layer, terms, {
          ...visitor,
          visit(position, score) {
            hits++;
            best = Math.max(best, score);
            visitor.visit(position, score);
          },
        });
      }
    }
  };
  pass();
  if (hits < ENOUGH_WITHOUT_TYPOS && best < SCORE.word * words.length) words.forEach((_, at) => pass(at));
}

export function countHits(haystacks: Haystack[], query: string): number {
  let total = 0;
  forEachHit(haystacks, query, () => ({ visit: () => void total++ }));
  return total;
}

/** What lifts a few of a table's items, whatever is searched for. */
function boostsIn(table: Table, { used, onThisSite }: RankedHaystack): Map<number, number> {
  const boosts = new Map<number, number>();
  for (const id of used) boosts.set(positionOf(table, id), BOOST.used);
  for (const id of onThisSite) boosts.set(positionOf(table, id), BOOST.site);
  boosts.delete(-1);
  const { favourites } = table;
  for (let at = favourites.indexOf(1); at >= 0; at = favourites.indexOf(1, at + 1))
    boosts.set(at, (boosts.get(at) ?? 0) + BOOST.favourite);
  return boosts;
}

/** The popup searches the same haystack at each key. */
const knownBoosts = new WeakMap<RankedHaystack, Map<Table, Map<number, number>>>();

function boostsOf(table: Table, haystack: RankedHaystack): Map<number, number> {
  const known = knownBoosts.get(haystack) ?? new Map<Table, Map<number, number>>();
  const boosts = known.get(table) ?? boostsIn(table, haystack);
  knownBoosts.set(haystack, known.set(table, boosts));
  return boosts;
}

/** Of two names that hold the words, the shorter is closer to them. It is under 1, and every other part of a score is whole. */
const closeness = (nameLength: number): number => 1 / (2 + nameLength);

export interface Hit<Stack> {
  haystack: Stack;
  table: Table;
  position: number;
  score: number;
}

/** The best `limit` hits, best first. Items of this site, used ones and favourites rise. */
export function bestHits<Stack extends RankedHaystack>(haystacks: Stack[], query: string, limit: number): Hit<Stack>[] {
  const best: Hit<Stack>[] = [];
  const bar: Bar = { score: -Infinity, nameLength: 0 };
  forEachHit(haystacks, query, (table, haystack) => {
    const boosts = boostsOf(table, haystack);
    return {
      bar,
      exempt: boosts,
      visit(position, textScore) {
        const score = textScore + closeness(table.nameLengths[position] ?? 0) + (boosts.get(position) ?? 0);
        if (score <= bar.score + closeness(bar.nameLength)) return;
        best.splice(best.findLastIndex((hit) => hit.score >= score) + 1, 0, { haystack, table, position, score });
        if (best.length > limit) best.pop();
        const last = best[limit - 1];
        if (!last) return;
        bar.score = Math.floor(last.score);
        bar.nameLength = last.table.nameLengths[last.position] ?? 0;
      },
    };
  });
  return best;
}
