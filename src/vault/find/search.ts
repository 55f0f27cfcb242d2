import { fold } from '../../text/fold';
import { readPassboltLink } from '../../text/passbolt-link';
import { folderPaths } from '../folders/folder-tree';
import type { Item } from '../items/item';
import { perVault, type Vault } from '../vault';
import { type Found, usedItems } from './matching';
import { typoFinder, wordsOf } from './query';

export interface Scored extends Found {
  score: number;
}

/** Typos are looked for only when a query finds less than this as it stands. */
const ENOUGH_WITHOUT_TYPOS = 5;
const SCORE = { wholeName: 40, nameStart: 30, nameWord: 24, inName: 14, word: 10, elsewhere: 5, folder: 4, typo: -200 };

const BOOST = { site: 30, used: 3, favourite: 2 };

const texts = new WeakMap<Item, string>();

/** The name comes first, on a line of its own. */
export function searchText(item: Item): string {
  let text = texts.get(item);
  if (text === undefined) {
    text = fold([item.name.replaceAll('\n', ' '), item.username, ...item.uris, item.description].join('\n'));
    texts.set(item, text);
  }
  return text;
}

/** Flat arrays scan several times faster than the index's map. */
const cache = perVault(() => ({ revision: -1, items: [] as Item[], lines: [] as string[] }));

export function prepareSearch(vault: Vault) {
  const prepared = cache(vault);
  if (prepared.revision !== vault.index.revision) {
    prepared.items = [...vault.index.all()];
    prepared.lines = prepared.items.map(searchText);
    prepared.revision = vault.index.revision;
  }
  return prepared;
}

function scoreAt(text: string, at: number, length: number): number {
  const nameEnd = text.indexOf('\n');
  if (at === 0) return length === nameEnd ? SCORE.wholeName : SCORE.nameStart;
  // Spaces, line ends and ASCII punctuation up to the slash.
  const startsWord = text.charCodeAt(at - 1) < 48 || text[at - 1] === '@';
  if (at < nameEnd) return startsWord ? SCORE.nameWord : SCORE.inName;
  return startsWord ? SCORE.word : SCORE.elsewhere;
}

function scan(vault: Vault, words: string[], forgiving: boolean, visit: (item: Item, score: number) => void): void {
  const { items, lines } = prepareSearch(vault);
  const folders = [...folderPaths(vault)].map(([id, path]) => ({ id, text: fold(path.join('/')) }));
  const foldersWhere = (test: (text: string) => boolean) =>
    new Set<string | null>(folders.filter(({ text }) => test(text)).map(({ id }) => id));
  const terms = words.map((word) => {
    const findTypo = forgiving ? typoFinder(word) : null;
    const inFolders = foldersWhere((text) => text.includes(word));
    return { word, findTypo, inFolders, nearFolders: foldersWhere((text) => (findTypo?.(text) ?? -1) >= 0) };
  });
  if (forgiving && !terms.some(({ findTypo }) => findTypo)) return;

  items.forEach((item, position) => {
    const text = lines[position] ?? '';
    let score = 0;
    let missed: (typeof terms)[number] | undefined;
    for (const term of terms) {
      const at = text.indexOf(term.word);
      if (at >= 0) score += scoreAt(text, at, term.word.length);
      else if (term.inFolders.size && term.inFolders.has(item.folderId)) score += SCORE.folder;
      else if (term.findTypo && !missed) missed = term;
      else return;
    }
    if (!forgiving) return visit(item, score);
    if (!missed?.findTypo) return;
    const at = missed.findTypo(text);
    if (at >= 0) visit(item, score + scoreAt(text, at, missed.word.length) + SCORE.typo);
    else if (missed.nearFolders.has(item.folderId)) visit(item, score + SCORE.typo);
  });
}

/** Visits every item that holds all the query's words, in any order, with at most one typo among them, or that it links to. */
export function forEachHit(
  vaults: Vault[],
  query: string,
  visit: (vault: Vault, item: Item, score: number) => void,
): void {
  const link = readPassboltLink(query);
  for (const vault of link ? vaults : []) {
    const item = link && vault.index.get(link.id);
    if (item) return visit(vault, item, SCORE.wholeName);
  }
  const words = wordsOf(query);
  let exact = 0;
  for (const vault of vaults) {
    scan(vault, words, false, (item, score) => {
      exact++;
      visit(vault, item, score);
    });
  }
  if (exact >= ENOUGH_WITHOUT_TYPOS) return;
  for (const vault of vaults) scan(vault, words, true, (item, score) => visit(vault, item, score));
}

/** The best `limit` hits, and how many there are. Items of this site, used ones and favourites rise. */
export function search(vaults: Vault[], query: string, limit: number, onThisSite: Set<Item>) {
  const byScore = (a: Scored, b: Scored) => b.score - a.score;
  let best: Scored[] = [];
  const boosts = new Map([
    ...usedItems(vaults).map(({ item }) => [item, BOOST.used] as const),
    ...[...onThisSite].map((item) => [item, BOOST.site] as const),
  ]);
  let floor = -Infinity;
  let total = 0;
  forEachHit(vaults, query, (vault, item, textScore) => {
    total++;
    const boost = (boosts.get(item) ?? 0) + (item.favourite ? BOOST.favourite : 0);
    // Of two names that hold the words, the shorter is closer to them.
    const score = textScore + boost + 1 / (2 + item.name.length);
    if (score <= floor) return;
    if (best.push({ vault, item, score }) < limit * 4) return;
    best = best.sort(byScore).slice(0, limit);
    floor = best.at(-1)?.score ?? floor;
  });
  return { hits: best.sort(byScore).slice(0, limit), total };
}
