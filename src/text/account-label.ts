/** Tells one account from another. */
export const accountLabel = ({ username, url }: { username: string; url: string }): string =>
  `${username} · ${new URL(url).hostname}`;
