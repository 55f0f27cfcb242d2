// Reads places in a password out of words. A place is 1-based, and negative from the end.
import { anyOf, inTurn } from './words/pattern';
import {
  CARDINALS,
  CHARACTER,
  CHINESE_NUMERALS,
  FROM_END,
  JOINING,
  NEXT_TO_LAST,
  ORDINALS,
  ORDINALS_FROM_END,
} from './words/positions';

const whole = (pattern: RegExp) => inTurn(/^/, pattern, /$/);
const everywhere = (pattern: RegExp) => new RegExp(pattern, 'g');

const FORWARDS = ORDINALS.map(whole);
const BACKWARDS = ORDINALS_FROM_END.map(whole);
const FILLER = whole(anyOf(JOINING, CHARACTER));
const REVERSAL = everywhere(inTurn(/( |^)/, FROM_END));
const PENULTIMATE = everywhere(NEXT_TO_LAST);
const SPAN = new RegExp(`\\b(first|last) ([2-9]|${CARDINALS.slice(1).join('|')}) (?=${CHARACTER.source})`, 'g');
/** Numbers that count something else: "step 2", the total in "1 of 3", a "6 digit PIN". */
const COUNTS = /\bstep \d+|\b(of|von|sur|из) \d+\b|\b\d+ (digit|character|letter)s?(?= (pin|pass|code|sec|mem|long))/g;
const CHINESE_ORDINAL = new RegExp(`(?<=第)[${CHINESE_NUMERALS}](?![${CHINESE_NUMERALS}])`, 'g');
const REVERSE = '<';
/** Greater numbers are something else, such as part of a phone number. */
const LAST_PLACE = 32;

/** "Last three" as "-3 -2 -1". */
function spelledOut(_: string, end: string, count: string): string {
  const length = Number(count) || CARDINALS.indexOf(count) + 1;
  return Array.from({ length }, (_, at) => `${end === 'first' ? at + 1 : at - length} `).join('');
}

function tokensOf(words: string): string[] {
  const plain = words
    .replace(COUNTS, '.')
    .replace(SPAN, spelledOut)
    .replace(PENULTIMATE, '-2')
    .replace(REVERSAL, ` ${REVERSE}`)
    .replace(CHINESE_ORDINAL, (numeral) => String(CHINESE_NUMERALS.indexOf(numeral) + 1))
    .replace(/倒[数數]第/g, ' -')
    .replace(/最[后後](一|の)?/g, ' -1');
  return plain.match(/-?\d+|[^\d ]+/g) ?? [];
}

/** Zero where the token names no place. */
function placeOf(token: string): number {
  if (/^-?[1-9]\d?$/.test(token)) return Number(token) <= LAST_PLACE ? Number(token) : 0;
  const names = (ordinal: RegExp) => ordinal.test(token);
  return FORWARDS.findIndex(names) + 1 || -(BACKWARDS.findIndex(names) + 1) || 0;
}

/** @param joinsLast reads "second last" as one place. The comma that would make it two is gone by now. */
function listsIn(tokens: string[], joinsLast: boolean): number[][] {
  let list: number[] = [];
  const lists = [list];
  tokens.forEach((token, at) => {
    const place = placeOf(token);
    const previous = list.at(-1) ?? 0;
    const before = tokens[at - 1] ?? '';
    const afterOrdinal = previous > 1 && (placeOf(before) > 0 || /^(nd|rd|th)$/.test(before));
    if (token === REVERSE || (joinsLast && token === 'last' && afterOrdinal)) {
      if (previous > 0) list[list.length - 1] = -previous;
    } else if (place) list.push(place);
    else if (list.length && !FILLER.test(token)) lists.push((list = []));
  });
  return lists.filter(({ length }) => length);
}

/** The last list of exactly this many different places, as in "the 2nd, 5th and last character". */
export function positionsIn(words: string, count: number): number[] | undefined {
  const tokens = tokensOf(words);
  const fits = (list: number[]) => list.length === count && new Set(list).size === count;
  return listsIn(tokens, true).findLast(fits) ?? listsIn(tokens, false).findLast(fits);
}

/** The place that these words name, if they name only one. */
export function solePositionIn(words: string): number | undefined {
  const [place, ...more] = new Set(listsIn(tokensOf(words), true).flat());
  return more.length ? undefined : place;
}
