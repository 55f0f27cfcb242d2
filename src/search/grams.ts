// A gram is a small thing that a text can have: a letter, a pair of letters, a word's beginning. Each has a slot, with
// a bitmap of the texts that have it. Several share a slot, so a set bit means "may have", and a clear one "has not".
// Stored tables hold these: a change is a new format.

/** Bitmaps are read in runs of this many texts, a bit for each. */
export const RUN = 32;

const LETTERS = 48;
const PAIRS = 224;
const SLOTS_OF_PART = 2 * LETTERS + PAIRS;

/** The first slot of the grams of a whole text, and of those of its name, which is its first line. */
export const IN = { text: 0, name: SLOTS_OF_PART };
const INITIALS = 2 * SLOTS_OF_PART;
const SLOTS = INITIALS + LETTERS;

const LINE_END = 10;
/** These set a word's first two letters, and a text's second and third, apart from the same pair elsewhere. */
const AT_WORD_START = 0x5bd1e995;
const AT_TEXT_START = 0x27d4eb2f;
/** No gram tells of more of a beginning than this. */
export const START_LENGTH = 3;

function letterSlot(unit: number): number {
  if (unit >= 97 && unit <= 122) return unit - 97;
  return unit >= 48 && unit <= 57 ? unit - 48 + 26 : 36 + (unit % 12);
}

const wordStartSlot = (unit: number): number => LETTERS + letterSlot(unit);
const pairSlot = (first: number, second: number, place = 0): number =>
  2 * LETTERS + ((Math.imul(((first << 16) | second) ^ place, 0x9e3779b1) >>> 16) % PAIRS);

/** Spaces, line ends, ASCII punctuation up to the slash, and `@`. */
export const partsWords = (unit: number): boolean => unit < 48 || unit === 64;

/** Every slot's bitmap, one after another. */
export function gramsOf(texts: string[]): Uint32Array {
  const runs = Math.ceil(texts.length / RUN);
  const grams = new Uint32Array(SLOTS * runs);
  texts.forEach((text, position) => {
    const [run, bit] = [Math.floor(position / RUN), 1 << position];
    let isInName = true;
    const set = (slot: number) => (grams[slot * runs + run] = (grams[slot * runs + run] ?? 0) | bit);
    const note = (slot: number) => {
      set(IN.text + slot);
      if (isInName) set(IN.name + slot);
    };
    startingText(text).forEach(set);
    for (let at = 0, before = 0, startedWord = false; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      isInName &&= unit !== LINE_END;
      note(letterSlot(unit));
      note(pairSlot(before, unit));
      if (startedWord) note(pairSlot(before, unit, AT_WORD_START));
      startedWord = partsWords(before);
      if (startedWord) note(wordStartSlot(unit));
      before = unit;
    }
  });
  return grams;
}

/** The slots of the texts that hold this piece of a word. */
export function holding(piece: string, part: number): number[] {
  return Array.from({ length: piece.length }, (_, at) => {
    const unit = piece.charCodeAt(at);
    return part + (at ? pairSlot(piece.charCodeAt(at - 1), unit) : letterSlot(unit));
  });
}

/** The slots of the texts in which some word begins with this. */
export function startingWord(piece: string, part: number): number[] {
  const [first, second] = [piece.charCodeAt(0), piece.charCodeAt(1)];
  return [part + wordStartSlot(first), ...(piece.length > 1 ? [part + pairSlot(first, second, AT_WORD_START)] : [])];
}

/** The slots of the texts that begin with this. */
export function startingText(piece: string): number[] {
  const slots = [INITIALS + letterSlot(piece.charCodeAt(0))];
  if (piece.length >= START_LENGTH)
    slots.push(IN.name + pairSlot(piece.charCodeAt(1), piece.charCodeAt(2), AT_TEXT_START));
  return slots;
}

/** A text passes if it has every slot of any one of these lists. */
export type Filter = number[][];

/** Which texts of a run pass, of those that are set in `among`. */
export function passing(grams: Uint32Array, filter: Filter, run: number, among: number): number {
  const runs = grams.length / SLOTS;
  let passed = 0;
  for (const slots of filter) {
    let left = among & ~passed;
    for (let at = 0; left && at < slots.length; at++) left &= grams[(slots[at] ?? 0) * runs + run] ?? 0;
    passed |= left;
  }
  return passed;
}
