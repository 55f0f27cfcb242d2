import { checkEntrySize } from './import-limits';

export interface Line {
  text: string;
  /** Counted from 1, with the blank ones. */
  number: number;
}

/**
 * The lines that hold more than white space, whatever their ends, without splitting the whole text at once.
 * @param unbroken matches what may hold line ends of its own, such as a quoted cell.
 */
export function* linesOf(source: string, unbroken = '(?!)'): Generator<Line> {
  const marks = new RegExp(`${unbroken}|(\\r+\\n?|\\n|$)`, 'g');
  for (let start = 0, number = 1; start < source.length;) {
    const mark = marks.exec(source);
    if (!mark) return;
    checkEntrySize(mark.index - start);
    if (mark[1] === undefined) continue;
    const text = source.slice(start, mark.index);
    if (text.trim()) yield { text, number };
    start = marks.lastIndex;
    number++;
  }
}
