const RANGE = 2 ** 16;

/** `count` independent, uniform choices among at most 65,536 items. */
export function pick<Item>(items: readonly Item[], count: number): Item[] {
  // Values past the last whole multiple would favour the first items, so they are drawn again.
  const limit = RANGE - (RANGE % items.length);
  const chosen: Item[] = [];
  while (chosen.length < count) {
    for (const value of crypto.getRandomValues(new Uint16Array(count - chosen.length))) {
      if (value < limit) chosen.push(items[value % items.length] as Item);
    }
  }
  return chosen;
}
