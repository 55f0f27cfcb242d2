/**
 * One pattern out of several, so that a vocabulary can be laid out by language. Vocabularies are matched against the
 * output of `toWords`: lower case, with no punctuation and no Latin accents.
 */
export function anyOf(...patterns: RegExp[]): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join('|'));
}

/** The patterns one after the other. */
export function inTurn(...patterns: RegExp[]): RegExp {
  return new RegExp(patterns.map(({ source }) => `(?:${source})`).join(''));
}
