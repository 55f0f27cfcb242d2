import { parseJson } from '../text/json';
import { checkEntryCount, checkNesting, checkParsedValues } from './import-limits';

/** Counts what parsing would build. No list may be longer than the list of entries. */
function checkJson(source: string): void {
  const outer: number[] = [];
  let members = 0;
  let values = 0;
  let quoted = false;
  for (let at = 0; at < source.length; at++) {
    const character = source[at];
    if (quoted) {
      if (character === '\\') at++;
      else if (character === '"') quoted = false;
    } else if (character === '"') {
      quoted = true;
    } else if (character === ',') {
      checkEntryCount(++members);
      checkParsedValues(++values);
    } else if (character === '{' || character === '[') {
      // The records of a 1PIF file follow each other with no list around them.
      if (!outer.length) checkEntryCount(++members);
      checkNesting(outer.push(members));
      checkParsedValues(++values);
      members = 1;
    } else if (character === '}' || character === ']') {
      members = outer.pop() ?? 0;
    }
  }
}

/** As `parseJson`, but a text that is past the import's limits is refused unparsed. */
export function parseWithinLimits(source: string): unknown {
  checkJson(source);
  return source ? parseJson(source) : undefined;
}
