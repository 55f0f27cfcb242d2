import { type Filter, passing, RUN } from './grams';
import { type Layer, sizeOf, type Table } from './table';
import { SCORE, scoreOf, type Term } from './terms';

/** The worst hit that is still wanted. Only a higher score, or the same with a shorter name, beats it. */
export interface Bar {
  score: number;
  nameLength: number;
}

export interface Visitor {
  /** It may rise with each visit. Without it, every hit is wanted. */
  bar?: Bar;
  /** The positions that are wanted whatever their score. */
  exempt?: ReadonlyMap<number, unknown>;
  visit(position: number, score: number): void;
}

/** A run's items are the bits of a number. */
const EVERY_ITEM = -1;

/** @param mayBeWhole the name is no longer than a word, and so may be that word. */
const mostFor = (tierScore: number, mayBeWhole: boolean): number =>
  mayBeWhole && tierScore === SCORE.nameStart ? SCORE.wholeName : tierScore;

/** Filters that an item must pass to reach `least`, even if its other terms do their best. Null if none can. */
function gatesFor(terms: Term[], least: number, mayBeWhole: boolean): Filter[] | null {
  const most = mostFor(SCORE.nameStart, mayBeWhole);
  const slack = terms.length * most - least;
  if (slack < 0) return null;
  return terms.flatMap(({ tiers }) => {
    const needed = tiers.find(({ score }) => mostFor(score, mayBeWhole) >= most - slack);
    // The lowest tier is no gate, as a folder's name can stand in for it.
    return needed && needed !== tiers[0] ? [needed.filter] : [];
  });
}

/** What the grams tell of one term, for one run of a table at a time. */
class Outlook {
  /** For each of the term's tiers, the run's items that are in it. */
  private readonly inTier: number[];
  /** By position in the table's `folderIds`. Undefined when the term is in none of them. */
  private readonly isInFolder: boolean[] | undefined;

  constructor(
    private readonly table: Table,
    private readonly term: Term,
  ) {
    const folders = term.typo?.nearFolders ?? term.inFolders;
    const isInFolder = folders.size ? table.folderIds.map((id) => folders.has(id)) : [];
    this.isInFolder = isInFolder.includes(true) ? isInFolder : undefined;
    this.inTier = term.tiers.map(() => 0);
  }

  /** Moves to a run. @returns which of the items `among` may have the term. */
  enter(run: number, among: number): number {
    const { inTier, table, term } = this;
    for (let tier = 0, left = among; tier < inTier.length; tier++)
      inTier[tier] = left &&= passing(table.grams, term.tiers[tier]?.filter ?? [], run, left);
    return (inTier[0] ?? 0) | (among & this.inFolders(run));
  }

  /** The most that the term can give to this item of the run. */
  best(item: number, nameLength: number): number {
    let tier = 0;
    while (tier < this.inTier.length && (this.inTier[tier] ?? 0) & item) tier++;
    return tier ? mostFor(this.term.tiers[tier - 1]?.score ?? 0, nameLength <= this.term.word.length) : SCORE.folder;
  }

  private inFolders(run: number): number {
    const { isInFolder, table } = this;
    let items = 0;
    for (let bit = 0; isInFolder && bit < RUN; bit++)
      if (isInFolder[table.folders[run * RUN + bit] ?? 0]) items |= 1 << bit;
    return items;
  }
}

/**
 * Visits the layer's hits. Only items that the grams leave in, and that could pass the bar, have their text read. The
 * shortest names come first, so once the bar has risen most runs are passed over whole.
 */
export function scan({ table, hidden }: Layer, terms: Term[], { bar, exempt, visit }: Visitor): void {
  const size = sizeOf(table);
  const penalty = terms.some(({ typo }) => typo) ? SCORE.typo : 0;
  const longestWord = Math.max(...terms.map(({ word }) => word.length));
  const outlooks = terms.map((term) => new Outlook(table, term));
  /** What the terms must add up to. */
  const leastFor = (nameLength: number) =>
    bar ? bar.score - penalty + Number(nameLength >= bar.nameLength) : -Infinity;

  function read(position: number): void {
    const score = hidden.has(position) ? undefined : scoreOf(table, position, terms);
    if (score !== undefined) visit(position, score + penalty);
  }

  function readRun(run: number, among: number): void {
    let items = among;
    for (const outlook of outlooks) items &&= outlook.enter(run, items);
    for (; items; items &= items - 1) {
      const item = items & -items;
      const position = run * RUN + 31 - Math.clz32(item);
      const nameLength = table.nameLengths[position] ?? 0;
      let best = 0;
      for (const outlook of outlooks) best += outlook.best(item, nameLength);
      if (best >= leastFor(nameLength) && !exempt?.has(position)) read(position);
    }
  }

  for (const position of exempt?.keys() ?? []) read(position);
  let gated: { least: number; mayBeWhole: boolean; gates: Filter[] | null } | undefined;
  for (let run = 0; run * RUN < size; run++) {
    const shortest = table.nameLengths[run * RUN] ?? 0;
    const least = leastFor(shortest);
    const mayBeWhole = shortest <= longestWord;
    if (gated?.least !== least || gated.mayBeWhole !== mayBeWhole)
      gated = { least, mayBeWhole, gates: gatesFor(terms, least, mayBeWhole) };
    if (!gated.gates) return;
    let items = size - run * RUN < RUN ? ~(EVERY_ITEM << size) : EVERY_ITEM;
    for (const gate of gated.gates) items &&= passing(table.grams, gate, run, items);
    if (items) readRun(run, items);
  }
}
