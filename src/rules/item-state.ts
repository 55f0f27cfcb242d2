export const isExpired = ({ expires }: { expires: string | null }, now: number): boolean =>
  expires !== null && Date.parse(expires) <= now;

/** Changes with each edit of an item. */
export const stampOf = (modified: number, digest: number): string => `${modified} ${digest}`;
