/** How often a mark occurs, which takes a fraction of the time of parsing what it marks. */
export function countOf(mark: string, source: string): number {
  let count = 0;
  for (let at = source.indexOf(mark); at >= 0; at = source.indexOf(mark, at + mark.length)) count++;
  return count;
}
