const NUMBER_WIDTH = 12;

/** Texts in the order of these keys have their numbers by value: 2 comes before 10. */
export const naturalKey = (text: string): string =>
  text.replace(/\d+/g, (digits) => digits.padStart(NUMBER_WIDTH, '0'));

export const compare = <Key extends string | number>(a: Key, b: Key): number => (a < b ? -1 : Number(a > b));

export const compareNaturally = (a: string, b: string): number => (a === b ? 0 : compare(naturalKey(a), naturalKey(b)));
