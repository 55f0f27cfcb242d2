/** The first letters of a name's first and last words. */
export function initialsOf(name: string): string {
  const [first = '?', ...others] = name.split(/\s+/).flatMap((word) => /[\p{L}\p{N}]/u.exec(word)?.[0] ?? []);
  return (first + (others.at(-1) ?? '')).toUpperCase();
}
