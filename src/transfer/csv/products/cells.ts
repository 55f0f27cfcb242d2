// Ways in which products pack several values into one cell.
import { fieldOf } from '../../draft';
import type { Field } from '../../entry';
import { looksSecret } from '../../labels';

/** Splits at a comma only where another address starts, as an address can hold commas itself. */
export function splitAddresses(uris: string[]): string[] {
  return uris.flatMap((uri) => uri.split(/,\s*(?=[a-z][\w+.-]*:\/\/|[\w-]+(?:\.[\w-]+)+(?:[,/:]|$))/i));
}

/** Lines of `label: value`. A line without a label continues the value above it. */
export function labelledLines(lines: string, separator: string): Field[] {
  const fields: { label: string; value: string }[] = [];
  for (const line of lines ? lines.split('\n') : []) {
    const at = line.indexOf(separator);
    const above = fields.at(-1);
    if (at < 0 && above) above.value += `\n${line}`;
    else
      fields.push({ label: line.slice(0, Math.max(at, 0)), value: at < 0 ? line : line.slice(at + separator.length) });
  }
  return fields.flatMap(({ label, value }) => fieldOf(label, value, looksSecret(label)));
}

/** Some versions of some products put an apostrophe before what a spreadsheet would run. */
export const MAYBE_ESCAPED = /^'['=+@-]/;
