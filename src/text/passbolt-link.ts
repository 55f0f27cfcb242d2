const LINK =
  /^(https?:\/\/\S+)\/app\/(passwords|folders)\/view\/([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})\/?(?:[?#]\S*)?$/i;

/** The address at which Passbolt's own web app shows an item or a folder. */
export const passboltLink = (server: string, to: 'passwords' | 'folders', id: string): string =>
  `${server}/app/${to}/view/${id}`;

export function readPassboltLink(text: string): { server: string; isFolder: boolean; id: string } | null {
  const [, server, to, id] = LINK.exec(text.trim()) ?? [];
  return server && to && id ? { server, isFolder: to.toLowerCase() === 'folders', id: id.toLowerCase() } : null;
}
