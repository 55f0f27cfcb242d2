import { itemAt, type Layer, sizeOf, type Table } from '../../search/table';
import type { Item } from '../items/item';

/** The favourites, and the `newest` most recently changed of the others. */
export function prominentIn(layers: Layer[], newest: number): Item[] {
  const favourites: Item[] = [];
  const others: { table: Table; position: number; modified: number }[] = [];
  let oldest = -1;
  for (const { table, hidden } of layers) {
    for (let position = 0, size = sizeOf(table); position < size; position++) {
      const modified = table.modified[position] ?? 0;
      const isFavourite = table.favourites[position] === 1;
      if ((modified <= oldest && !isFavourite) || hidden.has(position)) continue;
      if (isFavourite) {
        favourites.push(itemAt(table, position));
        continue;
      }
      others.splice(others.findLastIndex((other) => other.modified >= modified) + 1, 0, { table, position, modified });
      if (others.length > newest) others.pop();
      oldest = others[newest - 1]?.modified ?? oldest;
    }
  }
  return [...favourites, ...others.map(({ table, position }) => itemAt(table, position))];
}
