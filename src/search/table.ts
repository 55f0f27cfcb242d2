import { fold } from '../text/fold';
import type { Item } from '../vault/items/item';
import { distinct, endsOf, type Lines, linesOf, parseLine, parseLines, startAt } from './columns';
import { gramsOf } from './grams';
import { respell, type Spelling, spellingOf } from './spelling';

/**
 * Items as a few long values, those with the shortest names first. It is read from disk, searched and sent to the
 * popup as it is, and an item becomes an object only when it is asked for. It never changes.
 */
export interface Table {
  ids: string;
  /** What is searched: without case or accents, the name first and on a line of its own. */
  texts: string;
  domains: string;
  /** Each folder once. `folders` holds positions in this. */
  folderIds: (string | null)[];
  /** A `Row` for each item. */
  rows: Lines;
  /** Each set of `Traits` once, as most items share theirs. */
  traits: Lines;
  /** The positions, in the order of their ids. */
  byId: Uint32Array;
  textEnds: Uint32Array;
  domainEnds: Uint32Array;
  folders: Uint32Array;
  modified: Uint32Array;
  nameLengths: Uint32Array;
  digests: Float64Array;
  favourites: Uint8Array;
  grams: Uint32Array;
}

/** A table, less the positions whose items have since been replaced or removed. */
export interface Layer {
  table: Table;
  hidden: Set<number>;
}

/** What gives an item's fields back from its folded text, and which of the table's traits it has. */
type Row = [traits: number, fieldLengths: number[], ...Spelling];

/** The members that no column holds. */
type Traits = ReturnType<typeof traitsOf>;

const ID_LENGTH = 36;

export const sizeOf = (table: Table): number => table.textEnds.length;

export const idAt = ({ ids }: Table, position: number): string =>
  ids.slice(position * ID_LENGTH, (position + 1) * ID_LENGTH);
export const textAt = ({ texts, textEnds }: Table, position: number): string =>
  texts.slice(startAt(textEnds, position), textEnds[position]);
export const domainsAt = ({ domains, domainEnds }: Table, position: number): string =>
  domains.slice(startAt(domainEnds, position), domainEnds[position]);

/** The first number from 0 to `size` that is not before what is looked for. */
function bisect(size: number, isBefore: (number: number) => boolean): number {
  let [low, high] = [0, size];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isBefore(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** -1 when the table has no such item. */
export function positionOf(table: Table, id: string): number {
  const { ids, byId } = table;
  const initialOf = (rank: number) => ids.charCodeAt((byId[rank] ?? 0) * ID_LENGTH);
  if (!ids || id.charCodeAt(0) < initialOf(0) || id.charCodeAt(0) > initialOf(byId.length - 1)) return -1;
  const position = byId[bisect(byId.length, (rank) => idAt(table, byId[rank] ?? 0) < id)] ?? 0;
  return idAt(table, position) === id ? position : -1;
}

/** The items whose `domains` hold this text. */
export function* positionsOnDomain(table: Table, domain: string): Generator<number> {
  const { domains, domainEnds } = table;
  for (let at = domains.indexOf(domain); at >= 0 && at < domains.length;) {
    const position = bisect(sizeOf(table), (other) => (domainEnds[other] ?? 0) <= at);
    if (domainsAt(table, position).includes(domain)) yield position;
    at = domains.indexOf(domain, domainEnds[position]);
  }
}

function traitsOf({
  id,
  name,
  username,
  uris,
  description,
  domains,
  folderId,
  favourite,
  modified,
  digest,
  ...traits
}: Item) {
  return traits;
}

function itemOf(table: Table, position: number, [, fieldLengths, ...spelling]: Row, traits: Traits): Item {
  const written = respell(textAt(table, position), spelling);
  let next = 0;
  const fields = fieldLengths.map((length) => written.slice(next, (next += length + 1) - 1));
  return {
    id: idAt(table, position),
    name: fields[0] ?? '',
    username: fields[1] ?? '',
    uris: fields.slice(2, -1),
    description: fields.at(-1) ?? '',
    domains: domainsAt(table, position),
    folderId: table.folderIds[table.folders[position] ?? 0] ?? null,
    favourite: table.favourites[position] === 1,
    modified: table.modified[position] ?? 0,
    digest: table.digests[position] ?? 0,
    ...traits,
  };
}

export function itemAt(table: Table, position: number): Item {
  const row = parseLine(table.rows, position) as Row;
  return itemOf(table, position, row, parseLine(table.traits, row[0]) as Traits);
}

/** Kept for as long as the memory is not wanted, since a list that is being typed in asks at each key. */
const unpacked = new WeakMap<Table, WeakRef<Item[]>>();

export function itemsIn(table: Table): Item[] {
  let items = unpacked.get(table)?.deref();
  if (!items) {
    const traits = parseLines(table.traits);
    items = (parseLines(table.rows) as Row[]).map((row, at) => itemOf(table, at, row, traits[row[0]] as Traits));
    unpacked.set(table, new WeakRef(items));
  }
  return items;
}

/** A lone surrogate would not come back from the disk, so the spelling must hold it. */
const foldForTable = (text: string): string => fold(text).toWellFormed();

function entryOf(item: Item) {
  const others = [item.username, ...item.uris, item.description];
  const name = foldForTable(item.name).replaceAll('\n', ' ');
  const text = `${name}\n${foldForTable([...others, ...(item.tags?.map((tag) => tag.name) ?? [])].join('\n'))}`;
  return { item, name, text, fields: [item.name, ...others] };
}

export function tableOf(unsorted: Iterable<Item>): Table {
  const entries = Array.from(unsorted, entryOf).sort(
    (a, b) => a.name.length - b.name.length || (a.item.id < b.item.id ? -1 : 1),
  );
  const items = entries.map(({ item }) => item);
  const ids = items.map(({ id }) => id);
  const texts = entries.map(({ text }) => text);
  const domains = items.map((item) => item.domains);
  const [folderIds, folders] = distinct(items.map(({ folderId }) => folderId));
  const [traits, traitsByItem] = distinct(items.map((item) => JSON.stringify(traitsOf(item))));
  const rows = entries.map(({ fields, text }, at): Row => [
    traitsByItem[at] ?? 0,
    fields.map(({ length }) => length),
    ...spellingOf(fields.join('\n'), text),
  ]);
  return {
    ids: ids.join(''),
    texts: texts.join(''),
    domains: domains.join(''),
    folderIds,
    rows: linesOf(rows.map((row) => JSON.stringify(row))),
    traits: linesOf(traits),
    byId: Uint32Array.from([...ids.keys()].sort((a, b) => ((ids[a] ?? '') < (ids[b] ?? '') ? -1 : 1))),
    textEnds: endsOf(texts),
    domainEnds: endsOf(domains),
    folders,
    modified: Uint32Array.from(items.map(({ modified }) => modified)),
    nameLengths: Uint32Array.from(entries.map(({ name }) => name.length)),
    digests: Float64Array.from(items.map(({ digest }) => digest)),
    favourites: Uint8Array.from(items.map(({ favourite }) => Number(favourite))),
    grams: gramsOf(texts),
  };
}
